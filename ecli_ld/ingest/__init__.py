"""Taking files in: read, mint, link, validate, store."""
