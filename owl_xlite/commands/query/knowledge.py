"""An ontology as one query asks it, with the doubts and the unknown names that come up on the way."""

from collections.abc import Collection, Hashable, Iterable
from functools import cached_property

from owl_xlite.commands.premises import require_consistency
from owl_xlite.commands.query.as_written import facts_as_written, with_both_kinds
from owl_xlite.commands.query.spelling import by_value, spelt_as_written
from owl_xlite.findings.unread import unread_part
from owl_xlite.model import axioms as ax
from owl_xlite.model.cause import Cause
from owl_xlite.model.expressions import (
    BUILT_IN,
    TOP_DATA_PROPERTY,
    Class,
    DataProperty,
    Entity,
    Literal,
    NamedIndividual,
    ObjectProperty,
    PropertyExpression,
    at_least,
    entities_in,
    signature,
)
from owl_xlite.model.ontology import Ontology
from owl_xlite.model.reserved import KNOWN_TERMS
from owl_xlite.project.options import Options
from owl_xlite.reachability import components
from owl_xlite.reasoning.analysis.assertions import Assertions, data_values, inferred_assertions
from owl_xlite.reasoning.analysis.hierarchy import InferredHierarchy, infer_hierarchy
from owl_xlite.reasoning.analysis.property_values import property_values
from owl_xlite.reasoning.chase.answering import BEYOND, Found, chased_answers
from owl_xlite.reasoning.chase.asking import settle_doubt
from owl_xlite.reasoning.chase.conjunctive import (
    SAME_AS,
    Argument,
    Atom,
    Constant,
    Member,
    Query,
    Related,
    Row,
    arguments_of,
)
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.verdict import Refuted, Undecided


class Knowledge:
    def __init__(
        self,
        ontology: Ontology,
        entities: list[Entity],
        query_path: str,
        options: Options,
        reasoner: Reasoner | None = None,
    ) -> None:
        self.ontology = ontology
        self.entities = entities
        self.query_path = query_path
        self.doubts: dict[Undecided, None] = {}
        """Why answers may be missing."""
        self.unknown: dict[Entity, str] = {}
        """The names that the ontology lacks, each with the words for its kind."""
        self._reasoner = reasoner or Reasoner(ontology.premises, options.budget())
        self._maybe_inconsistent = undecided = require_consistency(ontology, self._reasoner)
        self._hierarchies: dict[tuple[type, ...], InferredHierarchy] = {}
        if undecided:
            cause = Cause("open-consistency", f"consistency was not decided: {undecided.cause}")
            self.doubts[Undecided(cause, undecided.axioms)] = None
        if unread := unread_part(ontology):
            self.doubts[Undecided(unread)] = None

    def rows(self, query: Query) -> set[Row]:
        return self._spelt(self._certain(query), query)

    def joined_rows(self, atoms: list[Atom], columns: list[str]) -> set[Row]:
        """As `rows`. Beyond the chase the Reasoner is asked row by row, so the pattern is then asked in pieces."""
        whole = Query(tuple(columns), (tuple(atoms),))
        pieces = connected(atoms, columns)
        if len(pieces) == 1:
            return self.rows(whole)
        _, found, _ = self._chased(whole)
        if not found.doubt:
            return self._spelt(found.rows, whole)
        matches: list[dict[str, Constant | None]] = [{}]
        bound: set[str] = set()
        while pieces:
            piece = max(pieces, key=lambda atoms: not bound.isdisjoint(_arguments(atoms)))
            pieces.remove(piece)
            names = tuple(name for name in columns if name in _arguments(piece))
            shared = [name for name in names if name in bound]
            index: dict[Hashable, list[dict[str, Constant | None]]] = {}
            for row in self._certain(Query(names, (tuple(piece),))):
                cells = dict(zip(names, row, strict=True))
                index.setdefault(by_value(map(cells.get, shared)), []).append(cells)
            matches = [one | other for one in matches for other in index.get(by_value(map(one.get, shared)), ())]
            bound.update(names)
        return self._spelt({tuple(map(match.get, columns)) for match in matches}, whole)

    def _spelt(self, rows: set[Row], query: Query) -> set[Row]:
        if not any(isinstance(cell, Literal) for row in rows for cell in row):
            return rows
        axioms = [*self.ontology.premises, *facts_as_written(self.ontology, query, self.entities)]
        return spelt_as_written(rows, query, axioms, lambda wider: self._chased(wider)[1].rows)

    def _certain(self, query: Query) -> set[Row]:
        query, found, is_logical = self._chased(query)
        if found.doubt and is_logical and not self._maybe_inconsistent:
            if found.doubt.cause == BEYOND and self._has_only_stated_answers(query):
                return found.rows
            settle_doubt(found, query, self._reasoner)
            if found.doubt:
                self._settle_edges(found, query)
        if found.doubt:
            self.doubts[found.doubt] = None
        return found.rows

    def _chased(self, query: Query) -> tuple[Query, Found, bool]:
        """With the query as the chase read it, and whether it matches nothing but axioms."""
        ontology, budget = self.ontology, self._reasoner.budget
        individuals = [entity for entity in self.entities if isinstance(entity, NamedIndividual)]
        written = facts_as_written(ontology, query, self.entities)
        entities = [*self.entities, *entities_in(written)]
        query = with_both_kinds(query, entities, self.query_path)
        found = chased_answers({*ontology.premises, *written}, individuals, query, budget)
        budget.start_phase("answers")
        self.unknown |= _unknown_names(query, entities)
        return query, found, not written

    def _settle_edges(self, found: Found, query: Query) -> None:
        """The pairs of one property are too many to ask about singly, but can be sifted or read from a model."""
        match query.branches:
            case ((Related(ObjectProperty() | DataProperty() as prop, str() as subject, str() as value),),) if sorted(
                query.selected
            ) == sorted([subject, value]) and prop not in (SAME_AS, TOP_DATA_PROPERTY):
                individuals = sorted(found.individuals, key=str)
                edges: Collection[tuple[Constant, Entity, Constant]]
                edges, doubt = (
                    property_values(self._reasoner, [prop], individuals)
                    if isinstance(prop, ObjectProperty)
                    else data_values(self._reasoner, [prop], individuals)
                )
                is_forward = query.selected[0] == subject
                rows: list[Row] = [(one, other) if is_forward else (other, one) for one, _, other in edges]
                found.rows = set({by_value(row): row for row in (*sorted(rows, key=str), *found.rows)}.values())
                found.doubt = doubt and found.doubt

    def _has_only_stated_answers(self, query: Query) -> bool:
        """Whether it is one pattern of a data property that nothing but an assertion can give a value.

        A model in which no individuals coincide stays one when the property loses all other values.
        """
        reasoner = self._reasoner
        match query.branches:
            case ((Related(DataProperty() as prop, subject, _),),) if prop not in BUILT_IN:
                others = (axiom for axiom in reasoner.axioms if not _gives_no_more(axiom, prop))
                if prop in entities_in(others) or reasoner.maybe_merged():
                    return False
                # An individual that no axiom names is not in the model, and may have to be one of those that are.
                unnamed = {*self.entities, subject}.difference(entities_in(reasoner.axioms))
                goals = (
                    ax.ClassAssertion(at_least(1, prop), one)
                    for one in sorted(unnamed, key=str)
                    if isinstance(one, NamedIndividual)
                )
                return all(isinstance(reasoner.entails_if_consistent(goal), Refuted) for goal in goals)
        return False

    def note_unknown(self, iris: Iterable[str]) -> None:
        """For names that may be of any kind, or only be mentioned by an annotation."""
        lacking = set(iris) - self.iris - KNOWN_TERMS - {name.iri for name in self.unknown}
        for document in self.ontology.documents if lacking else ():
            annotations = (*document.annotations, *document.unreasoned)
            lacking.difference_update(document.annotation_properties, *(one[:3] for one in annotations))
        self.unknown |= {Class(iri): "name" for iri in sorted(lacking)}

    def hierarchy(self, *kinds: type) -> InferredHierarchy:
        """Of the classes, and of the entities of these kinds."""
        if kinds not in self._hierarchies:
            entities = [entity for entity in self.entities if isinstance(entity, (Class, *kinds))]
            found = self._hierarchies[kinds] = infer_hierarchy(self._reasoner, entities)
            self.doubts.update({Undecided(question.cause): None for question in found.open})
        return self._hierarchies[kinds]

    @cached_property
    def assertions(self) -> Assertions:
        """With every property at once."""
        found = inferred_assertions(self._reasoner, self.entities)
        self.doubts.update({found.doubt: None} if found.doubt else {})
        return found

    @cached_property
    def iris(self) -> set[str]:
        return {entity.iri for entity in self.entities}

    @cached_property
    def logical_properties(self) -> set[PropertyExpression]:
        """As a query names them, which is each as an object property."""
        return {ObjectProperty(one.iri) for one in (*self.entities, SAME_AS) if isinstance(one, PropertyExpression)}


def connected(atoms: list[Atom], cut: Collection[str]) -> list[list[Atom]]:
    """The atoms that variables join, if those in `cut` join nothing."""
    links = {atom: {end for end in arguments_of(atom) if isinstance(end, str) and end not in cut} for atom in atoms}
    pieces = components(links, lambda one: [other for other in links if links[one] & links[other]])
    return [sorted(piece, key=atoms.index) for piece in pieces]


def _arguments(atoms: list[Atom]) -> set[Argument]:
    return {argument for atom in atoms for argument in arguments_of(atom)}


def _unknown_names(query: Query, entities: list[Entity]) -> dict[Entity, str]:
    known = {*entities, *BUILT_IN, SAME_AS}
    used = [(atom.type if isinstance(atom, Member) else atom.property, *arguments_of(atom)) for atom in query.atoms]
    kinds = {Class: "class", NamedIndividual: "individual"}
    lacking = [name for parts in used for name in parts if isinstance(name, Entity) and name not in known]
    return {name: kinds.get(type(name), "object or data property") for name in lacking}


def _gives_no_more(axiom: ax.Axiom, prop: DataProperty) -> bool:
    match axiom:
        case ax.DataPropertyAssertion(_, NamedIndividual(), _) | ax.DataPropertyRange() | ax.FunctionalDataProperty():
            return True
        case ax.DataPropertyDomain(_, rest) | ax.SubDataPropertyOf(_, rest) | ax.HasKey(rest, _):
            return prop not in signature(rest)
    return False
