"""What the templates need, made ready for them."""
