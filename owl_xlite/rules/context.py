"""What the rules share: the ontology, its Reasoner, and answers that several of them need."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from owl_xlite.findings.finding import Finding, ShapeCoverage, UnexpandedMacro
from owl_xlite.findings.rule import Rule
from owl_xlite.findings.unexpanded import unexpanded_macros
from owl_xlite.findings.unread import unread_part
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.cause import Cause
from owl_xlite.model.expressions import Entity
from owl_xlite.model.ontology import Document, Ontology
from owl_xlite.model.term import Term
from owl_xlite.project.options import Options
from owl_xlite.reasoning.analysis.emptiness import (
    Causes,
    Emptiness,
    classes_and_properties,
    easy_answers,
    find_causes,
    find_empty,
)
from owl_xlite.reasoning.assumptions import Assumptions
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.verdict import Proved, Undecided, Verdict
from owl_xlite.rules.annotation_index import AnnotationIndex
from owl_xlite.rules.ownership import Ownership
from owl_xlite.rules.usage import Usage
from owl_xlite.syntax.render import Names

T = TypeVar("T")
_MOST_NAMED = 5


def listed(items: Sequence[T], name_of: Callable[[T], str] = str) -> str:
    more = len(items) - _MOST_NAMED
    *first, last = [*map(name_of, items[:_MOST_NAMED]), *[f"{more:,} more"] * (more > 0)]
    return f"{', '.join(first)} and {last}" if first else last


@dataclass(eq=False, repr=False)
class OpenQuestions:
    """Those that one cause left open."""

    subjects_by_question: dict[str, list[str]] = field(default_factory=dict)
    cases: list[str] = field(default_factory=list)
    axioms: set[Axiom] = field(default_factory=set)


class RuleContext:
    """`ontology`, `reasoner`, `names` and `annotations` are for any rule. The rest may change."""

    def __init__(self, ontology: Ontology, options: Options) -> None:
        self.ontology = ontology
        self.options = options
        self.noun = ontology.root.noun
        self.open_by_cause: dict[str, OpenQuestions] = {}
        self.open_redundancies: int | None = None
        """How many statements may be redundant though no finding says so; None while no rule has looked."""
        self.finite_complete = False
        self.open_searches: set[tuple[str, str]] = set()
        """Each rule that may have missed findings, with each cause."""
        self.shapes: tuple[ShapeCoverage, ...] = ()
        self.current_rule = ""
        self._shared: dict[object, Any] = {}
        self._easy_emptiness: dict[Entity, bool | Undecided] | None = None
        self.running: dict[str, Rule] = {}
        self.inherited_rules: Collection[str] = ()
        self.inherited: tuple[Finding, ...] = ()
        """The findings of those rules, which have run for another file with the same closure."""

    @cached_property
    def unexpanded_macros(self) -> tuple[UnexpandedMacro, ...]:
        return unexpanded_macros(self.ontology, self.names, expands=self.options.expand_macros)

    @cached_property
    def reasoner(self) -> Reasoner:
        return Reasoner(self.ontology.premises, self.options.budget(), parts=self.ontology.parts)

    @cached_property
    def assumptions(self) -> Assumptions:
        return Assumptions(self.reasoner, self.ontology.assumed)

    @cached_property
    def names(self) -> Names:
        return Names(self.ontology)

    @cached_property
    def annotations(self) -> AnnotationIndex:
        return AnnotationIndex(self.ontology, self.own)

    @cached_property
    def own(self) -> Ownership:
        return Ownership(self.ontology, self.options.namespaces)

    @cached_property
    def usage(self) -> Usage:
        return Usage(self.ontology)

    @cached_property
    def entities(self) -> list[Entity]:
        return classes_and_properties(self.ontology.entities)

    @cached_property
    def _places_in_data(self) -> dict[Axiom, tuple[int, int]]:
        data = enumerate(self.ontology.data)
        return {axiom: (number, place) for number, one in data for place, axiom in enumerate(one.axioms)}

    def last_in_data(self, axioms: Sequence[Axiom]) -> tuple[Axiom, Document] | tuple[None, None]:
        """Where a finding that rests on these axioms belongs, if the data states any of them."""
        places = self._places_in_data
        last = max(filter(places.__contains__, axioms), key=places.__getitem__, default=None)
        return (last, self.ontology.data[places[last][0]]) if last else (None, None)

    def shared(self, kind: Callable[["RuleContext"], T]) -> T:
        """The one object of a kind that several rules use."""
        if kind not in self._shared:
            self._shared[kind] = kind(self)
        made: T = self._shared[kind]
        return made

    def start(self, phase: str) -> None:
        self.reasoner.budget.start_phase(phase)

    def shown(self, term: Term) -> str:
        return self.names.text(term)

    def listed(self, terms: Sequence[Term]) -> str:
        return listed(terms, self.shown)

    def leave_open(
        self, question: str, why: Undecided, *about: Term | Cause, rules: Collection[str] | None = None
    ) -> None:
        """`about` is one subject of the question: a term, a group of them, or a phrase.

        `rules` are those, or the groups, that may have missed a finding. By default that is the one that runs.
        """
        self.open_searches.update((rule, why.cause) for rule in ([self.current_rule] if rules is None else rules))
        entry = self.open_by_cause.setdefault(why.cause, OpenQuestions())
        terms = [part for part in about if isinstance(part, Term)]
        subjects = [self.listed(terms)] if terms else map(str, about)
        entry.subjects_by_question.setdefault(question, []).extend(subjects)
        entry.cases.append(" ".join(part.code if isinstance(part, Cause) else str(part) for part in about) or "all")
        entry.axioms |= why.axioms

    def leave_search_open(self, rule: str, why: Undecided) -> None:
        """For a rule whose single questions would mean little to a reader."""
        if (rule, why.cause) not in self.open_searches:
            self.open_searches.add((rule, why.cause))
            entry = self.open_by_cause.setdefault(why.cause, OpenQuestions())
            entry.subjects_by_question.setdefault("whether these rules would find more", []).append(rule)
            entry.cases = entry.cases or [rule]  # A baseline that accepts the cause needs no entry for each rule.
            entry.axioms |= why.axioms

    def axioms_of(self, explanation: Justification, *about: Term | Cause) -> Sequence[Axiom]:
        if explanation.doubt:
            self.leave_open("whether the explanation is complete and minimal", explanation.doubt, *about, rules=())
        return explanation

    @cached_property
    def inconsistency(self) -> Verdict:
        if self.options.timeout is not None and self.options.runs("empty-class"):
            self.start("empty classes")  # First, since the search for a model may take all the time that is left.
            self._easy_emptiness = easy_answers(self.reasoner, self.entities)
        self.start("consistency")
        verdict = self.reasoner.inconsistency()
        if isinstance(verdict, Undecided):
            self.leave_open("whether the ontology is consistent", verdict, rules=["inconsistent-ontology"])
        return verdict

    @property
    def is_inconsistent(self) -> bool:
        return isinstance(self.inconsistency, Proved)

    @cached_property
    def emptiness(self) -> Emptiness:
        if self.is_inconsistent:
            return Emptiness({}, {})
        self.start("empty classes")
        found = find_empty(self.reasoner, self.entities, self._easy_emptiness)
        for entity, why in found.undecided.items():
            self.leave_open("whether these can have members", why, entity, rules=["empty-class", "empty-property"])
        return found

    @property
    def is_complete_only_for_el(self) -> bool:
        """Whether consistency or emptiness is open, but nothing more follows from the axioms in OWL 2 EL."""
        if "emptiness" not in vars(self) or unread_part(self.ontology):
            return False
        doubts = [one for one in (self.inconsistency, *self.emptiness.undecided.values()) if isinstance(one, Undecided)]
        return bool(doubts) and all(doubt.is_beyond_el for doubt in doubts)

    @cached_property
    def causes(self) -> Causes:
        empty = self.emptiness.empty
        self.start("explanations")
        return find_causes(self.reasoner, empty, self.assumptions)
