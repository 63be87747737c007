"""Text on its way in and out: decoding, and CSV that is safe to open."""
