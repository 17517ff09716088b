"""What is told about properties: which is under which, and the domains and ranges that each inherits."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.parts import Parts
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.inclusion_graph import InclusionGraph

Bound = ax.PropertyDomain | ax.PropertyRange


class End(NamedTuple):
    """The subjects or the values of a named property. It also stands for the property as read from that end."""

    property: owl.PropertyExpression
    is_range: bool

    def opposite(self) -> "End":
        return End(self.property, not self.is_range)

    def role(self) -> owl.PropertyExpression:
        return owl.inverse(self.property) if self.is_range else self.property

    def bounded_by(self, limit: owl.ClassExpression | owl.DataRange) -> Bound:
        is_data = isinstance(self.property, owl.DataProperty)
        if self.is_range or isinstance(limit, owl.DataRange):
            return (ax.DataPropertyRange if is_data else ax.ObjectPropertyRange)(self.property, limit)
        return (ax.DataPropertyDomain if is_data else ax.ObjectPropertyDomain)(self.property, limit)


def subjects_of(expression: owl.PropertyExpression) -> End:
    is_inverse = isinstance(expression, owl.ObjectInverseOf)
    return End(owl.inverse(expression) if is_inverse else expression, is_inverse)


def end_of(bound: Bound) -> End:
    subjects = subjects_of(bound.property)
    return subjects.opposite() if isinstance(bound, ax.PropertyRange) else subjects


def limit_of(bound: Bound) -> owl.ClassExpression | owl.DataRange:
    return bound.range if isinstance(bound, ax.PropertyRange) else bound.domain


class ToldProperties(InclusionGraph[End, ax.Axiom]):
    def __init__(self, parts: Parts, budget: Budget) -> None:
        super().__init__(budget)
        for sub, sup, axiom in _inclusions(parts):
            self.add_arc(sub, sup, axiom)
            self.add_arc(sub.opposite(), sup.opposite(), axiom)
        self.stated_bounds: dict[End, list[Bound]] = {}
        bounds: list[Bound] = [*parts.of_kind(ax.PropertyDomain), *parts.of_kind(ax.PropertyRange)]
        for bound in sorted(bounds, key=str):
            self.stated_bounds.setdefault(end_of(bound), []).append(bound)
        self._bounds: dict[End, list[Bound]] = {}

    def bounds(self, end: End) -> list[Bound]:
        """Its own, and then those of its superproperties and inverses, nearest first."""
        if end not in self._bounds:
            self._bounds[end] = [bound for above in self.above(end) for bound in self.stated_bounds.get(above, ())]
        return self._bounds[end]

    def inclusions_above(self, *ends: End) -> list[ax.Axiom]:
        return list({axiom: None for above in self.above(*ends) for _, _, axiom in self.parents.get(above, ())})


def _inclusions(parts: Parts) -> Iterator[tuple[End, End, ax.Axiom]]:
    kinds = (ax.SubPropertyOf, ax.EquivalentProperties, ax.InverseObjectProperties, ax.SymmetricObjectProperty)
    axioms: list[ax.Axiom] = [axiom for kind in kinds for axiom in parts.of_kind(kind)]
    for axiom in sorted(axioms, key=str):
        match axiom:
            case ax.SubPropertyOf(sub, sup):
                way = [sub, sup]
            case ax.EquivalentProperties(operands):
                way = [*operands, operands[0]]
            case ax.InverseObjectProperties(first, second):
                way = [first, owl.inverse(second), first]
            case ax.SymmetricObjectProperty(link):
                way = [link, owl.inverse(link)]
        yield from ((lower, upper, axiom) for lower, upper in pairwise(map(subjects_of, way)))


def subproperty_axiom(sub: owl.PropertyExpression, sup: owl.PropertyExpression) -> ax.Axiom:
    return (ax.SubDataPropertyOf if isinstance(sub, owl.DataProperty) else ax.SubObjectPropertyOf)(sub, sup)
