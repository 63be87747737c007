"""Case law and legislation as linked data."""
