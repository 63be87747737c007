"""From a citation to an IRI, and from an ELI to a version of the text."""
