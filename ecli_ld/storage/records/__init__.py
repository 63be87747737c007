"""The record store, in SQLite or PostgreSQL. `store.Records` opens it; a module holds a table."""
