"""What one input may cost. Each limit is far above real use."""

from pathlib import Path

from ecli_ld.errors import InputError

FILE_SIZE = 100 * 2**20  # one document; a CSV table is streamed and may be any size
CELL_LENGTH = 10_000_000  # the `text` column
FIELD_LENGTH = 50_000  # any other column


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
