"""The model that showed the ontology consistent. Questions about individuals are tried in it, and then undone."""

from collections.abc import Sequence, Set

from owl_xlite.model import axioms as ax
from owl_xlite.model.expressions import NamedIndividual
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.reasons import Clash, Reason, axioms_of
from owl_xlite.reasoning.engines.tableau.retraction import Retraction
from owl_xlite.reasoning.engines.tableau.saturated import SaturatedTrees
from owl_xlite.reasoning.engines.tableau.search import Search
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.goals import Counterexample
from owl_xlite.reasoning.normal.kinds import NOMINAL, NOT
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.verdict import NONE, REFUTED, Proved, Refuted


class KeptModel:
    def __init__(self, search: Search) -> None:
        self._search = search
        self.graph = search.graph
        self._view = search.graph.view
        self._mark = search.settle()
        self._changed: dict[Node, None] = {}
        self._traced: set[Node] = set()
        self._left_open: dict[Concept, bool] = {}
        self._gone: Set[ax.Axiom] = NONE
        """Axioms of earlier versions of the ontology. Their facts stay, as do those of an axiom that is left out."""
        self.same_individuals = _sharing_nodes(self.graph.nodes)
        """The individuals that share a node. No others can be equal in every model."""

    def outdate(self, budget: Budget, trees: SaturatedTrees | None, gone: Set[ax.Axiom]) -> None:
        """Its view has moved to a revision of its theory. It is of no use until `catch_up` finds a model of that."""
        self.graph.budget, self.graph.settled_roles = budget, self._view.roles
        self._search.blocking.start_over(trees)
        self._changed, self._traced, self._left_open, self._gone = {}, set(), {}, gone

    def catch_up(self, view: View) -> Proved | Refuted | None:
        """Whether the view has no model at all. If it has one and leaves nothing out, this becomes that model."""
        graph, earlier = self.graph, self.graph.theory
        graph.theory, verdict = view.theory, None
        try:
            verdict = self.rule_out((), view, None, Revision(earlier, self._view))
        finally:
            if isinstance(verdict, Refuted) and view is self._view:
                self.same_individuals = _sharing_nodes(graph.nodes)
            else:
                graph.theory = earlier
        return verdict

    def rule_out(
        self, counterexample: Counterexample, view: View, goal: ax.Axiom | None, revision: Revision | None = None
    ) -> Proved | Refuted | None:
        """None when only a fresh start can tell."""
        search, graph = self._search, self.graph
        absent = view.without | self._gone if self._gone else view.without
        retraction = Retraction(graph, absent)
        retraction.start_with(goal)
        for attempt in range(graph.budget.tuning.retractions):
            graph.view = view
            try:
                try:
                    retraction.apply()
                    if revision:
                        search.take_in(revision)
                    roots = list(map(search.place, counterexample))
                    clash: Reason | None = search.run()
                except Clash as early:
                    clash = early.reason
                if clash is None:
                    if (view.needs_own_facts and view.roles.has_diverged) or search.doubt():
                        return None
                    if revision and view is self._view:
                        self._mark = search.settle()
                    return Refuted(graph.classes_of(roots[0])) if roots else REFUTED
                touched = [node for node in self._touched(counterexample) if node.number < graph.settled]
            finally:
                search.reset(self._mark)
                graph.view = self._view
            if not clash[0] and absent.isdisjoint(used := axioms_of(clash)):
                return Proved(used)
            if not retraction.widen(clash, touched):
                break
            if attempt >= 2:
                retraction.widen_to_neighbours()
        return None

    def _touched(self, counterexample: Counterexample) -> list[Node]:
        graph = self.graph
        named = [graph.named[thing[0]] for thing in counterexample if thing and thing[0] in graph.named]
        new = graph.nodes[graph.settled :]
        changed = (holder for holder, _, _ in graph.trail if isinstance(holder, Node))
        return list(
            dict.fromkeys(
                [*(node.survivor()[0] for node in named), *changed, *(other for node in new for other in node.edges)]
            )
        )

    def forced_at(self, node: Node) -> set[Concept]:
        """Facts of its survivor that are sure to hold in every model."""
        survivor, merging = node.survivor()
        is_sure = not (merging[0] or self._gone)
        return {fact for fact, reason in survivor.label.items() if is_sure and not reason[0]}

    def node_with(self, nominal: Concept, facts: Sequence[Concept]) -> Node | None:
        """The individual's node, once the model is extended so that it has these facts. The extension stays.

        The caller has an edge to it that the model does not get, and by which a SWRL rule may follow a chain.
        """
        search, graph = self._search, self.graph
        if nominal not in graph.named:
            return None
        node = graph.named[nominal].survivor()[0]
        # A node is outside each atom that it lacks, and whoever asks is told when it changes.
        missing = [fact for fact in facts if fact not in node.label and (fact.kind != NOT or fact.filler in node.label)]
        if not missing and (node in self._traced or not graph.theory.safe_rules_by_role):
            return node
        try:
            graph.trace_for_rules(node)
            assumption = search.new_assumption()
            for fact in facts if missing else ():
                graph.add(node, fact, assumption)
            if search.run() is not None or search.doubt():
                return None
            if any(is_left and self._denies(datatype) for datatype, is_left in self._left_open.items()):
                return None
            changed = [node for node in self._touched(()) if node.number < graph.settled and not node.parent]
            if not all(node.alive for node in changed):
                return None  # Individuals that it merged could not be told apart again.
            self._changed.update(dict.fromkeys(changed))
            self._traced.add(node)
            self._mark = search.settle()
        except Clash:
            return None
        finally:
            search.reset(self._mark)
        return node

    def leaves_open(self, datatype: Concept) -> bool:
        """Whether it keeps no value out of this datatype. If so, no extension may."""
        if datatype not in self._left_open:
            self._left_open[datatype] = not self._denies(datatype)
        return self._left_open[datatype]

    def _denies(self, datatype: Concept) -> bool:
        if datatype.negation is None:
            return False
        self.graph.budget.spend(len(self.graph.nodes) >> 2)
        return any(node.is_data and datatype.negation in node.label for node in self.graph.nodes)

    def take_changed(self) -> list[Node]:
        changed, self._changed = list(self._changed), {}
        return changed


def _sharing_nodes(nodes: list[Node]) -> list[list[NamedIndividual]]:
    merged = {node.survivor()[0]: None for node in nodes if node.merged and not node.parent}
    names = ([fact.name for fact in node.label if fact.kind == NOMINAL] for node in merged)
    groups = (sorted((name for name in group if isinstance(name, NamedIndividual)), key=str) for group in names)
    return [group for group in groups if len(group) > 1]
