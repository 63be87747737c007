"""What the words say: the forms in which laws, provisions and decisions are cited."""
