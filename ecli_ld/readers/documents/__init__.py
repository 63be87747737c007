"""A decision's own file. `reading` tells its format, and each format has a module."""
