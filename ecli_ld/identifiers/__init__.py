"""Identifiers: parse, print and compare. No I/O."""
