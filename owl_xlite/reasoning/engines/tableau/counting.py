"""The rules for minimum and maximum cardinalities."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.reasons import GIVEN, Clash, Guess, Option, Reason, both, citing, together
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.kinds import VALUES


def _counted(graph: Expansion, node: Node, restriction: Concept) -> Iterator[tuple[Node, Reason]]:
    filler, role = restriction.filler, restriction.role
    for place, (other, roles) in enumerate(node.edges.items()):
        if not place & 7:
            graph.budget.spend(4)
        fits = other.label.get(filler)
        if other.value is not None and filler.kind == VALUES:
            fits = GIVEN if other.value in filler.values else None
        if fits and other.alive and (reason := graph.relation(roles, role)):
            yield other, both(reason, fits)


def apply_at_most_rule(graph: Expansion, node: Node, maximum: Concept) -> Guess | None:
    """
            x: ≤n r.C    x -r-> y₀ … yₙ    each yᵢ: C
    ≤-rule  -----------------------------------------
                     yᵢ = yⱼ for some i, j

    The choose-rule is the universal that `Expansion.unfold` adds. Making a neighbour a root does the NN-rule's work.
    """
    counted = dict(_counted(graph, node, maximum))
    if node.parent is None:
        for other in counted:
            # Each copy of such a neighbour would count, so there must be just the one.
            if other.parent is not None and other.parent is not node:
                graph.make_root(other)
    if len(counted) <= maximum.count:
        return None
    # Merging the newest away first keeps the graph from creeping on for ever under a nominal's maximum.
    by_age = sorted(counted, key=lambda other: other.number)
    some = [by_age[-1], *by_age[: maximum.count]]
    reason = together([node.label[maximum], *(counted[other] for other in some)])
    graph.budget.spend(len(some) ** 2)
    graph.maximums.items.append((node, maximum))
    pairs = []
    for one, other in combinations(some, 2):
        if (apart := graph.difference(one, other)) is None:
            pairs.append((one, other))
        else:
            reason = both(reason, apart)
    if not pairs:
        raise Clash(reason)
    if len(pairs) == 1:
        graph.merge(*pairs[0], reason)
        return None
    # A merge that is forced comes before one that is guessed.
    for stricter in node.maximums:
        if stricter.count == 1 and len(list(_counted(graph, node, stricter))) > 1:
            return apply_at_most_rule(graph, node, stricter)

    def merge(place: int, why: Reason, failures: list[Reason]) -> None:
        for pair, failure in zip(pairs, failures, strict=False):
            graph.set_apart(pair, failure)
        graph.merge(*pairs[place], why)

    options: list[Option] = [partial(merge, place) for place in range(len(pairs))]
    return Guess(options, reason)


def is_met(graph: Expansion, node: Node, minimum: Concept) -> bool:
    """Only neighbours that are sure to be in the model count: the parent, children and roots."""
    by_token: dict[object, int] = {}
    for other, _ in _counted(graph, node, minimum):
        if other.parent is None or other.parent is node or other is node.parent or other is node:
            if minimum.count == 1:
                return True
            for token in {token for token, _ in other.apart} | ({Node} if other.value is not None else set()):
                by_token[token] = by_token.get(token, 0) + 1
    return any(count >= minimum.count for count in by_token.values())


def generate_or_reuse(graph: Expansion, node: Node, minimum: Concept) -> Guess | None:
    """Try the successors that others got for the same minimum before making new ones. All are roots."""

    def reuse(group: tuple[Node, ...], why: Reason, failures: list[Reason]) -> None:
        for other in group:
            graph.add_edge(node, other, minimum.role, why)

    def make(why: Reason, failures: list[Reason]) -> None:
        # New successors assume nothing, so they do not depend on the failures.
        group = apply_at_least_rule(graph, node, minimum, as_roots=True)
        graph.put(graph.made, minimum, (*graph.made.get(minimum, ())[-graph.budget.tuning.reused_successors :], group))

    groups = [group for group in graph.made.get(minimum, ()) if _still_meet(group, minimum)]
    if not groups:
        make(GIVEN, [])
        return None
    return Guess([*(partial(reuse, group) for group in groups), make], GIVEN)


def _still_meet(group: tuple[Node, ...], minimum: Concept) -> bool:
    """Since they were made they may have been merged, or a retraction may have taken their facts."""
    if not all(other.alive and minimum.filler in other.label for other in group):
        return False
    return len(group) == 1 or bool(set.intersection(*[{token for token, _ in other.apart} for other in group]))


def apply_at_least_rule(graph: Expansion, node: Node, minimum: Concept, as_roots: bool = False) -> tuple[Node, ...]:
    """
                 x: ≥n r.C, and x is not blocked
    ≥-rule  -----------------------------------------
            x -r-> y₁ … yₙ    yᵢ: C    yᵢ ≠ yⱼ, all new

    With n = 1 it is the ∃-rule.
    """
    reason = node.label[minimum]
    supers = graph.view.roles.supers(minimum.role)
    for maximum in node.maximums:
        # Seen by arithmetic, so that large numbers are not unrolled.
        if (
            maximum.count < minimum.count
            and maximum.role in supers
            and maximum.filler in (minimum.filler, graph.words.top)
        ):
            raise Clash(citing(both(reason, node.label[maximum]), supers[maximum.role]))
    graph.budget.spend(minimum.count)
    apart = ((object(), reason),) if minimum.count > 1 else ()
    children = tuple(
        [graph.new_node(None if as_roots else node, minimum.role.ends_in_data) for _ in range(minimum.count)]
    )
    for child in children:
        child.apart, child.origin = apart, minimum
        graph.add(child, minimum.filler, reason)
        graph.add_edge(node, child, minimum.role, reason)
    return children
