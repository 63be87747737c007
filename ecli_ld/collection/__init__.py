"""One open data folder, and the one way to write a decision to it."""
