"""Rows of a JSON list of objects, or of JSON Lines."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from ecli_ld.errors import InputError, quoted
from ecli_ld.readers.files.limits import COLUMN_COUNT, read_limited
from ecli_ld.readers.tables.cells import is_blank
from ecli_ld.readers.tables.delimited import Row, text_lines
from ecli_ld.text.decoding import decode

_Numbered = Iterable[tuple[int, Any]]  # each value is what was parsed, or an InputError


class _Object(list[tuple[str, Any]]):
    """An object's members, of which a dict would keep only the last with one name."""


def read_json_rows(path: Path, known: Callable[[str], object]) -> Iterator[Row]:
    """A header, numbered 0, of every name that any object has; then a row for each object."""
    objects = _objects(path)
    names: dict[str, None] = {}
    for _, value in objects():
        if isinstance(value, _Object):
            names |= dict.fromkeys(name for name, _ in value)
            if len(names) > COLUMN_COUNT:
                raise InputError(f"its objects have over {COLUMN_COUNT:,} different names")
    yield Row(0, list(names))
    for number, value in objects():
        try:
            cells = _cells(value, known)
        except InputError as error:
            yield Row(number, (), error)
            continue
        absent = frozenset(at for at, name in enumerate(names) if name not in cells)
        yield Row(number, [cells.get(name, "") for name in names], absent=absent)


def _objects(path: Path) -> Callable[[], _Numbered]:
    is_lines = path.suffix.lower() != ".json"
    # Either form may have the other's name.
    first = next(filter(None, map(str.strip, text_lines(path))), "") if is_lines else ""
    if is_lines and not (first == "[" or first.startswith("[{")):
        return partial(_lines, path)
    try:
        whole = _parse(decode(read_limited(path)).text)
    except InputError:
        if isinstance(next(iter(_lines(path)), (0, None))[1], _Object):
            return partial(_lines, path)
        raise
    if isinstance(whole, _Object):
        lists = [v for _, v in whole if type(v) is list and v and isinstance(v[0], _Object)]
        # {"count": 2, "decisions": […]} wraps a list; an object with many fields is one row.
        whole = lists[0] if len(lists) == 1 and len(whole) < 6 else [whole]
    if not isinstance(whole, list):
        raise InputError("the JSON must be a list of objects, one for each row")
    return partial(enumerate, whole, 1)


def _lines(path: Path) -> _Numbered:
    for number, line in enumerate(text_lines(path), 1):
        if line.strip():
            try:
                yield number, _parse(line.strip())
            except InputError as error:
                yield number, error


def _parse(text: str) -> Any:
    if not text.strip():
        raise InputError("the file is empty")
    try:
        # Numbers stay as they are written, so that a long one loses no digit.
        return json.loads(
            text,
            parse_int=str,
            parse_float=str,
            parse_constant=str,
            object_pairs_hook=_Object,
            strict=False,
        )
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, " if "\n" in text.strip() else ""
        raise InputError(
            f"the JSON is broken at {where}column {error.colno}: {error.msg}"
        ) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply; a row is one flat object") from None


def _cells(value: Any, known: Callable[[str], object]) -> dict[str, str]:
    if isinstance(value, InputError):
        raise value
    if not isinstance(value, _Object):
        raise InputError('a row must be an object, such as {"court": "RC125", …}')
    cells: dict[str, str] = {}
    for name, member in value:
        items = member if type(member) is list else [member]
        if known(name) and any(isinstance(item, list) for item in items):
            raise InputError(f"{quoted(name)} must be a text, a number, or a list of those")
        # A null stays a word, as in a database's CSV: in some columns it is not the same as "".
        texts = [
            "null" if item is None else str(item) for item in items if not isinstance(item, list)
        ]
        text = "; ".join([text for text in texts if not is_blank(text)] or texts[:1])
        if cells.setdefault(name, text) != text and known(name):
            raise InputError(f"{quoted(name)} is given twice; keep one")
    return cells
