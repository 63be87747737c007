"""What a decision's ruling does to another decision, or to legislation."""

from dataclasses import dataclass
from typing import Literal

from ecli_ld.model.citation import Citation

EffectKind = Literal[
    "upholds", "reverses", "invalidates", "modifies", "unconstitutional", "annuls", "sustains"
]
ON_DECISIONS: tuple[EffectKind, ...] = ("upholds", "reverses", "invalidates", "modifies")


@dataclass(frozen=True, slots=True)
class Effect:
    kind: EffectKind
    # A citation of kind "decision", which may have no number; or of kind "law" or "secondary".
    target: Citation
    partly: bool
    paragraph: str  # the id of the paragraph of the ruling that states it
