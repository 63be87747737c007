"""The one mapping from records to triples, and SHACL validation."""
