"""What a file holds and its reader does not see. Each format gives the same `Findings`."""
