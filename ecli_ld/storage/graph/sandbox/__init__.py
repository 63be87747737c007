"""Read-only SPARQL, in processes that can be killed."""
