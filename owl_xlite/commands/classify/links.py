"""The direct links of a hierarchy as axioms, and whether the ontology states them."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.expressions import NOTHING, THING, Entity
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.term import Term
from owl_xlite.reasoning.analysis.hierarchy import InferredHierarchy
from owl_xlite.reasoning.analysis.taxonomy import Taxonomy
from owl_xlite.reasoning.analysis.told_properties import subproperty_axiom

Relation = Literal["SubClassOf", "SubPropertyOf", "EquivalentTo", "Type"]


class Link(NamedTuple):
    subject: Entity
    relation: Relation
    target: Entity

    @property
    def axiom(self) -> ax.Axiom:
        match self.subject, self.target:
            case owl.NamedIndividual() as individual, owl.Class() as name:
                return ax.ClassAssertion(name, individual)
            case owl.Class() as sub, owl.Class() as sup:
                return ax.SubClassOf(sub, sup) if self.relation == "SubClassOf" else ax.EquivalentClasses((sub, sup))
            case (owl.ObjectProperty() | owl.DataProperty()) as one, (
                owl.ObjectProperty() | owl.DataProperty()
            ) as other:
                if self.relation == "SubPropertyOf":
                    return subproperty_axiom(one, other)
                is_data = isinstance(one, owl.DataProperty)
                return (ax.EquivalentDataProperties if is_data else ax.EquivalentObjectProperties)((one, other))
        raise TypeError(f"{self} links names of different kinds")


def inferred_links(hierarchy: InferredHierarchy, ontology: Ontology) -> list[Link]:
    """The direct links that no axiom states. A group of equivalents is linked through its first member."""
    inclusions: set[tuple[Term, Term]] = set()
    equivalences: dict[Term, list[frozenset[Term]]] = {}
    for axiom in ontology.axioms:
        if isinstance(axiom, ax.SubClassOf | ax.SubPropertyOf):
            inclusions.add((axiom.sub, axiom.sup))
        elif isinstance(axiom, ax.ClassAssertion):
            inclusions.add((axiom.individual, axiom.type))
        elif isinstance(axiom, ax.EquivalentClasses | ax.EquivalentProperties):
            members = frozenset(axiom.operands)
            for member in members:
                equivalences.setdefault(member, []).append(members)

    def is_new(subject: Entity, relation: Relation, target: Entity) -> bool:
        if relation == "EquivalentTo":
            return not any(target in members for members in equivalences.get(subject, ()))
        return (subject, target) not in inclusions and target is not THING

    new = [Link(*link) for link in _links(hierarchy) if is_new(*link)]
    return sorted(new, key=lambda link: (link.subject.iri, link.relation, link.target.iri, type(link.subject).__name__))


def _links(hierarchy: InferredHierarchy) -> Iterator[tuple[Entity, Relation, Entity]]:
    parts: list[tuple[Relation, Taxonomy[owl.Class] | Taxonomy[owl.ObjectProperty | owl.DataProperty]]]
    parts = [("SubClassOf", hierarchy.classes), ("SubPropertyOf", hierarchy.properties)]
    for relation, taxonomy in parts:
        for name, parents in taxonomy.parents.items():
            for parent in parents:
                yield name, relation, parent
        for name, group in taxonomy.group.items():
            if len(group) > 1 and name is group[0]:
                first, *rest = sorted(group, key=str)
                yield from ((first, "EquivalentTo", other) for other in rest)
    for individual, types in hierarchy.types.items():
        yield from ((individual, "Type", name) for name in types)
    for empty in hierarchy.empty:
        if isinstance(empty, owl.Class):
            yield empty, "SubClassOf", NOTHING


def conjuncts_in(ontology: Ontology) -> set[tuple[Term, Term]]:
    """Each class with the parts of the intersections that define it or that it is under."""
    found: set[tuple[Term, Term]] = set()
    for axiom in ontology.axioms:
        if isinstance(axiom, ax.SubClassOf) and isinstance(axiom.sup, owl.ObjectIntersectionOf):
            found.update((axiom.sub, part) for part in axiom.sup.operands)
        elif isinstance(axiom, ax.EquivalentClasses):
            for operand in axiom.operands:
                if isinstance(operand, owl.ObjectIntersectionOf):
                    found.update((name, part) for name in axiom.operands for part in operand.operands)
    return found


def as_document(axioms: list[ax.Axiom], ontology: Ontology) -> Document:
    """An ontology of their own. It imports nothing, so that the source can import it."""
    root = ontology.root
    names = {name for name in owl.entities_in(axioms) if name not in owl.BUILT_IN and type(name) is not owl.Datatype}
    return Document(
        "",
        "turtle",
        f"{root.iri.rstrip('/#')}/inferred" if root.iri else None,
        prefixes=dict(root.prefixes),
        axioms=axioms,
        declared=sorted(names, key=lambda name: (name.iri, type(name).__name__)),
    )
