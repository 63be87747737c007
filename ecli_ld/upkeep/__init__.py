"""Looking after a repository: corrections, links, checks and backups."""
