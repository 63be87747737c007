"""Search: `clauses` reads the box, `wishes` the filters, `results` answers, `snippets` quotes."""
