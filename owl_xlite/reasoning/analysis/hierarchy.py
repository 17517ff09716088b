"""Classification and realisation.

Saturation gives the known subsumers, and one model gives the possible ones. Only what lies between is asked about,
and each counterexample rules out every class that it is not in.
"""

from collections.abc import Callable, Collection, Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property, partial
from operator import attrgetter
from typing import NamedTuple, TypeVar

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.expressions import NOTHING, THING, Class, Entity, NamedIndividual
from owl_xlite.reachability import reachable
from owl_xlite.reasoning.analysis.beyond_el import axioms_in_the_way
from owl_xlite.reasoning.analysis.emptiness import classes_and_properties, find_empty
from owl_xlite.reasoning.analysis.sifting import MOST_UNDECIDED, sift
from owl_xlite.reasoning.analysis.taxonomy import Taxonomy
from owl_xlite.reasoning.analysis.told_properties import subproperty_axiom
from owl_xlite.reasoning.modules import Modules
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.verdict import Proved, Refuted, Undecided, Verdict

Property = owl.ObjectProperty | owl.DataProperty
N = TypeVar("N", bound=Entity)
_MANY_CANDIDATES = 100
_BY_IRI = attrgetter("iri")
_MARK = "urn:owl-xlite:mark"


class OpenQuestion(NamedTuple):
    subject: Entity
    candidates: tuple[Entity, ...]
    """What it may be under or in. Empty when that could be anything."""
    cause: str


@dataclass(frozen=True)
class InferredHierarchy:
    classes: Taxonomy[Class]
    """Those not found empty, under `THING`."""
    properties: Taxonomy[Property]
    types: dict[NamedIndividual, list[Class]]
    """The most specific."""
    empty: list[Entity]
    open: list[OpenQuestion]
    in_the_way: list[ax.Axiom] | None = None
    """If something is open, but nothing is missing that the axioms in OWL 2 EL entail: the others that bear on it."""


def infer_hierarchy(reasoner: Reasoner, entities: Collection[Entity]) -> InferredHierarchy:
    """Of these entities, which must include all classes of the axioms. The ontology must not be inconsistent."""
    found = _inferred(reasoner, entities)
    is_open = found.open or isinstance(reasoner.inconsistency(), Undecided)
    part = reasoner.el_part if is_open and not reasoner.budget.ended else None
    if part is None or not isinstance(part.inconsistency(), Refuted):
        return found
    in_el = _inferred(part, entities)
    in_the_way = None if in_el.open else axioms_in_the_way(reasoner, [question.subject for question in found.open])
    return replace(_joined(found, in_el), in_the_way=in_the_way)


def _joined(one: InferredHierarchy, other: InferredHierarchy) -> InferredHierarchy:
    """With what the first leaves open."""
    empty = {*one.empty, *other.empty}

    def above(first: Taxonomy[N], second: Taxonomy[N]) -> dict[N, Collection[N]]:
        return {
            name: [up for each in (first, second) for up in (*each.parents[name], *each.group[name]) if up not in empty]
            for name in first.group
            if name not in empty
        }

    classes = Taxonomy(above(one.classes, other.classes), THING)
    types = {name: classes.most_specific({*one.types[name], *other.types[name]} - empty) for name in one.types}
    properties = Taxonomy(above(one.properties, other.properties))
    return InferredHierarchy(classes, properties, types, sorted(empty, key=str), one.open)


def _inferred(reasoner: Reasoner, entities: Collection[Entity]) -> InferredHierarchy:
    names = classes_and_properties(dict.fromkeys(entities))
    reasoner.inconsistency()  # Its model serves the later questions.
    budget = reasoner.budget
    budget.start_phase("empty classes")
    emptiness = find_empty(reasoner, [THING, *names])
    classifier = _Classifier(reasoner, emptiness.empty, emptiness.undecided)

    budget.start_phase("classes")
    kept = [name for name in names if name not in emptiness.empty]
    classes = [THING, *(name for name in kept if isinstance(name, Class))]
    taxonomy = Taxonomy({name: classifier.subsumers(name) for name in budget.tracked(classes)}, THING)

    budget.start_phase("properties")
    above: dict[Property, Collection[Property]] = {}
    for kind in (owl.ObjectProperty, owl.DataProperty):
        above |= classifier.superproperties([name for name in kept if isinstance(name, kind)])

    budget.start_phase("individuals")
    individuals = sorted((name for name in entities if isinstance(name, NamedIndividual)), key=_BY_IRI)
    types = {name: classifier.types(name, taxonomy) for name in budget.tracked(individuals)}
    return InferredHierarchy(taxonomy, Taxonomy(above), types, sorted(emptiness.empty, key=str), classifier.open)


class _Classifier:
    def __init__(self, reasoner: Reasoner, empty: Collection[Entity], undecided: dict[Entity, Undecided]) -> None:
        self._reasoner = reasoner
        self._empty = empty
        self._undecided = undecided
        self.open = [OpenQuestion(name, (), verdict.cause) for name, verdict in undecided.items()]
        self._stated: dict[owl.Individual, list[Class]] = {}
        for axiom in reasoner.axioms:
            if type(axiom) is ax.ClassAssertion and type(axiom.type) is Class:
                self._stated.setdefault(axiom.individual, []).append(axiom.type)

    def subsumers(self, name: Class) -> Collection[Class]:
        """Enough of them for the rest to follow by transitivity."""
        reasoner = self._reasoner
        if (nearest := reasoner.all_just_above(name)) is not None:
            return [other for other in nearest if other not in self._empty and other is not NOTHING]
        told = (other for other in reasoner.told_above(name) if type(other) is Class)
        known = {THING, *told, *reasoner.surely_above(name)}
        if name not in self._undecided:
            possible = reasoner.maybe_above(name)
            if isinstance(possible, Undecided):
                self.open.append(OpenQuestion(name, (), possible.cause))
            else:
                candidates = sorted((other for other in possible if other not in known), key=_BY_IRI)
                self._settle(name, known, candidates, partial(reasoner.subsumption, name), reasoner.surely_above)
        return [other for other in known if other not in self._empty and other is not NOTHING]

    def types(self, individual: NamedIndividual, taxonomy: Taxonomy[Class]) -> list[Class]:
        def ask(name: Class) -> Verdict:
            return self._reasoner.entails_if_consistent(ax.ClassAssertion(name, individual))

        known = {THING, *self._stated.get(individual, ())}
        if bounds := self._reasoner.modelled_classes(individual):
            known.update(bounds[0])
            possible = bounds[1]
        elif isinstance(verdict := ask(NOTHING), Refuted):
            possible = taxonomy.group.keys() if verdict.classes is None else verdict.classes
        else:
            possible = frozenset()
            cause = verdict.cause if isinstance(verdict, Undecided) else "no model has an individual of this name"
            self.open.append(OpenQuestion(individual, (), cause))
        known = set(taxonomy.above(name for name in known if name in taxonomy.group))
        candidates = [name for name in possible if name not in known and name in taxonomy.group]
        candidates.sort(key=lambda name: (taxonomy.depth[name], name.iri))
        self._settle(individual, known, candidates, ask, lambda name: taxonomy.above([name]))
        return taxonomy.most_specific(known)

    def _settle(
        self,
        subject: Entity,
        known: set[Class],
        candidates: Sequence[Class],
        ask: Callable[[Class], Verdict],
        above: Callable[[Class], Iterable[Class]],
    ) -> None:
        """Adds to `known` the candidates that are proved."""
        possible = set(candidates)
        doubts: list[Undecided] = []
        for name in candidates:
            if name in known or name not in possible:
                continue
            implied = set(above(name))
            if not implied - known <= possible:
                possible.remove(name)
            elif len(doubts) < MOST_UNDECIDED:
                verdict = ask(name)
                if isinstance(verdict, Proved):
                    known |= {name, *implied}
                elif isinstance(verdict, Refuted):
                    classes = verdict.classes
                    possible = {other for other in possible if classes is None or other in classes} - {name}
                else:
                    doubts.append(verdict)
        if left := tuple(name for name in candidates if name in possible and name not in known):
            self.open.append(OpenQuestion(subject, left, doubts[0].cause))

    def superproperties(self, names: Sequence[Property]) -> dict[Property, list[Property]]:
        """For properties of one kind."""
        reasoner, among = self._reasoner, set(names)
        domains: dict[frozenset[Class], list[Property]] = {}
        found: dict[Property, list[Property]] = {}
        for name in reasoner.budget.tracked(names):
            told = reachable(reasoner.told_above(name), reasoner.told_above) | {name: None}
            known = found[name] = [other for other in told if isinstance(other, Property) and other in among]
            if name in self._undecided:
                continue
            # A property is under another only if its subjects are in every domain of that one.
            for other in () if domains else names:
                domains.setdefault(frozenset(reasoner.surely_above(owl.at_least(1, other))), []).append(other)
            possible = self._classes_of_a_subject(name)
            fitting = [group for domain, group in domains.items() if possible is None or domain <= possible]
            if sum(map(len, fitting)) > _MANY_CANDIDATES:
                # A property outside the module can be empty while this one is not.
                module = owl.entities_in(self._modules.of([name], {}))
                fitting = [[one for one in module if isinstance(one, Property) and one in among]]
            candidates = [other for group in fitting for other in group if other not in told]
            proved, left, doubt = sift(reasoner, candidates, partial(_is_covered, name))
            known += proved
            if doubt:
                self.open.append(OpenQuestion(name, tuple(sorted(left, key=_BY_IRI)), doubt.cause))
        return found

    @cached_property
    def _modules(self) -> Modules:
        return Modules(self._reasoner.axioms)

    def _classes_of_a_subject(self, name: Property) -> Set[Class] | None:
        classes = self._reasoner.maybe_above(name)
        return None if isinstance(classes, Undecided) else frozenset(classes)


def _is_covered(name: Property, others: Sequence[Property]) -> ax.Axiom:
    """That each pair of the property is in one of the others."""
    if len(others) == 1:
        return subproperty_axiom(name, others[0])

    def leads_to_mark(prop: Property) -> owl.ClassExpression:
        if isinstance(prop, owl.DataProperty):
            return owl.DataSomeValuesFrom(prop, owl.Datatype(_MARK))
        return owl.ObjectSomeValuesFrom(prop, Class(_MARK))

    return ax.SubClassOf(leads_to_mark(name), owl.ObjectUnionOf(tuple(map(leads_to_mark, others))))
