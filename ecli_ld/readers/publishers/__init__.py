"""Readers of decisions that are published already: ECLI-XML, our own RDF, and Dutch open data."""
