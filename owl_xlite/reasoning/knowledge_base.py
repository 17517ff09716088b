"""A set of axioms with all that the stages build from it and learn about it. Each part is built when first needed."""

from collections.abc import Callable, Collection, Set
from functools import cached_property, partial
from typing import Self

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.parts import Parts
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.model.term import Term
from owl_xlite.reasoning.budget import Budget, OutOfBudget
from owl_xlite.reasoning.counting.key_values import with_key_lemmas
from owl_xlite.reasoning.engines.automata.engine import AutomataEngine, may_need_automata
from owl_xlite.reasoning.engines.graph.engine import GraphEngine
from owl_xlite.reasoning.engines.graph.structure import ConstraintGraph
from owl_xlite.reasoning.engines.horn.engine import HornEngine
from owl_xlite.reasoning.engines.tableau.engine import TableauEngine
from owl_xlite.reasoning.engines.tableau.saturated import SaturatedTrees
from owl_xlite.reasoning.normal.compiler import compile_theory
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.revision import Revision, is_revision_of
from owl_xlite.reasoning.normal.theory import Theory
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.shortcuts import terminology
from owl_xlite.reasoning.shortcuts.abbreviations import Abbreviations, find_abbreviations, spelt_out
from owl_xlite.reasoning.shortcuts.only_parents import OnlyParents
from owl_xlite.reasoning.verdict import NONE, Undecided, Verdict

LARGE_SHARE = 4
"""For work that all later questions gain from. The first class of a tangled ontology may pull in most of it."""


class Engines:
    """The axioms in normal form, and the engines that search it for a model."""

    def __init__(self, base: "KnowledgeBase") -> None:
        words, budget = base.words, base.budget
        self.abbreviations = Abbreviations() if base.is_small or base.universal_role else base.find_abbreviations()
        definitions = set(self.abbreviations.definitions.values())
        axioms = [axiom for axiom in base.axioms if axiom not in definitions] if definitions else base.axioms
        compiled = partial(compile_theory, words, axioms, budget.tuning, base.universal_role)
        self._theory: Theory = with_key_lemmas(compiled(), compiled, budget)
        offered = base.take_earlier_engines() if base.take_earlier_engines else None
        earlier = offered if offered and is_revision_of(offered._theory, self._theory) else None
        self.view: View = earlier.view.moved_to(self._theory) if earlier else View(self._theory)
        self.tableau = TableauEngine(self.view, budget)
        self.horn = HornEngine(self.view, budget, self.tableau)
        self.tableau.trees = None if base.is_small else SaturatedTrees(self.horn.tree_for)
        self._axioms = axioms
        self._of_any_version: Collection[ax.Axiom] = base.axioms
        self.has_taken_over = earlier is not None
        if earlier:
            self._take_over(earlier, base.stated)
        self.automata = AutomataEngine(words, axioms, budget)
        self.automata_go_first = not base.is_small and self._has_large_models(base)
        """Otherwise they get only what the others leave undecided."""
        self.crowded_failures = 0

    def _take_over(self, earlier: "Engines", stated: frozenset[ax.Axiom]) -> None:
        self._of_any_version = stated.union(earlier._of_any_version)
        gone = self._of_any_version - stated
        self.horn.take_over(earlier.horn, Revision(earlier._theory, self.view), gone)
        self.tableau.take_over(earlier.tableau, gone)

    def _has_large_models(self, base: "KnowledgeBase") -> bool:
        """That depends on the TBox, which may be a small part of the axioms."""
        budget = base.budget
        tbox = (axiom for axiom in self._axioms if not isinstance(axiom, ax.Assertion))
        budget.begin()
        try:
            is_likely = budget.tuning.is_on("automata-first") and may_need_automata(self.view.theory)
            return is_likely and AutomataEngine(base.words, tbox, budget).has_large_models()
        except OutOfBudget:
            return True

    def concept_of(self, expression: owl.ClassExpression) -> Concept:
        definitions = self.abbreviations.used_by(expression, NONE)
        return self.view.theory.vocabulary.concept_of(spelt_out(expression, definitions))


class KnowledgeBase:
    def __init__(
        self,
        axioms: list[ax.Axiom],
        words: Vocabulary,
        budget: Budget,
        *,
        parts: Parts | None = None,
        is_small: bool = False,
        universal_role: bool = False,
    ) -> None:
        """A *small* one, such as the axioms of a proof, gets few questions, so nothing is prepared for many.

        With `universal_role`, questions may use owl:topObjectProperty though no axiom does.
        """
        self.axioms = axioms
        self.words = words
        self.budget = budget
        self.tuning = budget.tuning
        self.is_small = is_small
        self.universal_role = universal_role
        self._given_parts = parts
        self.take_earlier_engines: Callable[[], Engines | None] | None = None
        """Gives those of an earlier version of the ontology, which nobody else may use again."""
        self.members: dict[Term, Set[owl.Class]] = {}
        """For each class or property, the classes of the member that a search found."""
        self.memberless: dict[Term, Undecided | None] = {}
        """Those for which it found none, with the doubt if there may be one."""
        self.inconsistency: Verdict | None = None
        self.classes_of_something: frozenset[owl.Class] | Undecided | None = None
        self.possible_subsumers: dict[Term, Set[owl.Class]] = {}
        """The classes that every member found so far is in, for a class of which several were found."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        """Give the memory back, which the collector would not: it is paused while a command runs."""
        self.engines.horn.release()
        self.engines.tableau.release()

    @cached_property
    def stated(self) -> frozenset[ax.Axiom]:
        return frozenset(self.axioms)

    @cached_property
    def rules(self) -> frozenset[ax.Axiom]:
        return frozenset(axiom for axiom in self.axioms if type(axiom) is DLSafeRule)

    @cached_property
    def parts(self) -> Parts:
        return self._given_parts or Parts(self.axioms)

    @cached_property
    def engines(self) -> Engines:
        return Engines(self)

    @property
    def built_engines(self) -> Engines | None:
        return self.engines if "engines" in vars(self) else None

    @property
    def prefers_automata(self) -> bool:
        return self.built_engines is not None and self.engines.automata_go_first

    @cached_property
    def with_universal_role(self) -> "KnowledgeBase":
        return KnowledgeBase(self.axioms, self.words, self.budget, universal_role=True)

    @cached_property
    def el_part(self) -> "KnowledgeBase | None":
        """With a budget of its own, so that hard questions about the rest take nothing from it. None if that is all."""
        from owl_xlite.reasoning.profiles import el_part_of

        if self.is_small or len(axioms := el_part_of(self.axioms)) == len(self.axioms):
            return None
        budget = self.budget.afresh()
        budget.fit(len(self.axioms))
        part = KnowledgeBase(axioms, Vocabulary(), budget)
        part.el_part = None
        return part

    @cached_property
    def graph(self) -> ConstraintGraph:
        return ConstraintGraph(self.axioms, self.budget)

    @cached_property
    def graph_engine(self) -> GraphEngine | None:
        """None where it would not pay, and for the rare graph whose ⊥-nodes take too long to find."""
        if self.is_small or not self.tuning.is_on("graph") or self.is_terminology:
            return None
        self.budget.begin(LARGE_SHARE)
        try:
            return GraphEngine(self.graph, self.budget)
        except OutOfBudget:
            return None

    @cached_property
    def is_terminology(self) -> bool:
        return (
            len(self.axioms) >= self.tuning.terminology_axioms
            and terminology.is_rich_el(self.parts, self.tuning)
            and terminology.is_shallow(self.engines.view.theory)
            and self.tuning.takes("terminology")
        )

    @cached_property
    def only_parents(self) -> OnlyParents:
        if not self.is_terminology:
            return OnlyParents(self.graph.only_parents(), self.tuning)
        theory, left_out = self.engines.view.theory, self.engines.abbreviations.definitions.values()
        return OnlyParents(terminology.only_parents_in(theory, left_out), self.tuning)

    def find_abbreviations(self) -> Abbreviations:
        # The lambda builds the graph only if it is asked.
        return find_abbreviations(self.axioms, lambda name: self.graph.directly_below(name), self.tuning)
