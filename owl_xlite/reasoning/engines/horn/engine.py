"""Answers questions from one shared saturation, whichever axioms they leave out.

A model of the whole ontology is a model of any part of it. So to refute a question it is enough
to redo the root without the axioms left out, and to hang the shared contexts below it.
"""

from collections.abc import Iterable, Set

from owl_xlite.model.axioms import Axiom
from owl_xlite.reachability import walk
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.horn.abstraction import Abstraction
from owl_xlite.reasoning.engines.horn.cases import proof_by_cases
from owl_xlite.reasoning.engines.horn.contexts import Context
from owl_xlite.reasoning.engines.horn.local_check import Element
from owl_xlite.reasoning.engines.horn.lookups import Lookups, conjuncts
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.engines.horn.strengthening import ABoxModel, Strengthening
from owl_xlite.reasoning.engines.horn.tracing import Trace, trace
from owl_xlite.reasoning.engines.horn.tree import Tree, only_forbids
from owl_xlite.reasoning.normal.concepts import Concept, parts_of
from owl_xlite.reasoning.normal.goals import Thing
from owl_xlite.reasoning.normal.kinds import AND, AT_LEAST, NOT
from owl_xlite.reasoning.normal.labels import ClassesIn
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.verdict import Proved, Refuted


class HornEngine:
    """*Proved* means that the thing cannot exist. *Refuted* presumes a consistent ontology."""

    def __init__(self, view: View, budget: Budget, abox: ABoxModel | None = None) -> None:
        self._view = view
        self._budget = budget
        self._tuning = budget.tuning
        self._words = view.theory.vocabulary
        self.shared = Saturation(view, budget)
        self._strengthening = Strengthening(self.shared, budget, abox)
        self.lookups = Lookups(self.shared, self._strengthening, budget)
        self._trees = Strengthening(self.shared, budget, None)
        """Models without individuals, which the tableau may use while it works on theirs."""
        self._abstraction: Abstraction | None = Abstraction(self.shared, budget)
        self._partial: dict[frozenset[Axiom], Saturation] = {}

    def take_over(self, earlier: "HornEngine", revision: Revision, gone: Set[Axiom]) -> None:
        self.shared.take_over(earlier.shared, revision)
        if earlier._abstraction:
            self._abstraction = earlier._abstraction
            self._abstraction.move_to(self.shared, self._budget, revision, gone)

    def release(self) -> None:
        self._strengthening.release()
        self._trees.release()
        if self._abstraction:
            self._abstraction.release()
        for saturation in (self.shared, *self._partial.values()):
            saturation.release()

    def is_unsatisfiable(self, concept: Concept) -> bool:
        return self._words.bottom in self.shared.context_of(concept).label

    @property
    def has_narrowed(self) -> bool:
        return bool(self.shared.crowding.crowded)

    def is_crowded(self, thing: Thing) -> bool:
        """Whether saturation had to narrow links below one of its classes."""
        return not self.shared.crowding.crowded.isdisjoint(walk(thing, _demanded_by))

    def member_of(self, concept: Concept) -> Refuted | None:
        """For a concept that saturation does not find unsatisfiable."""
        model = self._strengthening.model_of(self.shared.context_of(concept), self.shared, is_private=False)
        return self._refuted(model) if model else None

    def suits_abstraction(self, view: View) -> bool:
        return self.has_narrowed and view.roles is self._view.roles and self._abstraction is not None

    def abstract_model_of(self, thing: Thing, view: View) -> Refuted | set[Axiom]:
        """Or else the axioms of a clash, which may or may not rule the thing out.

        A search that is cut short is the last, since the next would only build the same elements again.
        """
        abstraction, self._abstraction = self._abstraction, None
        assert abstraction is not None
        try:
            root = abstraction.model_of(conjuncts(thing), view)
        except BaseException:
            abstraction.release()
            raise
        self._abstraction = abstraction
        return self._refuted(root) if isinstance(root, Context) else root - view.without

    def tree_for(self, facts: Iterable[Concept], view: View) -> Context | None:
        """The root of a model of these facts that has no individuals. It may keep axioms that the view leaves out."""
        fitting = (self._partial[axioms] for axioms in reversed(self._partial) if axioms <= view.without)
        saturation = next(fitting, self.shared) if view.without else self.shared
        context = saturation.context_with(facts)
        if self._words.bottom in context.label:
            return None
        is_shared = context.view is self._view
        model = self._trees.model_of(context, self.shared if is_shared else saturation, is_private=False)
        return model.context if model and isinstance(model.context, Context) and not view.needs_own_facts else None

    def rule_out(self, thing: Thing, view: View) -> Proved | Refuted | None:
        if (proof := self.lookups.known_proof(thing, view.without)) and self._tuning.takes("known-proof"):
            return proof
        outcome = self._probe(self.shared, thing, view)
        blamed: frozenset[Axiom] = frozenset()
        redone: set[Context] = set()
        for _ in range(self._tuning.partial_redos):
            if not isinstance(outcome, Trace) or view.without.isdisjoint(outcome.axioms):
                break
            if not self._tuning.takes("partial-redo"):
                break
            # The proof leans on what was left out, so the contexts that it went through must do without too.
            redone.update(outcome.contexts)
            is_stale = outcome.axioms & view.without <= blamed
            blamed |= outcome.axioms & view.without
            outcome = self._probe(self._saturation_without(blamed, redone, is_stale), thing, view)
        is_valid = view.without.isdisjoint(outcome.axioms) if isinstance(outcome, Trace) else not view.needs_own_facts
        if not is_valid:
            whole = Saturation(view, self._budget, crowding=self.shared.crowding)
            try:
                outcome = self._probe(whole, thing, view)
            finally:
                self._drop(whole)
        return Proved(outcome.axioms) if isinstance(outcome, Trace) else outcome

    def _saturation_without(self, axioms: frozenset[Axiom], redone: set[Context], is_stale: bool) -> Saturation:
        """The latest few are kept, since many questions about empty classes leave out the same axiom."""
        saturation = self._partial.pop(axioms, None)
        if saturation is not None and is_stale:
            redone |= saturation.redone
            self._drop(saturation)
        if saturation is None or is_stale:
            saturation = Saturation(self._view.leaving_out(axioms), self._budget, self.shared, redone)
        self._partial[axioms] = saturation
        most = self._tuning.kept_contexts
        while len(self._partial) > 1 and sum(10 + each.size for each in self._partial.values()) > most:
            self._drop(self._partial.pop(next(iter(self._partial))))
        return saturation

    def _drop(self, saturation: Saturation) -> None:
        self._strengthening.forget_within(saturation)
        self._trees.forget_within(saturation)
        saturation.release()

    def _probe(self, saturation: Saturation, thing: Thing, view: View) -> Trace | Refuted | None:
        parts = conjuncts(thing)
        denials = [part for part in parts if only_forbids(part) and part.kind != NOT]
        root = saturation.complete(Context((*(part for part in parts if part not in denials), self._words.top), view))
        try:
            if denials:
                # Saturating them would give every context below the root a copy.
                if outcome := self._look_up(root, denials, saturation):
                    return outcome
                if self._words.bottom not in root.label:
                    root = saturation.complete(root.with_core_facts(denials))
            if model := self._model_of(root, saturation):
                return self._refuted(model)
            takes_cases = self._words.bottom in root.label or self._tuning.takes("cases")
            depth = self._tuning.case_depth if takes_cases else 0
            return proof_by_cases(root, saturation, self._strengthening.has_failed, depth)
        finally:
            self._strengthening.forget_private()

    def _look_up(self, root: Context, denials: list[Concept], saturation: Saturation) -> Trace | Refuted | None:
        if self._words.bottom in root.label:
            return None
        model = self._model_of(root, saturation)
        if model and model is not root and all(Tree(model, self._budget).look_up(one).holds for one in denials):
            return self._refuted(model)
        if saturation is self.shared:
            found = [self.lookups.look_up(root, one) for one in denials]
        else:
            found = [Tree(root, self._budget).look_up(one) for one in denials]
        if model is root and all(one.holds for one in found):
            return self._refuted(root)
        return next((trace(root, one.clash) for one in found if one.clash), None)

    def _model_of(self, root: Context, saturation: Saturation) -> Element | None:
        return (
            None
            if self._words.bottom in root.label
            else self._strengthening.model_of(root, saturation, is_private=True)
        )

    def _refuted(self, model: Element) -> Refuted:
        label = model.context.label
        return Refuted(ClassesIn(label if isinstance(model.context, Context) else frozenset(label), self._words))


def _demanded_by(concept: Concept) -> tuple[Concept, ...]:
    return parts_of(concept) if concept.kind in (AND, AT_LEAST) else ()
