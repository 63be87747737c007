"""What python-calamine does not say of a spreadsheet, looked up in each format before it is read.

The library gives an error, and a formula that has no result, as an empty cell. It drops a time's
zone, knows no hidden columns, and sets memory aside for every cell between a sheet's corners.
"""
