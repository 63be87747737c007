"""One module for each input format, yielding records or located errors."""
