"""The rules for keys and path dependencies. Colliding nodes are found by hashing their values."""

from collections.abc import Iterator
from itertools import chain, product
from math import inf

from owl_xlite.model.cause import Cause
from owl_xlite.reasoning.engines.tableau.data import needs_a_value, try_shared_values
from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.reasons import GIVEN, Guess, Reason, both, citing, together
from owl_xlite.reasoning.normal.concepts import Role
from owl_xlite.reasoning.normal.theory import Dependency
from owl_xlite.reasoning.verdict import Undecided

UNRAVELLING = Cause("unravelled-key", "a key binds the unnamed things of an endless model")
Values = tuple[Node, ...]


class Keys:
    def __init__(self, graph: Expansion) -> None:
        self._graph = graph
        self._by_marker = graph.theory.dependency_by_marker
        self._dependencies = list(dict.fromkeys(self._by_marker.values()))
        self._holders: dict[tuple[Dependency, bool, Values], tuple[Node, ...]] = {}
        """The nodes seen with these values, on the left or on the right of a dependency. Some may have lost them."""
        paths = [
            path for one in self._dependencies if not one.named_only for path in (*one.determinants, one.dependent)
        ]
        self._key_roles = graph.theory.unnamed_key_roles
        self.reach = max(map(len, paths), default=0)
        """The longest path of a key that binds unnamed things."""

    def enforce(self) -> Guess | bool:
        """Look at the next node that changed. True when that changed the graph."""
        graph = self._graph
        for node in self._upstream(graph.keyed.take()):
            for dependency in self._binding(node):
                outcome = self._enforce(node, dependency)
                if outcome:
                    graph.keyed.taken -= 1  # look again, for there may be more to do
                    return outcome
        return False

    def _upstream(self, node: Node) -> list[Node]:
        """The nodes whose paths may lead through this one."""
        found = frontier = [node] if node.alive else []
        for _ in range(self.reach - 1):
            frontier = [
                other
                for current in frontier
                for other, roles in current.neighbours()
                if not other.is_data and self._graph.view.has_key_step_against(roles)
            ]
            found = list(dict.fromkeys(found + frontier))
            self._graph.budget.spend(len(frontier))
        return found

    def _binding(self, node: Node) -> list[Dependency]:
        without = self._graph.view.without
        marked = dict.fromkeys([self._by_marker[concept] for concept in node.label if concept in self._by_marker])
        return [one for one in marked if one.axiom not in without and (not one.named_only or _name_of(node))]

    def _follow(self, node: Node, path: tuple[Role, ...], named_only: bool) -> dict[Node, Reason]:
        graph = self._graph
        ends = {node: GIVEN}
        for role in path:
            graph.budget.spend(sum(len(start.edges) for start in ends))
            ends = {
                other: both(reason, step)
                for start, reason in ends.items()
                for other, roles in start.edges.items()
                if other.alive and (step := graph.relation(roles, role))
            }
        if named_only and path and not path[-1].ends_in_data:
            return {end: both(reason, name) for end, reason in ends.items() if (name := _name_of(end))}
        return ends

    def _enforce(self, node: Node, dependency: Dependency) -> Guess | bool:
        graph = self._graph
        for path in dependency.determinants if dependency.named_only else ():
            graph.trace_from(node, path[0])  # OWL 2 DL lets a key have a transitive or chained property.
        ends = [self._follow(node, path, dependency.named_only) for path in dependency.determinants]
        if not all(ends):
            return False
        for end in (end for found in ends for end in found):
            if end.is_data and (guess := try_shared_values(graph, end)):
                return guess
        if (
            node.parent
            and not dependency.named_only
            and all(any(end.parent is None for end in found) for found in ends)
        ):
            graph.make_root(node)  # its copies would all share these values
        for values in product(*ends):
            graph.budget.spend(4)
            for on_left in self._sides(node, dependency):
                facing = on_left if dependency.left is dependency.right else not on_left
                for other in self._holders.get((dependency, facing, values), ()):
                    if other.alive and self._equate(dependency, values, *((node, other) if on_left else (other, node))):
                        return True
                holders = self._holders.get((dependency, on_left, values), ())
                if node not in holders[-2:] and not self._is_represented(dependency, node, holders):
                    graph.put(self._holders, (dependency, on_left, values), (*holders, node))
        return False

    def _is_represented(self, dependency: Dependency, node: Node, holders: Values) -> bool:
        """Whether the latest holder has the same dependent values, so that nothing is lost by not listing this node."""
        if not holders or not holders[-1].alive or holders[-1].parent or holders[-1].number < self._graph.settled:
            return False
        own, its = (self._follow(one, dependency.dependent, False) for one in (node, holders[-1]))
        return own.keys() <= its.keys()

    def _sides(self, node: Node, dependency: Dependency) -> Iterator[bool]:
        if dependency.left in node.label:
            yield True
        if dependency.right is not dependency.left and dependency.right in node.label:
            yield False

    def _equate(self, dependency: Dependency, values: Values, left: Node, right: Node) -> bool:
        ends = [self._follow(node, dependency.dependent, False) for node in (left, right)]
        pair = next(((one, other) for one in ends[0] for other in ends[1] if one is not other), None)
        if pair is None:
            return False
        reasons: list[Reason | None] = [ends[0][pair[0]], ends[1][pair[1]]]
        for node, marker in ((left, dependency.left), (right, dependency.right)):
            reasons.append(node.label.get(marker))
            if dependency.named_only:
                reasons.append(_name_of(node))
            for path, value in zip(dependency.determinants, values, strict=True):
                reasons.append(self._follow(node, path, dependency.named_only).get(value))
        if None in reasons:
            return False
        self._graph.merge(*pair, citing(together(filter(None, reasons)), (dependency.axiom,)))
        return True

    def doubt(self, nodes: list[Node], is_endless: bool) -> Undecided | None:
        """Why the finished graph might still break a key."""
        graph = self._graph
        bound = [(node, one) for node in nodes if node.alive and not node.is_data for one in self._binding(node)]
        for dependency in dict.fromkeys(dependency for _, dependency in bound if not dependency.named_only):
            for role in chain(*dependency.determinants, dependency.dependent):
                if gap := graph.view.roles.unless_simple(role, (dependency.axiom,)):
                    return gap
        # Unravelling adds copies of the nodes that are no roots, and each copy needs a value that no other has.
        copied = [(node, one) for node, one in bound if is_endless and node.parent and not one.named_only]
        if copied:
            graph.budget.spend(len(graph.nodes))
            tree = [node for node in graph.nodes if node.alive and node.parent and not node.is_data]
            # Without a maximum to force it, a model need not be endless, and a bounded number of copies will do.
            plenty = inf if any(map(self._counts_parent, tree)) else 4 * len(graph.nodes) ** 2
            hides_paths = self.reach > 1 and any(map(self._leads_out_of_its_branch, tree))
            for node, dependency in copied:
                if hides_paths or self._copies_may_collide(node, dependency, plenty):
                    return Undecided(UNRAVELLING, frozenset([dependency.axiom]))
        return None

    def _counts_parent(self, node: Node) -> bool:
        upwards = node.edges[node.parent or node]
        return any(self._graph.relation(upwards, maximum.role) for maximum in node.maximums)

    def _leads_out_of_its_branch(self, node: Node) -> bool:
        """Part of a long path may lie behind a block. That is harmless only while all paths lead down the tree."""
        edges = [roles for other, roles in node.neighbours() if other.parent is not node]
        return node.depth > self.reach and any(
            self._graph.relation(roles, role) for roles in edges for role in self._key_roles
        )

    def _copies_may_collide(self, node: Node, dependency: Dependency, plenty: float) -> bool:
        def is_scarce(end: Node) -> bool:
            return needs_a_value(end) and end.values is not None and end.values.size[0] < plenty

        ends_by_path = [self._follow(node, path, False) for path in dependency.determinants]
        ends = list(chain(*ends_by_path))
        if self.reach > 1:
            return any(map(is_scarce, ends))
        if any(all(end.is_data and end.parent and not is_scarce(end) for end in found) for found in ends_by_path):
            return False
        # With one object property, the lender has the same parent and has met the same collisions.
        return any(end.is_data or (len(ends_by_path) > 1 and end.parent is not node) for end in ends)


def _name_of(node: Node) -> Reason | None:
    return node.label[node.name] if node.name else None
