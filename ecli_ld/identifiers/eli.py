"""The European Legislation Identifier (Council conclusions 2012/C 325/02, annex, section 1)."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Self

from ecli_ld.errors import InputError, quoted, suggestion
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.identifiers.levels import LEVEL

DEFAULT_TEMPLATE = (
    "/eli{/jurisdiction,type,year,natural_identifier}{/level*}{/point_in_time,version,language}"
)

_WORD = "[a-z][a-z0-9]*(?:-[a-z0-9]+)*"
# Each component of the annex, and what its value looks like. No name holds "_", and every level
# does, so the two are never confused.
COMPONENTS = {
    "jurisdiction": _WORD,
    "agent": _WORD,
    "sub_agent": _WORD,
    "year": "[0-9]{4}",
    "month": "0[1-9]|1[0-2]",
    "day": "0[1-9]|[12][0-9]|3[01]",
    "type": _WORD,
    "subtype": _WORD,
    "domain": _WORD,
    "natural_identifier": "[a-z0-9]+(?:[.-][a-z0-9]+)*",
    "level": f"{LEVEL}(?:/{LEVEL})*",
    "point_in_time": "[0-9]{8}|[0-9]{4}-[0-9]{2}-[0-9]{2}",
    "version": "original|consolidated",
    "language": "|".join(LANGUAGES),
}
_BELOW_THE_WORK = ("level", "point_in_time", "version", "language")
_LONGEST_PATH = 400


@dataclass(frozen=True, slots=True, kw_only=True)
class Eli:
    """The components of an ELI. Each is optional."""

    jurisdiction: str | None = None
    agent: str | None = None
    sub_agent: str | None = None
    year: int | None = None
    month: int | None = None
    day: int | None = None
    type: str | None = None
    subtype: str | None = None
    domain: str | None = None
    natural_identifier: str | None = None
    levels: tuple[str, ...] = ()
    point_in_time: datetime.date | None = None
    version: str | None = None
    language: str | None = None

    def __post_init__(self) -> None:
        for name, value in self.variables().items():
            text = "/".join(value) if isinstance(value, list) else value
            if not re.fullmatch(COMPONENTS[name], text):
                rule = {
                    "year": "four digits",
                    "month": "1 to 12",
                    "day": "1 to 31",
                    "level": "levels such as art_78/par_1",
                    "version": "original or consolidated",
                    "language": "a code such as bul",
                }.get(name, "lower-case Latin letters and digits, with hyphens between")
                raise InputError(f"{quoted(text)} cannot be part of an ELI; use {rule}", name)

    @property
    def work(self) -> Self:
        """The law as a whole, in no version or language."""
        return replace(self, levels=(), point_in_time=None, version=None, language=None)

    def at(self, levels: tuple[str, ...]) -> Self:
        return replace(self, levels=levels)

    def variables(self) -> dict[str, Any]:
        """The components that are set, as a URI template takes them."""
        values = {name: getattr(self, name, None) for name in COMPONENTS}
        values["level"] = list(self.levels) or None
        if self.point_in_time:
            values["point_in_time"] = self.point_in_time.isoformat().replace("-", "")
        return {
            name: f"{value:02}" if isinstance(value, int) else value
            for name, value in values.items()
            if value is not None
        }


class EliTemplate:
    """An RFC 6570 template for the path of an ELI.

    The annex's own spelling is taken too: `/{sub-agent}/{natural identifier}/{level 1…}`. A
    component that a law lacks leaves no empty segment. Levels, point in time, version and
    language come last if the template does not place them.
    """

    def __init__(self, text: str = DEFAULT_TEMPLATE) -> None:
        text = re.sub(r"\{([^{}]*)\}", _normalised, text.strip()).rstrip("/")
        text = re.sub(r"/\{(\w+)\*?\}(?=/|\{/|$)", r"{/\1}", text)
        text = re.sub(r"(?:\{/level\*?\})+", "{/level*}", text)
        # Each step is what stands before a component, and its name; or a literal, and "".
        self._steps: list[tuple[str, str]] = []
        for literal, slash, names in re.findall(r"([^{}]+)|\{(/?)([^{}]*)\}", text):
            if literal or (not slash and "," in names):
                self._steps.append((literal or "{", ""))
            else:
                self._steps += [(slash, name.rstrip("*")) for name in names.split(",")]
        named = [name for _, name in self._steps if name]
        for name in _BELOW_THE_WORK:
            if name not in named:
                text += "{/level*}" if name == "level" else f"{{/{name}}}"
                self._steps.append(("/", name))
        self.text = text
        self._check(named)

    def expand(self, eli: Eli) -> str:
        return str(_compiled(self.text).expand(eli.variables()))

    def parse(self, path: str) -> Eli:
        """The components of a path, whole or shortened. Each takes the first place that fits."""
        readings = list(self.readings(path))
        # A reading that gives the path back is better than one that takes it for a shortened one.
        for eli in [eli for eli in readings if self.expand(eli) == path] or readings:
            return eli
        raise InputError(f"{quoted(path)} does not follow the ELI template, {self.text}", "eli")

    def readings(self, path: str) -> Iterator[Eli]:
        """Every way to read a path: as any component may be absent, there can be several."""
        for found in self._match(path, 0) if len(path) <= _LONGEST_PATH else ():
            values: dict[str, Any] = dict(found)
            for name in {"year", "month", "day"} & values.keys():
                values[name] = int(values[name])
            if "level" in values:
                values["levels"] = tuple(values.pop("level").split("/"))
            try:
                if "point_in_time" in values:
                    values["point_in_time"] = datetime.date.fromisoformat(values["point_in_time"])
                yield Eli(**values)
            except ValueError:
                continue

    def _match(self, rest: str, step: int) -> Iterator[dict[str, str]]:
        if not rest:
            yield {}
        if not rest or step == len(self._steps):
            return
        lead, name = self._steps[step]
        if rest.startswith(lead):
            after = rest[len(lead) :]
            if not name:
                yield from self._match(after, step + 1)
                return
            # A value ends where its segment does, unless the template goes on within the segment.
            within = step + 1 < len(self._steps) and not self._steps[step + 1][0].startswith("/")
            for end in range(len(after), 0, -1):
                fits = within or after[end : end + 1] in ("", "/")
                if fits and re.fullmatch(COMPONENTS[name], after[:end]):
                    for others in self._match(after[end:], step + 1):
                        yield {name: after[:end], **others}
        if name:
            yield from self._match(rest, step + 1)

    def _check(self, named: list[str]) -> None:
        literals = "".join(literal for literal, name in self._steps if not name)
        bare = re.sub(r"\{[^{}]*\}", "", self.text)
        for name in named:
            if name not in COMPONENTS:
                hint = suggestion(name, COMPONENTS) or f"; there are {', '.join(COMPONENTS)}"
                raise InputError(f"{quoted(name)} is not a component of an ELI{hint}")
            if named.count(name) > 1:
                raise InputError(f"the template has {name} twice")
        if not re.match(r"/eli(/|\{/)", self.text):
            raise InputError("the template must start with /eli/")
        if not re.fullmatch("[a-z0-9/._-]*", literals + bare) or ("", "level") in self._steps:
            raise InputError(
                "the template may hold lower-case Latin letters, digits, /._- and expressions such "
                "as {year}, {/type,year} and {/level*}"
            )
        if "natural_identifier" not in named:
            raise InputError("the template needs {natural_identifier}, to tell acts apart")


def _normalised(expression: re.Match[str]) -> str:
    names = re.sub(r"level[ _]?(?:\d+|n)?\s*(?:…|\.\.\.)?\*?", "level*", expression[1].lower())
    names = re.sub(r"[ -]", "_", re.sub(r"\s*,\s*", ",", names.strip()))
    return "{" + names.replace("subagent", "sub_agent") + "}"


@cache
def _compiled(text: str) -> Any:
    from uritemplate import URITemplate

    return URITemplate(text)
