"""How far the `wording` verdicts can be trusted, given two texts of one law.

Usage: python -m benchmarks.wording OLDER NEWER [--list]

With only one text held, each provision of the other is cited on the other's day. The truth is
whether its letters are the same in both, notes aside, under the number that the verdict leads to.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ecli_ld.identifiers.eli import DEFAULT_TEMPLATE, Eli, EliTemplate
from ecli_ld.linking.wording import cited_on
from ecli_ld.model.annotated import AnnotatedText
from ecli_ld.model.legislation import LegalResource
from ecli_ld.readers.legislation.law_file import version_day
from ecli_ld.readers.legislation.provisions import read_provisions
from ecli_ld.readers.legislation.stored_text import law_text
from ecli_ld.storage.records.statutes import HeldText, Statute


class Text(NamedTuple):
    day: date
    annotated: AnnotatedText


class Trial(NamedTuple):
    levels: tuple[str, ...]
    differs: bool
    verdict: str
    then: str
    held: str


def read(path: Path, day: date | None = None) -> Text:
    text = law_text(path.read_bytes(), path.name)
    day = day or text.day or version_day(text.promulgation, text.lines)
    if day is None:
        raise SystemExit(f"{path} is an original; give its day of entry into force with --day")
    return Text(day, AnnotatedText(read_provisions(text.lines).articles))


def trials(held: Text, asked: Text) -> Iterator[Trial]:
    texts = (HeldText("/law", held.day, "bul", lambda: held.annotated),)
    statute = Statute(LegalResource("/law"), Eli(), EliTemplate(DEFAULT_TEMPLATE), texts, dict)
    for levels in asked.annotated.provisions:
        found = cited_on(statute, levels, asked.day)
        then, now = asked.annotated.letters(levels), held.annotated.letters(found.levels)
        differs = then != now or found.levels not in held.annotated.provisions
        yield Trial(levels, differs, found.wording, then, now)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("older", type=Path)
    parser.add_argument("newer", type=Path)
    parser.add_argument("--day", type=date.fromisoformat, help="the older text's")
    parser.add_argument("--list", action="store_true", help="name each wrong `same`")
    options = parser.parse_args()
    older, newer = read(options.older, options.day), read(options.newer)
    for held, asked in ((newer, older), (older, newer)):
        found = list(trials(held, asked))
        print(f"holding the text of {held.day}, asking about {asked.day}")
        for differs in (True, False):
            counts = Counter(trial.verdict for trial in found if trial.differs == differs)
            said = ", ".join(f"{counts[v]} {v}" for v in ("same", "changed", "unknown"))
            print(f"  {counts.total()} {'differ' if differs else 'are alike'}: {said}")
        for trial in found:
            if options.list and trial.differs and trial.verdict == "same":
                print("   ", "/".join(trial.levels))


if __name__ == "__main__":
    main()
