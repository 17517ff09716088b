"""Blocking: a node need not be expanded when it can have a copy of the successors of its *blocker*.

It can when their labels are equal and the same cardinality restrictions count their parents. That
is pairwise anywhere blocking, less the parts of the parent's label that the node cannot tell.

A signature stays a blocker after its node has changed, for the old subtree is still a piece of a model. That fails
only for an *anchored* subtree, one with an edge to a root: the root could change without the copy being told.
"""

from collections.abc import Hashable, Iterable

from owl_xlite.reachability import walk
from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.saturated import SaturatedTrees
from owl_xlite.reasoning.normal.kinds import AT_LEAST


class Blocking:
    def __init__(self, graph: Expansion, key_reach: int, trees: SaturatedTrees | None) -> None:
        self._trees = None if key_reach else trees
        self._graph = graph
        self._key_reach = key_reach
        self.anonymous_root: Node | None = None
        self.blocked: set[Node] = set()
        """Among the nodes of the last update, as are the signatures."""
        self.signatures: set[Hashable] = set()
        self._updated: list[Node] = []
        self._looked_at: set[Node] = set()
        self._is_whole = True
        self._settled_blocked: set[Node] = set()
        self._settled_signatures: set[Hashable] = set()
        self._anchored_blockers: set[Node] = set()
        self._is_outdated = False

    def start_over(self, trees: SaturatedTrees | None) -> None:
        """After an edit no subtree is known to be a piece of a model, so all nodes are looked at until it settles."""
        self._trees = None if self._key_reach else trees
        self._is_outdated = True

    def update(self) -> list[Node]:
        """Work out which new or changed nodes are blocked, or lie below one that is. Returns those that were freed."""
        graph = self._graph
        self._is_whole = self._is_outdated or bool(
            graph.disturbed and (self._key_reach or not self._anchored_blockers.isdisjoint(graph.disturbed))
        )
        changed = sorted(walk(graph.disturbed, _children), key=lambda node: node.number)
        nodes = self._updated = graph.nodes[:] if self._is_whole else changed + graph.nodes[graph.settled :]
        settled = frozenset() if self._is_whole else self._settled_signatures
        blocked = self.blocked = set()
        signatures = self.signatures = set()
        self._looked_at = set(nodes[: len(nodes) if self._is_whole else len(changed)])
        graph.budget.spend(len(nodes))
        for node in nodes:
            parent = node.parent
            if parent is None or node.is_data or not node.alive:
                continue
            if self.is_blocked(parent):
                blocked.add(node)
            elif node.depth > self._key_reach:
                signature = self._signature(node, parent)
                # Below an individual, a copy might find its blocker's named neighbour to be its own parent as well.
                wanted = signature if parent.parent or parent is self.anonymous_root else (signature,)
                is_known = wanted in signatures or wanted in settled
                if is_known or (
                    self._trees and self._trees.can_replace(graph, node, parent, node.snapshot or frozenset())
                ):
                    blocked.add(node)
                    continue
                if parent.parent or parent is self.anonymous_root:
                    signatures.add(signature)
                if not _has_edge_to_root(node):
                    signatures.add((signature,))
        return [node for node in nodes if node in self._settled_blocked and node.alive and node not in blocked]

    def is_blocked(self, node: Node) -> bool:
        return node in self.blocked or (node in self._settled_blocked and node not in self._looked_at)

    @property
    def has_settled_blocks(self) -> bool:
        return bool(self._settled_blocked)

    def settle(self) -> None:
        """Keep the result of the last update, for later runs to build on."""
        if self._is_whole:
            self._settled_signatures, self._is_outdated = set(), False
        self._settled_signatures |= self.signatures
        self._settled_blocked.difference_update(self._updated)
        self._settled_blocked |= self.blocked
        anchors = [
            node for node in self._updated if node.parent and node not in self.blocked and _has_edge_to_root(node)
        ]
        ancestors = walk(anchors, lambda node: [node.parent] if node.parent else [])
        self._anchored_blockers.update(
            node for node in ancestors if node.parent and (node.parent.parent or not _has_edge_to_root(node))
        )

    def _signature(self, node: Node, parent: Node) -> Hashable:
        label = node.snapshot = node.snapshot or frozenset(node.label)
        self._graph.budget.spend(len(label) >> 3)
        upwards = node.edges[parent]
        if self._key_reach:
            return label, frozenset(upwards), frozenset(parent.label)
        supers = self._graph.view.roles.supers
        looking_up = [
            concept
            for role in upwards
            for above in [supers(role)]
            for concept in (*node.maximums, *[fact for fact in label if fact.kind == AT_LEAST])
            if concept.role in above and concept.filler in parent.label
        ]
        return (label, frozenset(looking_up)) if looking_up else label


def _children(node: Node) -> Iterable[Node]:
    return (other for other in node.edges if other.parent is node and other.alive)


def _has_edge_to_root(node: Node) -> bool:
    return any(
        other.parent is None and other is not node.parent and other.value is None for other, _ in node.neighbours()
    )
