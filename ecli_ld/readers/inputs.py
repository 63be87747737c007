"""From the paths that a user names to the records in them."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from ecli_ld.errors import InputError, Notice, Place, Problem
from ecli_ld.model.submission import Source, Submission, Transcript
from ecli_ld.readers.bare_document import read_bare
from ecli_ld.readers.files import isolation
from ecli_ld.readers.files.archives import Archives
from ecli_ld.readers.files.folders import Found, Search
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.readers.files.pointers import Pointers
from ecli_ld.readers.files.rdf import syntax_of
from ecli_ld.readers.legislation.law_file import read_law
from ecli_ld.readers.legislation.rows import field_of, is_legislation, read_legislation_table
from ecli_ld.readers.self_describing import Described, read_described
from ecli_ld.readers.sniffing import file_names_in, is_document, is_sealed, is_table
from ecli_ld.readers.tables.decision_table import ReadOptions, read_decisions
from ecli_ld.readers.tables.table import JSON_SUFFIXES, Table, open_tables

Item = Submission | Transcript | Described


def read_inputs(
    paths: Iterable[Path],
    options: ReadOptions,
    scratch: Path,
    leave_out: Callable[[Path], bool] = lambda _: False,
) -> Iterator[Item]:
    """Every record, refusal and warning in the files, folders and zips.

    Zips are unpacked into `scratch`, which must last until the submissions' files have been read.
    """
    archives = Archives(scratch)
    search = Search(archives, leave_out, allow_outside=options.allow_outside)
    reader = _Reader(options, archives)
    others = []
    try:
        # Tables go first, since a file that one of them points at is not a bare document.
        for file in search.files(paths):
            if isinstance(file, Problem):
                yield file
            elif is_table(file, options.column_of):
                yield from reader.table_file(file)
            else:
                others.append(file)
        for file in others:
            yield from _located(file.name, reader.other_file(file))
    finally:
        isolation.release()


class _Reader:
    def __init__(self, options: ReadOptions, archives: Archives) -> None:
        self._options = options
        self._pointers = Pointers(archives, allow_outside=options.allow_outside)
        self._of_legislation: set[str] = set()  # the names of files that tables of legislation have

    def table_file(self, file: Found) -> Iterator[Item]:
        faulty = False
        for item in _located(file.name, self._tables(file)):
            faulty = faulty or isinstance(item, Problem)
            yield item
        # A row that could not be read may give its file an ECLI, or say that it is private.
        for name in file_names_in(file.path) if faulty else ():
            self._pointers.mention(name)
        if faulty and is_sealed(file.path):
            until = f"{file.name}, which may name it, can be read"
            self._pointers.hold_back(file.path.parent, until)

    def other_file(self, file: Found) -> Iterator[Item]:
        place = Place(file.name)
        if self._pointers.is_pointed_at(file.path):
            return
        if not (is_document(file) or syntax_of(file.path)):
            yield Notice(place, "it is neither a table nor a document, and is left out")
        elif (records := self._described(file)) is not None:
            yield from records
        elif self._pointers.is_mentioned(file.path):
            yield Notice(place, "it is left out until the table that names it has been mended")
        elif until := self._pointers.held_back_until(file.path):
            yield Notice(place, f"it is left out until {until}")
        elif file.path.name not in self._of_legislation:
            source = Source(file.path.name, file.path.resolve())
            origin = self._pointers.origin(source)
            if decision := read_bare(place, source, origin, self._options.case_type):
                yield from decision if self._options.transcribe else decision[1:]
            else:
                yield read_law(read_limited(file.path), file.path.name, place)

    def _described(self, file: Found) -> Iterator[Item] | None:
        """The records of a file that has metadata of its own, or None for any other file."""
        return read_described(read_limited(file.path), file.name, file.path.parent)

    def _tables(self, file: Found) -> Iterator[Item]:
        other_json = file.path.suffix.lower() in JSON_SUFFIXES and not self._lists_decisions(file)
        if other_json and (records := self._described(file)) is not None:
            self._of_legislation.update(file_names_in(file.path))
            yield from records
            return
        for table in open_tables(file.path, file.name, self._any_column):
            yield from table.notices
            if self._is_of_decisions(table) or not is_legislation(table.header.cells):
                rows = read_decisions(table, file.path.parent, self._options, self._pointers)
                yield from _located(table.name, rows)
            else:
                self._of_legislation.update(file_names_in(file.path))
                yield from _located(table.name, read_legislation_table(table, file.path.parent))

    def _any_column(self, heading: str) -> str | None:
        return self._options.column_of(heading) or field_of(heading)

    def _is_of_decisions(self, table: Table) -> bool:
        """Such a table may well have an "id" or a "type" too, as a table of laws has."""
        columns = set(map(self._options.column_of, table.header.cells))
        is_json_ld = {"@context", "@id", "@graph"} & set(table.header.cells)
        return bool(columns & {"court", "ecli", "case_number"}) and not is_json_ld

    def _lists_decisions(self, file: Found) -> bool:
        try:
            return self._is_of_decisions(open_tables(file.path, "", self._options.column_of)[0])
        except InputError:
            return False


def _located(name: str, items: Iterator[Item]) -> Iterator[Item]:
    """The items, and a refusal for whatever cuts them short."""
    try:
        yield from items
    except InputError as error:
        yield Problem.of(Place(name), error)
    except OSError as error:
        yield Problem(Place(name), f"it cannot be read: {error.strerror}")
