"""The process in which a server's index catches up. It prints its fault, if it meets one."""

import os
import pickle
import signal
import sys
import threading

from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import EcliLdError
from ecli_ld.system.subprocesses import collect_seldom


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)  # an update may be cut short at any point


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    name, folder, settings, verify = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    collect_seldom()
    try:
        with Collection(folder, settings) as collection:
            index = (collection.graph_guard if name == "graph" else collection.search_guard).index
            if verify:
                index.verify()
            index.update()
            # The command that took something down may have died before it could do this.
            collection.records.database.settle()
    except Exception as error:
        said = str(error) if isinstance(error, EcliLdError) else repr(error)
        sys.stdout.buffer.write(said.encode(errors="replace"))
        sys.exit(1)


if __name__ == "__main__":
    main()
