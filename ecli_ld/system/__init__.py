"""What we ask of the operating system: locks, the clock, child processes and signals."""
