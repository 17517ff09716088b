"""Answers questions with the tableau."""

from collections.abc import Sequence, Set

from owl_xlite.model import axioms as ax
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.tableau.expansion import SavedPhases
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.kept_model import KeptModel
from owl_xlite.reasoning.engines.tableau.lone_assertions import LoneAssertions
from owl_xlite.reasoning.engines.tableau.reasons import Clash, Reason, axioms_of
from owl_xlite.reasoning.engines.tableau.recent_models import RecentModels
from owl_xlite.reasoning.engines.tableau.saturated import SaturatedTrees
from owl_xlite.reasoning.engines.tableau.search import Search
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.goals import Counterexample
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.verdict import REFUTED, Proved, Refuted, Verdict


class TableauEngine:
    """*Proved* means that the counterexample cannot exist."""

    def __init__(self, view: View, budget: Budget) -> None:
        self._view = view
        self._budget = budget
        self._saved_phases: SavedPhases = {}
        self._lone: LoneAssertions | None = None
        self._recent = RecentModels()
        self.trees: SaturatedTrees | None = None
        self.model: KeptModel | None = None
        self._has_sure_model = False
        self.earlier_model: KeptModel | None = None
        """Of the latest version of the ontology that had one, until this version has its own."""

    def take_over(self, earlier: "TableauEngine", gone: Set[ax.Axiom]) -> None:
        self._saved_phases = earlier._saved_phases
        model = earlier.model if earlier._has_sure_model else earlier.earlier_model
        # Keys and rules still bind the names that are gone. That is sound if those can mean an individual that is left.
        if model and any(individual.is_named for individual in self._view.theory.individuals):
            model.outdate(self._budget, self.trees, gone)
            self.earlier_model = model

    def catch_up(self, view: View) -> Proved | Refuted | None:
        """As `rule_out_everything`, but from the earlier model."""
        verdict = self.earlier_model.catch_up(view) if self.earlier_model else None
        if isinstance(verdict, Refuted) and view is self._view:
            self._keep(self.earlier_model, verdict)
        return verdict

    def _keep(self, model: KeptModel | None, verdict: Verdict) -> None:
        self.model, self._has_sure_model, self.earlier_model = model, isinstance(verdict, Refuted), None

    def rule_out_everything(self, view: View, folding: bool = False) -> Verdict:
        """Whether there is no model at all. A model of the whole theory is kept."""
        search, is_kept = Search(view, self._budget, self._saved_phases, folding, self.trees), False
        try:
            verdict = _decide(search, () if view.theory.individuals else ((),), everyone=True)
            if (
                not isinstance(verdict, Proved)
                and view is self._view
                and view.theory.individuals
                and (isinstance(verdict, Refuted) or not self.model)
            ):
                self._keep(KeptModel(search), verdict)
                is_kept = True
            return verdict
        finally:
            if not is_kept:
                search.graph.release()

    def rule_out(
        self, counterexample: Counterexample, view: View, folding: bool = False, keeps_model: bool = False
    ) -> Verdict:
        """Builds only what the question touches, so *refuted* presumes a consistent ontology.

        `keeps_model` is for a question that will be asked again, through `refute_again`.
        """
        search = Search(view, self._budget, self._saved_phases, folding, self.trees)
        graph, is_kept = search.graph, False
        try:
            verdict = _decide(search, counterexample, everyone=False)
            if isinstance(verdict, Refuted) and keeps_model and not search.has_everyone:
                self._recent.keep(counterexample, search)
                is_kept = True
            return verdict
        finally:
            if not is_kept:
                graph.release()

    def refute_again(self, counterexample: Counterexample, view: View) -> Refuted | None:
        return REFUTED if self._recent.has_model(counterexample, view) else None

    def release(self) -> None:
        self._recent.release()
        if self.model:
            self.model.graph.release()

    def is_lone(self, assertion: ax.Assertion) -> bool:
        """Whether one of the theory's assertions plainly does not follow from the rest, SWRL rules apart."""
        if self._lone is None and self.model:
            self._lone = LoneAssertions(self.model.graph)
        return self._lone is not None and self._lone.includes(assertion)

    def node_with(self, nominal: Concept, facts: Sequence[Concept]) -> Node | None:
        return self.model.node_with(nominal, facts) if self.model else None

    def leaves_open(self, datatype: Concept) -> bool:
        return self.model.leaves_open(datatype) if self.model else not self._view.theory.individuals

    def take_changed(self) -> list[Node]:
        return self.model.take_changed() if self.model else []


def _decide(search: Search, counterexample: Counterexample, everyone: bool) -> Verdict:
    clash: Reason | None
    try:
        roots = [search.place(thing) for thing in counterexample]
        if everyone:
            search.add_everyone()
        clash = search.run()
    except Clash as early:
        clash = early.reason
    if clash is not None:
        return Proved(axioms_of(clash))
    return search.doubt() or (Refuted(search.graph.classes_of(roots[0])) if roots else REFUTED)
