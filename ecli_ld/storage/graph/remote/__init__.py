"""The graph in another SPARQL 1.1 store."""
