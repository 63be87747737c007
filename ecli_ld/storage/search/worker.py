"""Updating the search index in a process of its own, while its parent does the graph."""

import sys
from pathlib import Path

from ecli_ld.storage.records.store import Records
from ecli_ld.storage.search.index import SearchIndex
from ecli_ld.system.subprocesses import collect_seldom, end_with_parent

if __name__ == "__main__":
    folder, index = map(Path, sys.argv[1:])
    end_with_parent()
    collect_seldom()
    SearchIndex(index, Records.open(folder)).update()
