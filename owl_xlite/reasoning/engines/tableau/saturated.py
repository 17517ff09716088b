"""Where saturation already has a model of a node's label, the node need not be expanded."""

from collections.abc import Callable, Iterable

from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.normal.concepts import Concept, innermost
from owl_xlite.reasoning.normal.kinds import AT_LEAST, NOMINAL
from owl_xlite.reasoning.normal.labels import Described
from owl_xlite.reasoning.normal.view import View


class SaturatedTrees:
    def __init__(self, tree_for: Callable[[Iterable[Concept], View], Described | None]) -> None:
        """`tree_for` gives the root of a tree that is a model, and has no individuals."""
        self._tree_for = tree_for
        self._view: View | None = None
        self._trees: dict[frozenset[Concept], Described | None] = {}

    def can_replace(self, graph: Expansion, node: Node, parent: Node, label: frozenset[Concept]) -> bool:
        """Whether there is a tree with the node's facts, which the parent could not tell from the node."""
        if not graph.budget.tuning.is_on("saturated-trees"):
            return False
        if graph.traces and any(innermost(fact) in graph.traces for fact in label):
            return False
        if graph.view is not self._view:
            self._view, self._trees = graph.view, {}
        if label not in self._trees:
            graph.budget.spend(len(label) >> 1)
            has_successors = any(fact.kind == AT_LEAST and not fact.role.ends_in_data for fact in label)
            self._trees[label] = self._tree_for(node.label, graph.view) if has_successors else None
        tree, box, upwards = self._trees[label], graph.view.roles, node.edges[parent]
        if tree is None:
            return False
        graph.budget.spend(4 + (len(tree.universals) >> 2))
        looked_for = [*(node.watchers or ()), *(one.filler for one in parent.maximums if one.filler.kind <= NOMINAL)]
        return (
            all(rule.head in parent.label for role in upwards for rule in box.steps(role, tree.universals))
            and not any(maximum.role in box.starts(role) for role in upwards for maximum in tree.maximums)
            and not any(concept in tree.label and concept not in label for concept in looked_for)
            and graph.budget.tuning.takes("saturated-trees")
        )
