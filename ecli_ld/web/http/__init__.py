"""How any resource answers: negotiation, redirects, downloads, errors and limits."""
