"""How fast citations are found, and whether the time grows in step with the text.

Usage: python benchmarks/citations.py FOLDER

FOLDER holds decisions as UTF-8 .txt files. Times are CPU times, the best of three runs.
"""

import argparse
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from ecli_ld.citations import find_citations

# Texts that would show a rule that reads ahead without a bound, or starts over. Each function
# gives the n-th piece.
REPETITIVE: dict[str, Callable[[int], str]] = {
    "one chain without an act": lambda n: f"чл. {n % 900}, ал. 1 и ",
    "bare articles": lambda n: f"По чл. {n % 50} се дължи. Вж. чл. {n % 50} ГПК. ",
    "points with their paragraphs": lambda n: "т. 1 на ал. 2 и ",
    "long ranges": lambda n: "чл. 1 – 9999 ЗЗД, ",
    "open brackets and quotes": lambda n: "чл. 5 („",
    "amendments of amendments": lambda n: "Закон за изменение и допълнение на ",
    "unknown titles": lambda n: f"чл. 1 от Закона за {_word(n)} (З{_word(n).upper()}), ",
    "unknown abbreviations": lambda n: f"чл. 1 З{_word(n).upper()} и ",
    "a list of decisions": lambda n: f"решение № {n} от 2020 г., ",
    "one decision again and again": lambda n: "решение № 5 на ВКС и № 5, ",
    "one word": lambda n: "а",
    "one number": lambda n: "1",
    "white space": lambda n: " \n",
    "soft hyphens": lambda n: "а\xad ",
}
SIZES = (100_000, 400_000)  # characters


def _word(n: int) -> str:
    return "".join("бвгджклмнп"[int(digit)] for digit in f"{n:05}")


def seconds(texts: Sequence[str]) -> float:
    runs = []
    for _ in range(3):
        start = time.process_time()
        for text in texts:
            find_citations(text)
        runs.append(time.process_time() - start)
    return min(runs)


def megabytes(texts: Sequence[str]) -> float:
    return sum(len(text.encode()) for text in texts) / 1e6


def repeated(piece: Callable[[int], str], size: int) -> str:
    return "".join(piece(n) for n in range(size // len(piece(0))))


def show_growth(name: str, short: str, long: str) -> None:
    slow, fast = (megabytes([text]) / seconds([text]) for text in (long, short))
    print(f"{name:32}{fast:8.2f}{slow:8.2f}{fast / slow:8.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    texts = [path.read_text("utf-8") for path in sorted(folder.glob("*.txt"))]
    if not any(texts):
        parser.error(f"{folder} holds no .txt files with text")

    size = megabytes(texts)
    print(f"{len(texts)} texts, {size:.2f} MB: {size / seconds(texts):.2f} MB/s\n")
    print("MB/s on a text and on one four times as long; a ratio of 1 is linear, 4 is square")
    print(f"{'':32}{'short':>8}{'long':>8}{'ratio':>8}")
    whole = "\n".join(texts)[: SIZES[1]]
    show_growth("the decisions as one text", whole, "\n".join([whole] * 4))
    for name, piece in REPETITIVE.items():
        show_growth(name, *(repeated(piece, length) for length in SIZES))


if __name__ == "__main__":
    main()
