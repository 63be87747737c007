"""What a decision's ruling does to another decision, or to legislation."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ecli_ld.model.citation import Citation

EffectKind = Literal[
    "upholds", "reverses", "invalidates", "modifies", "unconstitutional", "annuls", "sustains"
]
ON_DECISIONS: tuple[EffectKind, ...] = ("upholds", "reverses", "invalidates", "modifies")
OVERTURNING = ("reverses", "invalidates", "modifies")
REVIEWS = "reviews"  # a review whose outcome is not known, as a table states it
# Each kind's name in the ontology.
PROPERTIES: dict[str, str] = {kind: kind for kind in (*ON_DECISIONS, REVIEWS, "annuls", "sustains")}
PROPERTIES["unconstitutional"] = "declaresUnconstitutional"


@dataclass(frozen=True, slots=True)
class Effect:
    kind: EffectKind
    # A citation of kind "decision", which may have no number; or of kind "law" or "secondary".
    target: Citation
    partly: bool
    paragraph: str  # the id of the paragraph of the ruling that states it

    @property
    def is_unnamed(self) -> bool:
        """Whether the text says only "the judgment", so that it counts only if a table names it."""
        target = self.target
        return target.kind == "decision" and not (target.number or target.date or target.case)


class EffectLink(NamedTuple):
    """An effect as it is published: tied to its target, or else naming it in words."""

    kind: str
    target: str | None
    words: str | None = None
    partly: bool = False
    paragraph: str | None = None
