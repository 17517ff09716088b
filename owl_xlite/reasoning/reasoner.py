"""The only door to reasoning. The engines, and what they have learnt, stay behind it."""

from collections.abc import Collection, Iterable, Iterator, Set
from functools import cached_property, partial
from itertools import islice

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.parts import Parts
from owl_xlite.reachability import walk
from owl_xlite.reasoning.budget import Budget, OutOfBudget
from owl_xlite.reasoning.counting.cycles import contexts_with_bounds
from owl_xlite.reasoning.datatypes.values import Value
from owl_xlite.reasoning.engines.automata.fragment import is_cfd
from owl_xlite.reasoning.engines.graph.constraints import Node, constraints_of
from owl_xlite.reasoning.engines.horn.contexts import Context
from owl_xlite.reasoning.engines.tableau.modelled_values import modelled_edges, modelled_values
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.justifications.lazy import LazyMinimiser
from owl_xlite.reasoning.justifications.minimiser import Minimiser
from owl_xlite.reasoning.knowledge_base import LARGE_SHARE, KnowledgeBase
from owl_xlite.reasoning.levels import Levels
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.goals import Counterexample, counterexamples
from owl_xlite.reasoning.normal.labels import ClassesIn
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.pipeline import classes_of_a_member, decide, is_needed_as_only_parent, search_for_member
from owl_xlite.reasoning.questions import CounterexampleSearch, Emptiness, Entailment, Inconsistency, users_of
from owl_xlite.reasoning.shortcuts.abbreviations import spelt_out
from owl_xlite.reasoning.shortcuts.fingerprints import in_one_another
from owl_xlite.reasoning.verdict import NONE, Proved, Refuted, Undecided, Verdict


def emptiness_of(entity: owl.Entity) -> ax.Axiom:
    return ax.SubClassOf(users_of(entity), owl.NOTHING)


def _names_individual(axiom: ax.Axiom) -> bool:
    return any(isinstance(entity, owl.NamedIndividual) for entity in owl.signature(axiom))


class Reasoner:
    """Answers depend on the set of axioms and on the order of the questions, and on nothing else."""

    def __init__(self, axioms: Iterable[ax.Axiom], budget: Budget | None = None, *, parts: Parts | None = None) -> None:
        """`parts` are those of the axioms, if the caller has them."""
        # Not from a set: in the order of their file they are partly sorted already, and lie side by side in memory.
        self.axioms = sorted(dict.fromkeys(axioms), key=str)
        self.budget = budget or Budget()
        self.budget.fit(len(self.axioms))
        self._start(Vocabulary(), parts)

    def _start(self, words: Vocabulary, parts: Parts | None) -> None:
        self._base = KnowledgeBase(self.axioms, words, self.budget, parts=parts)
        self._minimiser = Minimiser(words, self.budget, whole=self._base)
        self._members_by_class: dict[owl.Class, list[owl.Class]] = {}
        self._indexed_members = 0

    @property
    def stated(self) -> frozenset[ax.Axiom]:
        return self._base.stated

    @property
    def rules(self) -> frozenset[ax.Axiom]:
        """The SWRL rules among the axioms."""
        return self._base.rules

    @property
    def parts(self) -> Parts:
        return self._base.parts

    @cached_property
    def el_part(self) -> "Reasoner | None":
        """For the axioms that are in OWL 2 EL, unless that is all of them."""
        part = self._base.el_part
        if part is None:
            return None
        reasoner = Reasoner(part.axioms, part.budget)
        reasoner._base = part
        return reasoner

    # Questions

    def inconsistency(self, without: Set[ax.Axiom] = NONE) -> Verdict:
        """*Proved* when there is no model."""
        if without:
            return self._search_for_model(without)
        verdict = self._base.inconsistency = self._base.inconsistency or self._search_for_model(NONE)
        return verdict

    def _search_for_model(self, without: Set[ax.Axiom]) -> Verdict:
        verdict = decide(Inconsistency(self._base, without))
        if not isinstance(verdict, Proved) or self.rules.isdisjoint(verdict.axioms):
            return verdict
        if any(map(_names_individual, verdict.axioms)):
            return verdict
        # A SWRL rule binds named individuals alone, so the proof also rests on there being one.
        rest = [axiom for axiom in self.axioms if axiom not in without]
        if naming := next(filter(_names_individual, rest), None):
            return Proved(verdict.axioms | {naming}, verdict.stage)
        return Reasoner(rest, self.budget).inconsistency()

    def entails(self, goal: ax.Axiom, without: Set[ax.Axiom] = NONE, *, is_repeated: bool = False) -> Verdict:
        """Whether the goal follows when these axioms are left out.

        `is_repeated` says that the same goal is asked many times, each time with other axioms left out.
        """
        inconsistency = self.inconsistency()
        if isinstance(inconsistency, Proved) and not without.isdisjoint(inconsistency.axioms):
            inconsistency = self.inconsistency(without)
            if not isinstance(inconsistency, Proved):
                return Reasoner((axiom for axiom in self.axioms if axiom not in without), self.budget).entails(goal)
        if isinstance(inconsistency, Proved):
            return inconsistency
        verdict = self.entails_if_consistent(goal, without, is_repeated=is_repeated)
        return inconsistency if isinstance(verdict, Refuted) and isinstance(inconsistency, Undecided) else verdict

    def entails_if_consistent(
        self, goal: ax.Axiom, without: Set[ax.Axiom] = NONE, *, is_repeated: bool = False
    ) -> Verdict:
        """Like `entails`, but *refuted* only says that the goal does not follow unless everything does."""
        return decide(Entailment(self._base, goal, without, is_repeated))

    def is_empty(self, entity: owl.Entity) -> bool | Undecided:
        """For a class or a property of a consistent ontology. Gives no proof, and so is quick for thousands."""
        verdict = decide(Emptiness(self._base, entity))
        return verdict if isinstance(verdict, Undecided) else isinstance(verdict, Proved)

    def needs_search(self, entity: owl.Entity) -> bool:
        """Saturates a class or a property, and says whether `is_empty` has more to do than to look at the result."""
        base = self._base
        if self.budget.ended or self._graph_settles(entity):
            return False
        engines, stand_in = base.engines, base.only_parents.stand_in(entity)
        if stand_in in base.members or engines.automata_go_first or not base.tuning.is_on("class-context"):
            return False
        self.budget.begin(LARGE_SHARE)
        try:
            return engines.horn.shared.context_of(engines.concept_of(users_of(stand_in))).is_open
        except OutOfBudget:
            return True

    def _graph_settles(self, entity: owl.Entity) -> bool:
        engine = self._base.graph_engine
        return engine is not None and engine.is_empty(users_of(entity)) is not None

    def subsumption(self, sub: owl.Class, sup: owl.Class) -> Verdict:
        """As `entails_if_consistent`. Each member that is found rules out all the classes that it is not in."""
        base = self._base
        verdict = self.entails_if_consistent(ax.SubClassOf(sub, sup))
        if isinstance(verdict, Refuted) and verdict.classes is not None:
            possible = base.possible_subsumers.get(sub, base.members.get(sub))
            base.possible_subsumers[sub] = {name for name in verdict.classes if possible is None or name in possible}
        return verdict

    # Bounds, which spare a caller most of its questions

    def maybe_redundant(self, axioms: Collection[ax.Axiom]) -> list[ax.Axiom]:
        """Of some of the ontology's axioms, all but those that earlier work shows not to follow from the others."""
        base = self._base
        skips_parents = base.tuning.is_on("only-parent")
        unsettled = {axiom for axiom in axioms if not (skips_parents and is_needed_as_only_parent(base, axiom))}
        if base.members and base.tuning.takes("one-pass"):
            base.engines.horn.lookups.strike_off_needed(unsettled)
        return list(filter(unsettled.__contains__, axioms))

    def has_no_path(self, goal: ax.Axiom, without: Set[ax.Axiom] = NONE) -> bool:
        """Whether the graph shows that an inclusion or an equivalence of named classes does not follow.

        It presumes a consistent ontology, and unlike a question it takes no longer in a deeper hierarchy.
        """
        engine = self._base.graph_engine
        if not engine or type(goal) not in (ax.SubClassOf, ax.EquivalentClasses):
            return False
        self.budget.begin()
        try:
            return any(
                engine.is_empty(sub) is False
                and not any(self._levels.has_path(start, sup, without) for start in (sub, owl.THING))
                for sub, sup in constraints_of(goal).inclusions
                if type(sub) is type(sup) is owl.Class
            )
        except OutOfBudget:
            return False

    @cached_property
    def _levels(self) -> Levels[Node, ax.Axiom | None]:
        return Levels(self._base.graph, self.budget)

    def told_above(self, node: Node) -> list[Node]:
        """What one axiom puts a class or a property directly under."""
        return self._base.graph.directly_above(node)

    def surely_above(self, expression: owl.ClassExpression) -> Set[owl.Class]:
        """The subsumers that take no search."""
        if not self._base.tuning.takes("known-subsumers"):
            return frozenset()
        engines = self._base.engines
        concept = engines.concept_of(expression)
        self.budget.begin(LARGE_SHARE)
        try:
            # The automata give the classes of a least model, unless they had a choice of counterexamples.
            suits_automata = engines.automata_go_first and is_cfd(concept)
            if suits_automata and isinstance(member := engines.automata.rule_out(((concept,),), NONE), Refuted):
                return member.classes or frozenset()
            return ClassesIn(engines.horn.shared.context_of(concept).label, self._base.words)
        except OutOfBudget:
            return frozenset()

    def is_surely_empty(self, entity: owl.Entity) -> bool:
        """Whether that takes no search."""
        engines = self._base.engines
        self.budget.begin(LARGE_SHARE)
        try:
            return engines.horn.is_unsatisfiable(engines.concept_of(users_of(entity)))
        except OutOfBudget:
            return False

    def maybe_above(self, entity: owl.Entity) -> Collection[owl.Class] | Undecided:
        """The classes of one member of a class, or of one subject of a property. Its subsumers are among them."""
        return classes_of_a_member(self._base, entity)

    def maybe_under(self, name: owl.Class) -> list[owl.Class]:
        """Once `is_empty` has been asked of all classes: those that may be under this one.

        A class that has nothing but one parent may be missing, since its parent is there or is this class.
        """
        base = self._base
        if self._indexed_members < len(base.members):
            for other, classes in islice(base.members.items(), self._indexed_members, None):
                for above in classes if type(other) is owl.Class else ():
                    self._members_by_class.setdefault(above, []).append(other)  # type: ignore[arg-type]
            self._indexed_members = len(base.members)
        self.budget.begin(LARGE_SHARE)
        in_graph = base.graph.below([name]) if base.graph_engine else ()
        return [*self._members_by_class.get(name, ()), *(node for node in in_graph if type(node) is owl.Class)]

    def all_just_above(self, name: owl.Class) -> list[owl.Class] | None:
        """Classes whose subsumers, with owl:Thing's, are all that a satisfiable class has, if the graph tells."""
        engine = self._base.graph_engine
        if not engine or (engine.is_empty(name) is None and self._base.only_parents.stand_in(name) is name):
            return None
        above = engine.graph.directly_above
        nodes = walk(above(name), lambda node: () if type(node) is owl.Class else above(node))
        return [node for node in nodes if type(node) is owl.Class]

    def modelled_classes(self, individual: owl.Individual) -> tuple[Set[owl.Class], Set[owl.Class]] | None:
        """Those that the kept model has it in without a guess, and all that the model has it in."""
        engines, words = self._base.engines, self._base.words
        model = engines.tableau.model if isinstance(self.inconsistency(), Refuted) else None
        node = model.graph.named.get(words.concept_of(individual)) if model else None
        if model is None or node is None:
            return None
        facts = set(node.survivor()[0].label)
        return ClassesIn(model.forced_at(node), words), ClassesIn(facts, words, engines.abbreviations.genera)

    def modelled_values(self, individual: owl.Individual) -> list[tuple[owl.DataProperty, Value | owl.Literal]] | None:
        """The data values that the kept model gives it. Those that follow are among them."""
        model = self._base.engines.tableau.model
        node = model.graph.named.get(self._base.words.concept_of(individual)) if model else None
        self.budget.begin()
        return modelled_values(model.graph, node.survivor()[0]) if model and node else None

    def modelled_edges(self, individual: owl.Individual) -> list[tuple[owl.ObjectProperty, owl.NamedIndividual]] | None:
        """Its named values in the kept model. Those that follow for a property that `is_simple` are among them."""
        model = self._base.engines.tableau.model if isinstance(self.inconsistency(), Refuted) else None
        node = model.graph.named.get(self._base.words.concept_of(individual)) if model else None
        return modelled_edges(model.graph, node.survivor()[0]) if model and node else None

    def is_simple(self, prop: owl.ObjectProperty) -> bool:
        """Whether no chain can give it a pair. The normal form has one for transitivity and the universal property."""
        return not self._base.engines.view.roles.chains_below(self._base.words.role_of(prop))

    def maybe_equivalent(self, classes: Iterable[owl.Class]) -> Iterator[list[owl.Class]]:
        """Groups among all the classes that `is_empty` has found to have members. Equivalent classes share a group."""
        base, members = self._base, self._base.members
        if engine := base.graph_engine:
            for cycle in engine.cycles():
                if len(group := [name for name in cycle if engine.is_empty(name) is False]) > 1:
                    yield group
        if members:
            stand_in = base.only_parents.stand_in
            # A class that had a stand-in can be equivalent to another only if it has a subclass, and the stand-in's
            # member is in it.
            for name in classes if base.is_terminology else filter(base.graph.children.__contains__, classes):
                is_suspect = name not in members and name in members.get(stand_in(name), ())
                if is_suspect and isinstance(search_for_member(base, name), Undecided):
                    yield [name, stand_in(name)]
            yield from in_one_another(members, self._fingerprint)

    def _fingerprint(self, name: owl.Class) -> int | None:
        engines = self._base.engines
        if name in engines.abbreviations.definitions or not self._base.tuning.takes("fingerprints"):
            return None
        return engines.horn.lookups.fingerprint(self._base.words.concept_of(name))

    def maybe_merged(self) -> list[list[owl.NamedIndividual]]:
        """Groups of individuals such that those equal in every model share one."""
        base = self._base
        if isinstance(self.inconsistency(), Proved) or base.is_terminology or not base.graph.concerns_individuals:
            return []
        groups, model = base.engines.automata.same_individuals, base.engines.tableau.model
        return sorted(groups if groups is not None else model.same_individuals if model else [], key=str)

    # Justifications

    def follows_from(self, axioms: Iterable[ax.Axiom], goal: ax.Axiom) -> bool | None:
        """Whether a few of the ontology's axioms are enough for the goal; None when undecided."""
        return self._minimiser.are_enough(axioms, goal)

    def explain(self, goal: ax.Axiom | None, proof: Proved) -> Justification:
        """A minimal part of a proof of the goal, or of inconsistency when the goal is None."""
        if goal is not None and isinstance(self._base.inconsistency, Proved):
            return self._minimiser.justify(
                goal, proof.axioms, lambda few: partial(Reasoner(few, self.budget).entails, goal)
            )
        if goal is None and not self.rules.isdisjoint(proof.axioms):
            return self._minimiser.justify(None, proof.axioms, lambda few: partial(self._inconsistency_among, few))
        return self._minimiser.justify(goal, proof.axioms)

    def _inconsistency_among(self, axioms: list[ax.Axiom], without: Set[ax.Axiom]) -> Verdict:
        """An axiom that is left out must not name an individual for a SWRL rule any more, so this starts afresh."""
        return Reasoner([axiom for axiom in axioms if axiom not in without], self.budget).inconsistency()

    def explain_lazily(self, goal: ax.Axiom, proof: Proved) -> Justification:
        """As `explain`, but an easy proof is minimised only when it is read."""
        return self._lazy_minimiser.put_off(goal, proof.axioms) or self.explain(goal, proof)

    @cached_property
    def _lazy_minimiser(self) -> LazyMinimiser:
        return LazyMinimiser(self.parts, self.budget.tuning)

    # The normal form, for reasoning about finite models

    @property
    def normal_form(self) -> View:
        return self._base.engines.view

    def concept_of(self, expression: owl.ClassExpression) -> Concept:
        return self._base.engines.concept_of(expression)

    def counterexamples(self, goal: ax.Axiom) -> tuple[Iterator[Counterexample], list[ax.EquivalentClasses]]:
        """With the definitions that were spelt out in them."""
        definitions = self._base.engines.abbreviations.used_by(goal, NONE)
        return counterexamples(self._base.words, spelt_out(goal, definitions)), definitions

    def rule_out(self, concept: Concept) -> Verdict:
        return decide(CounterexampleSearch(self._base, ((concept,),), self.normal_form))

    def contexts_with_bounds(self) -> list[Context]:
        return contexts_with_bounds(self._base.engines.horn.shared, self.budget)
