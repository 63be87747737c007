"""Input: from the paths that a user names (`inputs`) to records, or errors that say where."""
