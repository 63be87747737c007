"""Choosing a media type from an Accept header (RFC 9110, section 12.5.1).

Werkzeug's `best_match` takes `text/turtle;charset=utf-8` for another type than `text/turtle`, and
drops `q=.9`; clients send both.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"')


def choose(accept: str | None, offers: Sequence[str]) -> str | None:
    """The offer ranked highest. A named type beats a wildcard, and then the earlier offer wins."""
    ranges = _ranges(accept or "") or {"*/*": 1.0}
    best, best_rank = None, (0.0, 0)
    for offer in offers:
        for exactness, name in ((2, offer), (1, offer.split("/")[0] + "/*"), (0, "*/*")):
            if name in ranges:
                if ranges[name] > 0 and (ranges[name], exactness) > best_rank:
                    best, best_rank = offer, (ranges[name], exactness)
                break
    return best


@lru_cache(maxsize=256)
def _ranges(accept: str) -> dict[str, float]:
    ranges: dict[str, float] = {}
    for item in _QUOTED.sub("", accept).lower().split(","):
        name, *parameters = (part.strip() for part in item.split(";"))
        weights = (re.fullmatch(r"q\s*=\s*([0-9]+\.?[0-9]*|\.[0-9]+)", p) for p in parameters)
        weight = next((min(1.0, float(match[1])) for match in weights if match), 1.0)
        if name:
            name = "*/*" if name == "*" else name
            ranges[name] = max(weight, ranges.get(name, 0))
    return ranges
