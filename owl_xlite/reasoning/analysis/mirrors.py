"""Axioms that say of a property what another says of its inverse."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice, product

from owl_xlite.model import axioms as ax
from owl_xlite.model.expressions import ClassExpression, PropertyExpression

_MOST_CANDIDATES = 16


class Mirrors:
    def __init__(self, axioms: Iterable[ax.Axiom]) -> None:
        self._inverses: dict[PropertyExpression, list[tuple[PropertyExpression, ax.Axiom]]] = {}
        self._axioms = {axiom for axiom in axioms if not isinstance(axiom, ax.SubClassOf | ax.Assertion)}
        for axiom in sorted(
            (axiom for axiom in self._axioms if isinstance(axiom, ax.InverseObjectProperties)), key=str
        ):
            self._inverses.setdefault(axiom.first, []).append((axiom.second, axiom))
            self._inverses.setdefault(axiom.second, []).append((axiom.first, axiom))

    def reasons_for(self, axiom: ax.Axiom) -> Iterator[tuple[ax.Axiom, ...]]:
        """Each mirror image that the ontology has, followed by the axioms that pair the inverses."""
        options = [self._inverses.get(prop, []) for prop in _properties(axiom)]
        for choice in islice(product(*options), _MOST_CANDIDATES) if options else ():
            image = _image(axiom, [inverse for inverse, _ in choice])
            if image is not axiom and image in self._axioms:
                yield image, *dict.fromkeys(pairing for _, pairing in choice)


def is_mirror_image(axiom: ax.Axiom, because: Collection[ax.Axiom]) -> bool:
    if isinstance(axiom, ax.ObjectPropertyAssertion):
        return sorted(type(reason).__name__ for reason in because) == [
            "InverseObjectProperties",
            "ObjectPropertyAssertion",
        ]
    return any({*reason} == {*because} for reason in Mirrors(because).reasons_for(axiom))


def _properties(axiom: ax.Axiom) -> tuple[PropertyExpression, ...]:
    match axiom:
        case ax.ObjectPropertyDomain(prop, _) | ax.ObjectPropertyRange(prop, _) | ax.Characteristic(prop):
            return (prop,)
        case ax.SubObjectPropertyOf(sub, sup):
            return sub, sup
        case ax.SubPropertyChainOf(chain, sup):
            return *chain, sup
        case ax.EquivalentObjectProperties(operands) | ax.DisjointObjectProperties(operands):
            return operands
    return ()


def _image(axiom: ax.Axiom, inverses: list[PropertyExpression]) -> ax.Axiom:
    kind = _OPPOSITES.get(type(axiom), type(axiom))
    fields: tuple[object, ...] = tuple(inverses)
    match axiom:
        case ax.PropertyDomain(_, ClassExpression() as filler) | ax.PropertyRange(_, ClassExpression() as filler):
            fields = (inverses[0], filler)
        case ax.SubPropertyChainOf():
            fields = (tuple(reversed(inverses[:-1])), inverses[-1])
        case ax.EquivalentProperties() | ax.DisjointProperties():
            fields = (tuple(inverses),)
    return kind(*fields)


_OPPOSITES: dict[type[ax.Axiom], type[ax.Axiom]] = {
    ax.ObjectPropertyDomain: ax.ObjectPropertyRange,
    ax.ObjectPropertyRange: ax.ObjectPropertyDomain,
    ax.FunctionalObjectProperty: ax.InverseFunctionalObjectProperty,
    ax.InverseFunctionalObjectProperty: ax.FunctionalObjectProperty,
}
