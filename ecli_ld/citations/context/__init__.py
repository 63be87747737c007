"""What the words mean in this text: which law, and which court."""
