"""Which provision of the same act "ал. 1" or "предходната алинея" means."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ecli_ld.citations.grammar.mentions import Provision as Cited
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.identifiers.levels import level, levels_of
from ecli_ld.model.cross_reference import Levels
from ecli_ld.model.legislation import Provision

# "предходната алинея" (the preceding paragraph), "горния член" (the article above), "следващата"
_STEPS = dict.fromkeys(
    words("""
    предходния предходният предходната предходните предходни предходен предходна предишния
    предишната предидущия предидущата предидущите предшествуващия предшествуващата
    предшестващия предшестващата горния горната горните
    """),
    -1,
) | dict.fromkeys(words("следващия следващият следващата следващите следващи"), 1)
_ONE = {"член": "art", "алинея": "par", "точка": "pnt", "буква": "let", "параграф": "sec"}
_SEVERAL = {"членове": "art", "члена": "art", "алинеи": "par", "точки": "pnt", "букви": "let"}
_COUNTS = {"два": 2, "две": 2, "двата": 2, "двете": 2, "три": 3, "трите": 3}
_DEPTH = {"art": 0, "sec": 0, "par": 1, "pnt": 2, "let": 3}


class Neighbours(NamedTuple):
    """Provisions that are cited by their place beside the citing one."""

    first: int
    stop: int
    kind: str
    step: int
    many: int | None  # None for all on that side


def read_neighbours(tokens: Tokens, first: int, stop: int) -> Iterator[Neighbours]:
    low = tokens.low
    for i in range(first, stop):
        if step := _STEPS.get(low[i]):
            start, j = i - (low[i - 1] in _COUNTS), i + 1 + (low[i + 1] in _COUNTS)
            many = _COUNTS.get(low[i - 1]) or _COUNTS.get(low[i + 1])
            if tokens.is_number(j + 1):
                continue
            if low[j] in _ONE:
                yield Neighbours(i, j + 1, _ONE[low[j]], step, 1)
            # "Предходните членове" does not say how far back it goes.
            elif low[j] in _SEVERAL and (many or _SEVERAL[low[j]] != "art"):
                yield Neighbours(start, j + 1, _SEVERAL[low[j]], step, many)


class Outline:
    """The provisions that a text has."""

    def __init__(self, articles: Iterable[Provision]) -> None:
        self._parts: dict[tuple[Levels, str], list[str]] = defaultdict(list)
        self._paths: set[Levels] = set()
        for path in (path for article in articles for path in article.paths()):
            self._paths.add(path)
            self._parts[path[:-1], path[-1][:3]].append(path[-1])

    def beside(self, here: Levels, cited: Neighbours) -> list[Levels]:
        depth = next((n for n, name in enumerate(here) if name[:3] == cited.kind), None)
        if depth is None:
            return []
        row = self._parts[here[:depth], cited.kind]
        at = row.index(here[depth])
        side = row[at + 1 :] if cited.step > 0 else row[:at][::-1]
        return [(*here[:depth], name) for name in side[: cited.many]]

    def meant(self, here: Levels, cited: Cited) -> Levels | None:
        """The levels that `cited` leaves out are those of `here`. None if the text lacks it."""
        said = levels_of(cited.article, None, None)
        lower = (("par", cited.paragraph), ("pnt", cited.point), ("let", cited.letter))
        said += tuple(level(kind, number) or kind for kind, number in lower if number)
        if not said or (cited.article and _DEPTH[said[0][:3]]):
            return None
        above = tuple(name for name in here if _DEPTH[name[:3]] < _DEPTH[said[0][:3]])
        path = (*above, *said)
        while path not in self._paths:
            # Where such parts are not marked at all, what they are part of is still right.
            if len(path) == len(above) + 1 or self._parts.get((path[:-1], path[-1][:3])):
                return None
            path = path[:-1]
        return path
