"""What we ask of the operating system: locks, the clock and child processes."""
