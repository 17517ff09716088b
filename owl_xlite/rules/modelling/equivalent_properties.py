"""Named properties are equivalent, though no axiom says so.

This usually comes from a property with two inverses, or from a cycle of subproperties.

    engraver InverseOf engraverOf
    engraver InverseOf binderOf       <- engraverOf and binderOf are now one property

**Fix:** correct the wrong inverse or subproperty. If they are meant to be the same, state that.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from owl_xlite.findings.rule import Observation
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reachability import components, representatives
from owl_xlite.reasoning.analysis.told_properties import End, subjects_of, subproperty_axiom
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.verdict import Proved
from owl_xlite.rules.modelling.inquiry import Inquiry, modelling_rule
from owl_xlite.rules.modelling.suggestions import stating

Property = owl.ObjectProperty | owl.DataProperty


def find(inquiry: Inquiry) -> Iterator[Observation]:
    properties, stated = inquiry.properties, _stated_equivalents(inquiry)
    seen: set[End] = set()
    cycles = list(components(properties.parents, properties.directly_above))
    for cycle in cycles:
        if cycle[1:] and seen.isdisjoint(cycle):
            seen.update(end.opposite() for end in cycle)
            # The properties that it reads backwards are equivalent for the same reason.
            sides = dict.fromkeys(_distinct(cycle, is_range, stated) for is_range in (False, True))
            axioms = properties.inclusions_above(cycle[0])
            found = [(group, inquiry.justified_by(_equivalence(group), axioms)) for group in sides if group[1:]]
            if proved := sorted((pair for pair in found if pair[1]), key=lambda pair: len(pair[1] or ())):
                yield from _observed(inquiry, *proved[0], [group for group, _ in proved[1:]])
    for sub, sup in _maybe_covering(inquiry, {end: cycle[0] for cycle in cycles for end in cycle}):
        is_new = stated.get(sub, sub) is not stated.get(sup, sup)
        if is_new and not inquiry.names_empty(sub) and isinstance(inquiry.ask(subproperty_axiom(sup, sub)), Proved):
            yield from _observed(inquiry, (sub, sup), inquiry.justified(_equivalence((sub, sup))), [])


def _stated_equivalents(inquiry: Inquiry) -> dict[owl.PropertyExpression, owl.PropertyExpression]:
    """With the inverses of properties that are stated to be equivalent, which their author expects to be too."""
    parts = inquiry.reasoner.parts
    groups = [axiom.operands for axiom in parts.of_kind(ax.EquivalentProperties)]
    stated = representatives(groups)
    inverses: dict[owl.PropertyExpression, list[tuple[owl.PropertyExpression, owl.PropertyExpression]]] = {}
    for axiom in parts.of_kind(ax.InverseObjectProperties):
        for one, other in ((axiom.first, axiom.second), (axiom.second, axiom.first)):
            if one in stated:
                inverses.setdefault(stated[one], []).append((one, other))
    pairs = (pair for some in inverses.values() for pair in combinations(some, 2))
    return representatives([*groups, *((one[1], other[1]) for one, other in pairs if one[0] is not other[0])])


def _distinct(
    cycle: list[End], is_range: bool, stated: dict[owl.PropertyExpression, owl.PropertyExpression]
) -> tuple[Property, ...]:
    names = sorted((end.property for end in cycle if end.is_range is is_range), key=str)
    first: dict[object, Property] = {}
    for name in names:
        if isinstance(name, Property) and name not in owl.BUILT_IN:
            first.setdefault(stated.get(name, name), name)
    return tuple(first.values())


def _maybe_covering(inquiry: Inquiry, cycle_of: dict[End, End]) -> Iterator[tuple[Property, Property]]:
    """A subproperty is all of a functional property, if whatever has that one must have it too."""
    properties = inquiry.properties
    limited = [subjects_of(axiom.property) for axiom in inquiry.reasoner.parts.of_kind(ax.FunctionalProperty)]
    inverse_functional = inquiry.reasoner.parts.of_kind(ax.InverseFunctionalObjectProperty)
    limited += [subjects_of(axiom.property).opposite() for axiom in inverse_functional]
    kinds = (owl.SomeValuesFrom, owl.AllValuesFrom, owl.Cardinality, owl.HasValue, owl.ObjectHasSelf)
    restrictions: list[Any] = [one for kind in kinds if limited for one in inquiry.reasoner.parts.of_kind(kind)]
    ends = {subjects_of(one.property) for one in restrictions}
    demanded = properties.above(*ends, *(end.opposite() for end in ends))
    pairs = {
        (sub.property, sup.property): None
        for sup in sorted(properties.below(limited), key=str)
        for sub in properties.directly_below(sup)
        if sub.is_range is sup.is_range and sub in demanded and cycle_of[sub] != cycle_of[sup]
    }
    yield from ((sub, sup) for sub, sup in pairs if isinstance(sub, Property) and isinstance(sup, Property))


def _equivalence(group: tuple[Property, ...]) -> ax.Axiom:
    is_data = isinstance(group[0], owl.DataProperty)
    return (ax.EquivalentDataProperties if is_data else ax.EquivalentObjectProperties)(group)


def _observed(
    inquiry: Inquiry, group: tuple[Property, ...], because: Justification | None, inverses: list[tuple[Property, ...]]
) -> Iterator[Observation]:
    suspects = sorted((axiom for axiom in because or () if axiom in inquiry.own), key=str)
    if because and suspects:
        also = "".join(f", as are their inverses {inquiry.context.listed(other)}" for other in inverses)
        yield inquiry.observation(
            f"{inquiry.context.listed(group)} are equivalent{also}, though no axiom says so",
            suspects[-1],
            _equivalence(group),
            because,
            f"{_likely_slip(because)}; if they are meant to be the same, state that",
            group,
            suggestions=[stating(inquiry, _equivalence(group), suspects[-1])],
        )


def _likely_slip(because: Justification) -> str:
    kinds = set(map(type, because))
    if kinds == {ax.InverseObjectProperties, ax.SymmetricObjectProperty}:
        return "a symmetric property is its own inverse, so one of these axioms is probably wrong"
    if kinds == {ax.InverseObjectProperties}:
        return "one of these axioms probably names the wrong inverse"
    return "one of these axioms is probably the wrong way round, or names the wrong property"


RULE = modelling_rule(
    "equivalent-properties", __doc__, find, ("group of equivalent properties", "groups of equivalent properties")
)
