"""What an ontology says in SKOS, be it as annotations or as axioms, with SKOS's own terms or with terms under them."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as ex
from owl_xlite.model.annotations import NOTABLE, Annotation
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.term import Term
from owl_xlite.model.vocabulary import OWL, RDF, RDFS, SKOS
from owl_xlite.reachability import walk

Role = tuple[str, bool]
"""A property, and whether it is inverted."""

LABELS = ("prefLabel", "altLabel", "hiddenLabel")
# The SKOS Reference, S7, S8, S21 to S26 and S39 to S44. A tilde inverts.
_SUBPROPERTIES = {
    "inScheme": "topConceptOf",
    "topConceptOf": "~hasTopConcept",
    "semanticRelation": "broaderTransitive related mappingRelation closeMatch",
    "broaderTransitive": "broader ~narrowerTransitive",
    "narrowerTransitive": "narrower",
    "broader": "broadMatch",
    "broadMatch": "~narrowMatch",
    "related": "relatedMatch",
    "closeMatch": "exactMatch",
}
_LINKS = (RDFS + "subPropertyOf", OWL + "equivalentProperty")


class Fact(NamedTuple):
    """A triple as it is written. A string is an IRI."""

    subject: str
    property: str
    value: str | ex.Literal
    document: Document
    line: int | None = None
    axiom: ax.Axiom | None = None


Link = tuple[str, str, Fact]
"""From and to, in the direction of the property that was asked for."""


class SkosGraph:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology

    def links(self, name: str) -> list[Link]:
        """Of a property of SKOS, and of all that are under it."""
        return [
            (fact.value, fact.subject, fact) if inverted else (fact.subject, fact.value, fact)
            for iri, inverted in self._under(name)
            for fact in self._facts.get(iri, ())
            if isinstance(fact.value, str)
        ]

    def labels(self, name: str) -> list[tuple[ex.Literal, Fact]]:
        """Each text once for each subject."""
        facts = (fact for iri, _ in self._under(name) for fact in self._facts.get(iri, ()))
        once = {(fact.subject, fact.value): fact for fact in facts}
        return [(text, fact) for (_, text), fact in once.items() if isinstance(text, ex.Literal)]

    def classes_under(self, *names: str) -> dict[Term, Fact | None]:
        """The named subclasses of classes of SKOS, each with the triple that puts it under another of them."""
        found: dict[Term, Fact | None] = dict.fromkeys(ex.Class(SKOS + name) for name in names)
        for above in walk(list(found), lambda one: self._subclasses.get(one, ())):
            for below, fact in self._subclasses.get(above, {}).items():
                found.setdefault(below, fact)
        return found

    def typings(self, classes: dict[Term, Fact | None]) -> Iterator[Fact]:
        for axiom in self._ontology.parts.of_kind(ax.ClassAssertion):
            named, described = axiom.individual, axiom.type
            if described in classes and isinstance(described, ex.Class) and isinstance(named, ex.NamedIndividual):
                yield Fact(named.iri, RDF + "type", described.iri, self._home(axiom), axiom=axiom)

    def _home(self, axiom: ax.Axiom) -> Document:
        return self._homes[axiom] if self._ontology.imported else self._ontology.root

    @cached_property
    def _homes(self) -> dict[ax.Axiom, Document]:
        return {axiom: document for document in self._ontology.documents[::-1] for axiom in document.axioms}

    @cached_property
    def _subclasses(self) -> dict[Term, dict[Term, Fact]]:
        parts = self._ontology.parts
        found: dict[Term, dict[Term, Fact]] = {}
        if not any(one.iri.startswith(SKOS) for one in parts.of_kind(ex.Class)):
            return found
        inclusions: list[tuple[Term, Term, ax.Axiom]] = [
            (each.sub, each.sup, each) for each in parts.of_kind(ax.SubClassOf)
        ]
        inclusions += [
            (*pair, each) for each in parts.of_kind(ax.EquivalentClasses) for pair in _both_ways(each.operands)
        ]
        for sub, sup, axiom in inclusions:
            for above in sup.operands if isinstance(sup, ex.ObjectIntersectionOf) else [sup]:
                if isinstance(sub, ex.Class) and isinstance(above, ex.Class):
                    fact = Fact(sub.iri, RDFS + "subClassOf", above.iri, self._home(axiom), axiom=axiom)
                    found.setdefault(above, {}).setdefault(sub, fact)
        return found

    def _under(self, name: str) -> Iterator[Role]:
        def below(role: Role) -> Iterator[Role]:
            return ((iri, inverted != role[1]) for iri, inverted in self._subproperties.get(role[0], ()))

        return walk([(SKOS + name, False)], below)

    @cached_property
    def _subproperties(self) -> dict[str, list[Role]]:
        found = {
            SKOS + above: [(SKOS + name.lstrip("~"), name[0] == "~") for name in names.split()]
            for above, names in _SUBPROPERTIES.items()
        }
        for (sub, sub_inverted), (sup, sup_inverted) in self._inclusions():
            if not sub.startswith(SKOS):  # Copies of SKOS add nothing, and no file can change its meaning.
                found.setdefault(sup, []).append((sub, sub_inverted != sup_inverted))
        return found

    def _inclusions(self) -> Iterator[tuple[Role, Role]]:
        parts = self._ontology.parts
        pairs: list[tuple[Term, Term]] = [(each.sub, each.sup) for each in parts.of_kind(ax.SubPropertyOf)]
        pairs += [pair for each in parts.of_kind(ax.EquivalentProperties) for pair in _both_ways(each.operands)]
        for inverses in parts.of_kind(ax.InverseObjectProperties):
            pairs += _both_ways((inverses.first, ex.inverse(inverses.second)))
        pairs += [(each.property, ex.inverse(each.property)) for each in parts.of_kind(ax.SymmetricObjectProperty)]
        yield from ((_role(sub), _role(sup)) for sub, sup in pairs)
        for document in self._ontology.documents:
            yield from (((sub, False), (sup, False)) for sub, sup in document.annotation_hierarchy)
            for subject, link, value, _ in document.unreasoned:
                if link in _LINKS and isinstance(subject, str) and isinstance(value, str):
                    yield (subject, False), (value, False)
                    yield from [((value, False), (subject, False))] if link == _LINKS[1] else ()

    @cached_property
    def _facts(self) -> dict[str, list[Fact]]:
        """By property."""
        names = (*LABELS, "semanticRelation", "inScheme", "member", "memberList")
        found: dict[str, list[Fact]] = {iri: [] for name in names for iri, _ in self._under(name)}
        for axiom in self._ontology.parts.of_kind(ax.PropertyAssertion):
            (iri, inverted), subject, value = _role(axiom.property), axiom.subject, axiom.value
            if iri in found and isinstance(subject, ex.Entity) and isinstance(value, ex.Entity | ex.Literal):
                ends = subject.iri, value if isinstance(value, ex.Literal) else value.iri
                start, end = (str(ends[1]), ends[0]) if inverted else ends
                found[iri].append(Fact(start, iri, end, self._home(axiom), axiom=axiom))
        for document in self._ontology.documents:
            for about, iri, said, line in self._annotations(document):
                about = document.iri if about is None else about
                if iri in found and isinstance(about, str) and isinstance(said, str | ex.Literal):
                    found[iri].append(Fact(about, iri, said, document, line))
        return found

    def _annotations(self, document: Document) -> list[Annotation]:
        """Most are at hand. The others take a second parse, which is only for those that can break a condition."""
        names = ["prefLabel", "broaderTransitive", "related", "exactMatch", "inScheme", "member"]
        names += LABELS[1:] if document.preferred_labels else ()
        others = {iri for name in names for iri, _ in self._under(name)} - NOTABLE - self._declared_properties
        others.difference_update(document.also_notable)
        return document.annotations if any(map(document.may_annotate_with, others)) else document.notable

    @cached_property
    def _declared_properties(self) -> set[str]:
        """Their triples are axioms."""
        return {one.iri for one in self._ontology.entities if isinstance(one, ex.PropertyExpression)}.difference(
            *(document.annotation_properties for document in self._ontology.documents)
        )


def _role(link: Term) -> Role:
    named = link.property if isinstance(link, ex.ObjectInverseOf) else link
    assert isinstance(named, ex.Entity)
    return named.iri, named is not link


def _both_ways(members: tuple[Term, ...]) -> list[tuple[Term, Term]]:
    """Enough pairs to make all equivalent, each with a named member if there is one."""
    hub = min(members, key=lambda member: not isinstance(member, ex.Entity))
    return [pair for other in members if other is not hub for pair in ((hub, other), (other, hub))]
