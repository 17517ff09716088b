"""The deterministic rules: adding facts and edges, merging nodes, and following the consequences.

         x: A    A ⊑ C                x: C ⊓ D               x: ∀r.C    x -r-> y              x: {a}    y: {a}
unfold   -------------      ⊓-rule   -----------    ∀-rule   -------------------     o-rule   ----------------
             x: C                    x: C   x: D                    y: C                           x = y

            x: ∃r.Self              x: C    x: ¬C
Self-rule   ----------     clash    -------------
             x -r-> x                     ⊥
"""

from collections.abc import Iterable

from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.datatypes.values import Value
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.implied_edges import ImpliedEdges
from owl_xlite.reasoning.engines.tableau.reasons import GIVEN, Clash, Reason, both, citing, together
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.data_atoms import facet_test_of, type_of
from owl_xlite.reasoning.normal.kinds import (
    ALL,
    AT_LEAST,
    AT_MOST,
    GAP,
    NOMINAL,
    NOT,
    NOT_SELF,
    NOTHING,
    OR,
    SELF,
    VALUES,
)
from owl_xlite.reasoning.normal.labels import ClassesIn
from owl_xlite.reasoning.normal.view import View

SavedPhases = dict[tuple[Concept | None, Concept | None, Concept], Concept]
"""The disjunct last taken at each kind of place. A backjump undoes good guesses too; this makes them again."""


class Expansion(ImpliedEdges):
    def __init__(self, view: View, budget: Budget, saved_phases: SavedPhases, is_folding: bool = False) -> None:
        super().__init__()
        self.view = view
        self.budget = budget
        self.saved_phases = saved_phases
        self.is_folding = is_folding
        """Whether nothing is blocked, and successors are tied back to older nodes to find a small finite model."""
        self.theory = view.theory
        self.words = view.theory.vocabulary
        self.meets_others = False
        """Whether this graph could interfere with individuals that it does not hold yet."""
        self.made: dict[Concept, tuple[tuple[Node, ...], ...]] = {}
        """The successors made for each minimum, when a search tries to use them again."""
        self.left_without_value: dict[Node, None] = {}
        """Data nodes that keys or rules compare, and that had values enough for a graph of `room_to_grow` nodes."""
        self.room_to_grow = 1 << 60
        self.settled = 0
        """How many nodes belong to an earlier model that this run builds on."""
        self.settled_roles = view.roles
        self.disturbed: dict[Node, None] = {}
        """Those of them that are no roots, and have changed."""
        self._reviewed: dict[Node, None] = {}
        self.traces = {}
        self.unheeded: dict[Rule, None] = {}
        """The rules that would have fired, had their axioms not been left out."""

    def new_node(self, parent: Node | None, is_data: bool = False) -> Node:
        self.budget.spend(10)
        node = Node(len(self.nodes), parent, is_data)
        self.nodes.append(node)
        if is_data:
            node.label[self.words.top] = GIVEN
        else:
            self.add(node, self.words.top, GIVEN)
        return node

    def node_of(self, name: Concept | Value) -> tuple[Node, Reason]:
        """The node of a nominal or a value, and why it is that node."""
        node = self.named.get(name)
        if node is None:
            node = self.new_node(None, not isinstance(name, Concept) or name.is_data)
            self.put(self.named, name, node)
            if isinstance(name, Concept):
                node.origin, node.name = name, name if name.is_named and not name.is_data else None
                self.add(node, name, GIVEN)
                self.newcomers.items.append(name)
            else:
                node.value = name
        return node.survivor()

    def add(self, node: Node, concept: Concept, reason: Reason) -> None:
        label = node.label
        if concept in label:
            return
        if concept.negation in label:
            raise Clash(both(reason, label[concept.negation or concept]))
        if concept.kind == NOTHING:
            raise Clash(reason)
        label[concept] = reason
        node.snapshot = None
        self.trail.append((node, None, concept))
        self.facts.items.append((node, concept))

    def classes_of(self, node: Node) -> ClassesIn:
        """As they are now."""
        return ClassesIn({concept for concept in node.survivor()[0].label if not concept.kind}, self.words)

    def relation(self, roles: dict[Role, Reason], wanted: Role) -> Reason | None:
        """Why an edge is in a role, if it is."""
        for role, reason in roles.items():
            axioms = self.view.roles.supers(role).get(wanted)
            if axioms is not None:
                return citing(reason, axioms)
        return None

    def propagate(self) -> None:
        facts, items = self.facts, self.facts.items
        while True:
            while facts.taken < len(items):
                start = facts.taken
                facts.taken = len(items)
                self.budget.spend(2 * (len(items) - start))
                for node, concept in items[start:]:
                    if node.alive:
                        self._process(node, concept)
            if self.newcomers:
                self._draw_assertions(self.newcomers.take())
            elif not self.new_roots:
                return
            elif (root := self.new_roots.take()).alive:
                self.catch_up(root)

    def fire(self, node: Node, rules: list[Rule], reason: Reason) -> None:
        label, without = node.label, self.view.without
        for rule in rules:
            if rule.head not in label:
                if not without or without.isdisjoint(rule.axioms):
                    self.add(node, rule.head, (reason[0], reason, rule.axioms))
                else:
                    self.put(self.unheeded, rule, None)

    def fire_atom(self, node: Node, atom: Concept) -> None:
        label = node.label
        reason = label[atom]
        if rules := self.theory.rules_by_premise.get(atom):
            self.fire(node, rules, reason)
        if partners := self.theory.rules_by_pair.get(atom):
            self.budget.spend(min(len(partners), len(label)) >> 3)
            present = (
                [one for one in partners if one in label]
                if len(partners) <= len(label)
                else [one for one in label if one in partners]
            )
            for partner in present:
                self.fire(node, partners[partner], both(reason, label[partner]))

    def _process(self, node: Node, concept: Concept) -> None:
        kind = concept.kind
        if node.number < self.settled:
            self._touch_settled(node, concept)
        if node.watchers and concept in node.watchers:
            self.disjunctions.items += node.watchers[concept]
        if self.traces:
            self.draw_implied_edges(node, concept)
        if concept in self.words.counted:
            self.budget.spend(len(node.edges))
            for other, _ in node.neighbours():
                self.maximums.items += [(other, maximum) for maximum in other.maximums if maximum.filler is concept]
        if kind <= NOT:
            self.fire_atom(node, concept)
            if node.is_data:
                self._test_text(node, concept)
                self.data.items.append(node)
            elif concept in self.theory.dependency_by_marker:
                self.keyed.items.append(node)
                self.meets_others = True
            if kind == NOMINAL:
                self._identify(node, concept)
            if node.name and concept in self.theory.safe_rules_by_atom:
                self.ruled.items += [(node, rule) for rule in self.theory.safe_rules_by_atom[concept]]
            return
        reason = node.label[concept]
        if kind == ALL:
            self.assign(node, "universals", (*node.universals, concept))
            self.spread(node, concept, reason)
        elif kind == OR:
            self.disjunctions.items.append((node, concept))
        elif kind == VALUES:
            self._narrow(node, concept, reason)
        elif kind == SELF:
            self.add_edge(node, node, concept.role, reason)
        elif kind == GAP:
            self.gaps.items.append((node, concept))
        else:
            self.unfold(node, concept, reason)
            if kind == AT_LEAST:
                self.minimums.items.append((node, concept))
                if concept.filler.kind == NOMINAL and concept.count == 1:
                    target, why = self.node_of(concept.filler)
                    self.add_edge(node, target, concept.role, both(reason, why))
            elif kind == AT_MOST:
                self.assign(node, "maximums", (*node.maximums, concept))
                self.maximums.items.append((node, concept))
            elif kind == NOT_SELF and (loop := self.relation(node.edges.get(node, {}), concept.role)):
                raise Clash(both(reason, loop))
            if kind in (AT_MOST, NOT_SELF) and self.view.roles.chains_below(concept.role):
                self.trace_limit(node, concept)

    def _touch_settled(self, node: Node, concept: Concept) -> None:
        self.disturb(node)
        for child in node.edges if concept.kind == AT_MOST else ():
            if child.parent is node:
                self.disturb(child)  # The tree that stands in for it may be counted.
        self._review_edges(node)

    def _review_edges(self, node: Node) -> None:
        """An edge may have met a demand by a role inclusion that is now left out. In that role it would hide from
        whatever is new at this node, so the demands at both its ends are made again."""
        if self.view.roles is self.settled_roles or node in self._reviewed:
            return
        self.put(self._reviewed, node, None)
        self.budget.spend(2 * len(node.edges))
        now, before = self.view.roles.supers, self.settled_roles.supers
        ends = [end for end, roles in node.neighbours() if any(len(now(role)) < len(before(role)) for role in roles)]
        for end in (node, *ends) if ends else ():
            self.revisit(end)
            self.retry_rules(end)
            self.disjunctions.items += [(end, fact) for fact in end.label if fact.kind == OR]

    def disturb(self, node: Node) -> None:
        if node.number < self.settled and node.parent and node not in self.disturbed:
            self.put(self.disturbed, node, None)

    def unfold(self, node: Node, concept: Concept, reason: Reason) -> None:
        self.fire(node, self.view.roles.unfold(concept), reason)
        if concept.kind == AT_MOST and (concept.filler.kind > NOMINAL or concept.filler.is_data):
            # Labels list every atom that holds, but anything else has to be decided before it is counted.
            self.add(node, self.words.only(concept.role, self.words.either_way(concept.filler)), GIVEN)

    def spread(self, node: Node, universal: Concept, reason: Reason) -> None:
        steps, universals = self.view.roles.steps, (universal,)
        self.budget.spend(len(node.edges))
        for other, roles in node.edges.items():
            if other.alive:
                for role, why in roles.items():
                    if rules := steps(role, universals):
                        self.fire(other, rules, both(reason, why))

    def _identify(self, node: Node, nominal: Concept) -> None:
        if nominal in self.theory.shared_individuals:
            self.meets_others = True
        if nominal.is_data and (datatype := type_of(self.view, nominal)):
            self.add(node, datatype, node.label[nominal])
        if nominal.is_named and not nominal.is_data:
            if node.name is None:
                self.assign(node, "name", nominal)
                self.trace_for_rules(node)
            self.retry_rules(node)
        owner, why = self.node_of(nominal)
        if owner is not node:
            self.merge(node, owner, both(node.label[nominal], why))

    def _narrow(self, node: Node, concept: Concept, reason: Reason) -> None:
        if node.value is not None:
            if node.value not in concept.values:
                raise Clash(reason)
            return
        values = concept.values if node.values is None else node.values & concept.values
        self.assign(node, "values", values)
        self.data.items.append(node)
        if values.size[1] <= 1:
            reason = self.why_values(node)
            if not values.size[1]:
                raise Clash(reason)
            self.merge(node, self.node_of(next(iter(values)))[0], reason)

    def _test_text(self, node: Node, concept: Concept) -> None:
        facet = facet_test_of(concept)
        if facet and node.value is not None and facet.holds(node.value, self.budget) == (concept.kind == NOT):
            raise Clash(node.label[concept])

    def why_values(self, node: Node) -> Reason:
        return together(reason for concept, reason in node.label.items() if concept.kind == VALUES)

    def _draw_assertions(self, individual: Concept) -> None:
        without = self.view.without
        self.budget.spend(len(self.theory.links_by_individual.get(individual, ())))
        for role, other, axiom in self.theory.links_by_individual.get(individual, ()):
            if axiom not in without:
                (start, why_start), (end, why_end) = self.node_of(individual), self.node_of(other)
                reason = GIVEN if why_start is why_end else both(why_start, why_end)
                self.add_edge(start, end, role, (reason[0], reason, (axiom,)))

    def add_edge(self, start: Node, end: Node, role: Role, reason: Reason) -> None:
        if end not in start.edges:
            self.put(start.edges, end, {})
            if end is not start:
                self.put(end.edges, start, {})
        roles = start.edges[end]
        if role in roles:
            return
        self.budget.spend(8 + (len(start.universals) + len(end.universals) >> 2))
        self.put(roles, role, reason)
        self.put(end.edges[start], role.inverse, reason)
        box = self.view.roles
        if len(roles) > 1 and self.theory.disjointness_by_role and (conflict := box.conflict(roles)) is not None:
            raise Clash(citing(together(roles.values()), conflict))
        if start is end:
            self.disjunctions.items += start.watchers.get(self.words.top, ()) if start.watchers else ()
            self._check_loop(start, role, reason)
        self._cross(start, end, role, reason)
        self._cross(end, start, role.inverse, reason)

    def carry(self, start: Node, end: Node, role: Role, reason: Reason) -> None:
        """Give the end of an edge what the role and the start's universals say."""
        box = self.view.roles
        self.fire(end, box.arrivals(role), reason)
        if start.universals:
            for rule in box.steps(role, start.universals):
                if rule.head not in end.label:
                    self.add(end, rule.head, citing(both(reason, start.label[rule.premises[0]]), rule.axioms))

    def _cross(self, start: Node, end: Node, role: Role, reason: Reason) -> None:
        """Follow up a new edge, as seen from its start."""
        self.carry(start, end, role, reason)
        if start.maximums:
            supers = self.view.roles.supers(role)
            self.maximums.items += [(start, maximum) for maximum in start.maximums if maximum.role in supers]
        if self.theory.dependency_by_marker and not start.is_data:
            self.keyed.items.append(start)
        if end.is_data and not (self.data and self.data.items[-1] is start):
            self.data.items.append(start)
        for wanted, rules in self.theory.safe_rules_by_role.items() if start.name and start.parent is None else ():
            if wanted in self.view.roles.starts(role):
                self.trace_from(start, wanted)
                self.ruled.items += [(start, rule) for rule in rules] if end.name or end.is_data else []
        if self.view.roles.restricted:
            self.guard_restrictions(start, role)
        if start.number < self.settled:
            self.disturb(start)
            self._review_edges(start)

    def _check_loop(self, node: Node, role: Role, reason: Reason) -> None:
        if (conflict := self.view.roles.loop_conflict(role)) is not None:
            raise Clash(citing(reason, conflict))
        for concept, why in node.label.items():
            if concept.kind == NOT_SELF and (loop := self.relation(node.edges[node], concept.role)):
                raise Clash(both(why, loop))

    def difference(self, one: Node, other: Node) -> Reason | None:
        """Why two nodes cannot be merged, if that is plain to see."""
        if one.value is not None and other.value is not None:
            return GIVEN
        for token, reason in one.apart:
            for its_token, its_reason in other.apart:
                if token is its_token:
                    return both(reason, its_reason)
        return None

    def set_apart(self, nodes: Iterable[Node], reason: Reason) -> None:
        token = object()
        for node in nodes:
            self.assign(node, "apart", (*node.apart, (token, reason)))

    def merge(self, one: Node, other: Node, reason: Reason) -> None:
        if (apart := self.difference(one, other)) is not None:
            raise Clash(both(reason, apart))
        kept, lost = sorted((one, other), key=lambda node: (node.value is None, node.parent is not None, node.number))
        if (
            kept.parent
            and kept.parent is not lost.parent
            and not (lost.parent and kept in (lost.parent, lost.parent.parent))
        ):
            self.make_root(kept)  # the two come from different branches, so no tree can hold the result
        self.assign(lost, "merged", (kept, reason))
        self.prune(lost)
        self.disturb(kept)
        if lost.apart:
            self.assign(kept, "apart", kept.apart + tuple((token, both(why, reason)) for token, why in lost.apart))
        for concept, why in list(lost.label.items()):
            self.add(kept, concept, both(why, reason))
        for neighbour, roles in list(lost.edges.items()):
            if neighbour.alive or neighbour is lost:
                for role, why in list(roles.items()):
                    self.add_edge(kept, kept if neighbour is lost else neighbour, role, both(why, reason))
        if kept.is_data:
            self.data.items.append(kept)
        if self.theory.dependency_by_marker and not kept.is_data:
            self.keyed.items += [kept, *(neighbour for neighbour, _ in kept.neighbours() if not neighbour.is_data)]

    def prune(self, top: Node) -> None:
        """The node that takes over grows successors of its own."""
        pruned = [top]
        for node in pruned:
            self.assign(node, "alive", False)
            self.disturb(node)
            for watching in node.watchers.values() if node.watchers else ():
                self.disjunctions.items += watching
            pruned += [child for child in node.edges if child.alive and child.parent is node]
        self.budget.spend(10 * len(pruned))

    def make_root(self, node: Node) -> None:
        self.disturb(node)
        self.assign(node, "parent", None)
        self.revisit(node)
        self.new_roots.items.append(node)

    def trace_for_rules(self, node: Node) -> None:
        """For a node with edges that were not drawn while it was named. Any other is traced by the edge itself."""
        for role in self.theory.safe_rules_by_role if node.name and node.parent is None else ():
            self.trace_from(node, role)

    def retry_rules(self, node: Node) -> None:
        self.ruled.items += [(node, rule) for rule in self.theory.safe_rules] if node.name else []

    def revisit(self, node: Node) -> None:
        """Check again that the node has the successors that it needs, and not too many."""
        self.budget.spend(len(node.label) >> 2)
        self.minimums.items += [(node, concept) for concept in node.label if concept.kind == AT_LEAST]
        self.maximums.items += [(node, maximum) for maximum in node.maximums]
