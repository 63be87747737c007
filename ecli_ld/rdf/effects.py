"""What a decision's ruling does, as triples."""

from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.model.effect import ON_DECISIONS, PROPERTIES, REVIEWS, EffectLink
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import ELD, RDF, about, text


def effect_triples(site: Site, work: NamedNode, effects: Iterable[EffectLink]) -> list[Triple]:
    """The links to the targets, and for each effect a node that has its details."""
    effects = list(effects)
    triples = [triple for effect in effects for triple in target_triples(site, work, effect)]
    for number, effect in enumerate((e for e in effects if e.kind != REVIEWS), 1):
        node = NamedNode(f"{work.value}#effect-{number}")
        paragraph = NamedNode(f"{work.value}#{effect.paragraph}") if effect.paragraph else None
        triples.append(Triple(work, ELD.hasEffect, node))
        triples += about(
            node,
            (RDF.type, ELD.Effect),
            (ELD.effectKind, ELD[PROPERTIES[effect.kind]]),
            (ELD.target, site.resolve(effect.target) if effect.target else None),
            (ELD.targetLabel, None if effect.target else text(effect.words)),
            (ELD.inPart, Literal(effect.partly)),
            (ELD.statedIn, paragraph),
        )
    return list(dict.fromkeys(triples))


def target_triples(site: Site, work: NamedNode, effect: EffectLink) -> Iterator[Triple]:
    """The store does not infer, so eld:reviews is stated beside each property under it."""
    if effect.target:
        target = site.resolve(effect.target)
        yield Triple(work, ELD[PROPERTIES[effect.kind]], target)
        if effect.kind in ON_DECISIONS:
            yield Triple(work, ELD.reviews, target)
