"""Which classes and properties are empty, and which of them are the causes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.expressions import Entity
from owl_xlite.model.term import Term
from owl_xlite.reachability import components
from owl_xlite.reasoning.assumptions import Assumptions, Claim
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.verdict import Proved, Refuted, Undecided


class Emptiness(NamedTuple):
    empty: dict[Entity, None]
    undecided: dict[Entity, Undecided]


class Causes(NamedTuple):
    explanations: dict[Entity, Justification]
    """For the roots."""
    roots: dict[Entity, list[Entity]]
    """For the rest: the roots that they are derived from."""


def classes_and_properties(entities: Iterable[Entity]) -> list[Entity]:
    kinds = (owl.Class, owl.PropertyExpression)
    kept = [entity for entity in entities if isinstance(entity, kinds) and entity not in owl.BUILT_IN]
    return sorted(kept, key=lambda entity: (entity.iri, type(entity).__name__))


def easy_answers(reasoner: Reasoner, entities: Sequence[Entity]) -> dict[Entity, bool | Undecided]:
    """Whether each is empty, as far as the graph and saturation tell. They need no model of the assertions."""
    tracked = reasoner.budget.tracked(entities)
    return {entity: reasoner.is_empty(entity) for entity in tracked if not reasoner.needs_search(entity)}


def find_empty(
    reasoner: Reasoner, entities: Sequence[Entity], easy: Mapping[Entity, bool | Undecided] | None = None
) -> Emptiness:
    """The ontology must not be inconsistent. `easy` are the `easy_answers`, if the caller has them."""
    found = Emptiness({}, {})
    # An easy answer never waits for a hard one, so all are saturated before any search starts.
    answers = easy_answers(reasoner, entities) if easy is None else dict(easy)
    if waiting := [entity for entity in entities if entity not in answers]:
        reasoner.budget.start_phase("empty classes, by search")
        answers |= {entity: reasoner.is_empty(entity) for entity in reasoner.budget.tracked(waiting)}
    for entity in entities:
        if isinstance(answer := answers[entity], Undecided):
            found.undecided[entity] = answer
        elif answer:
            found.empty[entity] = None
    # What needs a member of something empty is empty too, even if the budget ran out on it.
    if found.undecided and found.empty:
        needs = _told_needs(reasoner.axioms, {**found.empty, **found.undecided})
        for group in components(needs, needs.__getitem__):
            if any(needed in found.empty for entity in group for needed in needs[entity]):
                found.empty.update(dict.fromkeys(group))
        for entity in found.empty:
            found.undecided.pop(entity, None)
    return found


def find_causes(reasoner: Reasoner, empty: Mapping[Entity, None], assumptions: Assumptions) -> Causes:
    def explain(entity: Entity) -> Justification:
        goal = emptiness_of(entity)
        proof = reasoner.entails_if_consistent(goal)
        if isinstance(proof, Proved):
            return assumptions.avoided(Claim(goal), reasoner.explain(goal, proof))
        return Justification((), proof if isinstance(proof, Undecided) else None)

    def empties(axioms: Sequence[ax.Axiom], entity: Entity) -> bool:
        return bool(reasoner.follows_from(axioms, emptiness_of(entity)))

    return sort_out_causes(reasoner.axioms, empty, explain, empties)


def sort_out_causes(
    axioms: Iterable[ax.Axiom],
    empty: Mapping[Entity, None],
    explain: Callable[[Entity], Justification],
    empties: Callable[[Sequence[ax.Axiom], Entity], bool],
) -> Causes:
    """An entity is derived from another when it plainly needs a member of it, or its explanation empties that too."""
    needs = _told_needs(axioms, empty)
    explanations: dict[Entity, Justification] = {}
    while True:
        groups = list(components(needs, needs.__getitem__))
        ends = [group for group in groups if {*group}.issuperset(other for entity in group for other in needs[entity])]
        unexplained = [
            entity for group in ends for entity in group[-_EXPLAINED_OF_A_CYCLE:] if entity not in explanations
        ]
        if not unexplained:
            break
        for entity in unexplained:
            because = explanations[entity] = explain(entity)
            others = [other for other in owl.entities_in(because.axioms) if other in empty and other is not entity]
            needs[entity] += [
                other for other in others if other not in needs[entity] and empties(because.axioms, other)
            ]

    def simplest(entity: Entity) -> tuple[bool, int, bool, str]:
        because = explanations[entity].axioms
        return not because, len(because), not isinstance(entity, owl.Class), entity.iri

    chosen = {group[0]: min((entity for entity in group if entity in explanations), key=simplest) for group in ends}
    roots: dict[Entity, list[Entity]] = {}
    for group in groups:
        reached = {root: None for entity in group for other in needs[entity] for root in roots.get(other, ())}
        roots.update(dict.fromkeys(group, [chosen[group[0]]] if group[0] in chosen else sorted(reached, key=str)))
    explained = {root: explanations[root] for root in chosen.values()}
    return Causes(explained, {entity: roots[entity] for entity in empty if entity not in explained})


def repairs_of(reasoner: Reasoner, entity: Entity, because: Justification) -> list[ax.Axiom]:
    """The axioms whose removal alone lets the entity have members. Each is in every explanation."""
    goal = emptiness_of(entity)

    def is_repair(axiom: ax.Axiom) -> bool:
        verdict = reasoner.entails_if_consistent(goal, {axiom})
        if isinstance(verdict, Undecided) and isinstance(axiom, ax.DatatypeDefinition):
            # The models that the reasoner has kept took the datatype as defined.
            verdict = Reasoner((other for other in reasoner.axioms if other is not axiom), reasoner.budget).entails(
                goal
            )
        return isinstance(verdict, Refuted)

    return list(filter(is_repair, because.axioms))


_EXPLAINED_OF_A_CYCLE = 50


def _told_needs(axioms: Iterable[ax.Axiom], among: Mapping[Entity, object]) -> dict[Entity, list[Entity]]:
    needs: dict[Entity, list[Entity]] = {entity: [] for entity in among}

    def note(subject: Term, *expressions: Term) -> None:
        entity = subject.property if isinstance(subject, owl.ObjectInverseOf) else subject
        if isinstance(entity, Entity) and entity in needs:
            needs[entity] += [
                other for one in expressions for other in _needed_by(one) if other in needs and other is not entity
            ]

    for axiom in axioms if needs else ():
        if type(axiom) is ax.SubClassOf and type(axiom.sub) is owl.Class and axiom.sub not in needs:
            continue
        match axiom:
            case (
                ax.SubClassOf(sub, sup)
                | ax.SubPropertyOf(sub, sup)
                | ax.PropertyDomain(sub, sup)
                | ax.PropertyRange(sub, sup)
            ):
                note(sub, sup)
            case ax.EquivalentClasses(operands) | ax.EquivalentProperties(operands):
                for operand in operands:
                    note(operand, *operands)
            case ax.InverseObjectProperties(first, second):
                note(first, second)
                note(second, first)
    return needs


def _needed_by(expression: Term) -> list[Entity]:
    """Entities that have a member whenever the expression has."""
    match expression:
        case Entity():
            return [expression]
        case owl.ObjectInverseOf(prop) | owl.HasValue(prop, _) | owl.ObjectHasSelf(prop):
            return _needed_by(prop)
        case owl.SomeValuesFrom(prop, filler):
            return _needed_by(prop) + _needed_by(filler)
        case owl.MinCardinality(count, prop, filler) | owl.ExactCardinality(count, prop, filler) if count:
            return _needed_by(prop) + _needed_by(filler)
        case owl.ObjectIntersectionOf(operands):
            return [entity for operand in operands for entity in _needed_by(operand)]
    return []
