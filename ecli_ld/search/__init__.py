"""Search: `clauses` reads the box, `request` the filters, `results` answers, `snippets` quotes."""
