"""The graph index, embedded or in another store, and the sandbox in which queries run."""
