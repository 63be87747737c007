"""Pieces of templates that are rendered once: `{% call kept("footer") %}…{% endcall %}`."""

from collections.abc import Callable, Hashable

from markupsafe import Markup

from ecli_ld.web.context import language

_MOST = 20_000


class Fragments:
    """One site's. The key must hold all that the piece depends on, besides the language, and the
    piece must show no RDFa statement, since those are ticked off as they are rendered."""

    def __init__(self) -> None:
        self._rendered: dict[Hashable, Markup] = {}

    def kept(self, *key: Hashable, caller: Callable[[], Markup]) -> Markup:
        key = (language(), *key)
        found = self._rendered.get(key)
        if found is None:
            if len(self._rendered) >= _MOST:
                self._rendered.clear()
            found = self._rendered[key] = caller()
        return found
