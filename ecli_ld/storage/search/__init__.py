"""The search index. `index.SearchIndex` is its face, and only `engine` knows tantivy."""
