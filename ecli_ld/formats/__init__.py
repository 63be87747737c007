"""Output formats other than RDF."""
