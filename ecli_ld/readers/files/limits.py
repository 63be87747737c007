"""What one input may cost. Each limit is far above real use."""

from pathlib import Path

from ecli_ld.errors import InputError

FILE_SIZE = 100 * 2**20  # one document; a CSV table is streamed and may be any size
CELL_LENGTH = 10_000_000  # the `text` column
FIELD_LENGTH = 50_000  # any other column
LINE_LENGTH = 2 * CELL_LENGTH  # one line of a CSV or JSON Lines file
COLUMN_COUNT = 1000  # the names in a JSON table
SHEET_CELLS = 50_000_000
# Between its corners a sheet may have SHEET_FREE cells, and SHEET_RATIO for each that is filled.
SHEET_FREE = 2_000_000
SHEET_RATIO = 20
# Reading a spreadsheet may take SHEET_MEMORY bytes, and SHEET_MEMORY_RATIO times the file's size.
SHEET_MEMORY = 256 * 2**20
SHEET_MEMORY_RATIO = 600
OFFICE_EXPANDED = 2**30  # what a DOCX, xlsx or ods file, which is a zip, expands to
PARSER_MEMORY = 4 * 2**30
PARSER_SECONDS = 300

# A zip may expand to ZIP_FREE bytes and ZIP_RATIO times its size, with all the zips inside it.
ZIP_FREE = 200 * 2**20
ZIP_RATIO = 100
ZIP_ENTRIES = 1_000_000
ZIP_DEPTH = 3


def most_cells(filled: int) -> int:
    return min(SHEET_FREE + SHEET_RATIO * filled, SHEET_CELLS)


def sheet_memory(file_size: int) -> int:
    return min(SHEET_MEMORY + SHEET_MEMORY_RATIO * file_size, PARSER_MEMORY)


def read_limited(path: Path) -> bytes:
    """The bytes of an ordinary file of an allowed size."""
    try:
        if not path.is_file():
            raise InputError("it is not a file" if path.exists() else "there is no such file")
        if (size := path.stat().st_size) > FILE_SIZE:
            raise InputError(
                f"it has {size // 2**20} MB, over the limit of {FILE_SIZE // 2**20} MB"
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from None
