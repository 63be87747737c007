"""The text in a law's file of any format, where a row or the store says which law it is."""

import json
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.reading import DecisionFile, read_safely, typed
from ecli_ld.readers.files.markup import decode_markup, local_name, parse_xml
from ecli_ld.readers.legislation.akoma_ntoso import body_lines, consolidation_day
from ecli_ld.readers.legislation.law_file import adopted_text, is_of_parliament, lines_of
from ecli_ld.readers.legislation.lines import Line
from ecli_ld.readers.legislation.promulgation import Promulgation, read_promulgation
from ecli_ld.text.decoding import decode


class LawText(NamedTuple):
    file: DecisionFile
    lines: list[Line]
    promulgation: Promulgation | None = None
    day: date | None = None  # of the version, where the file's own metadata gives it


def law_text(data: bytes, name: str) -> LawText:
    if name.lower().endswith((".xml", ".akn")):
        root = parse_xml(decode_markup(data).text)
        if local_name(root) == "akomaNtoso":
            lines = body_lines(root)
            file = typed("\n".join(line.text for line in lines))
            return LawText(file, lines, day=consolidation_day(root))
    file = _of_parliament(data) if name.lower().endswith(".json") else read_safely(data, name)
    lines = lines_of(file)
    law = read_promulgation(lines)
    return LawText(file, list(law.body) if law else lines, law)


def _of_parliament(data: bytes) -> DecisionFile:
    with suppress(json.JSONDecodeError, RecursionError):
        if is_of_parliament(record := json.loads(decode(data).text)):
            return adopted_text(record)
    raise InputError("it is not a record of an act from the National Assembly")
