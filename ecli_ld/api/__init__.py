"""The Python API: `Repository`, the values that it hands out, and how they are made."""
