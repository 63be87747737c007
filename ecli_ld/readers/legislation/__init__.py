"""Readers of legislation: tables and JSON, Akoma Ntoso, and other publishers' ELI metadata."""
