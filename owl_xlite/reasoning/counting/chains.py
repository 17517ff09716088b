"""Where a model may have to be infinite.

An edge that a minimum calls for is *counted* if a maximum or a key limits its far end. Any other edge can lead to
a thing that the model has already. So a class has a finite model, if it has any, unless it may start an endless chain
of counted edges. This file looks for such chains in a graph of what may lead to what, which errs towards finding them.
"""

from collections.abc import Hashable, Iterable, Sequence

from owl_xlite.reachability import components, reachable
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule, parts_of
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, AT_MOST, NOMINAL, NOT_SELF, OR, SELF
from owl_xlite.reasoning.normal.view import View


def within(view: View, concept: Concept) -> Sequence[Concept]:
    """What a maximum counts is either in its filler or outside."""
    if concept.kind == AT_MOST:
        return concept.filler, view.theory.vocabulary.negate(concept.filler)
    return parts_of(concept)


class CountedChains:
    """A node is a concept, a rule with two premises, or a role, which stands for the far end of its edges."""

    def __init__(self, view: View, asked: Iterable[Concept]) -> None:
        self._view = view
        theory, box = view.theory, view.roles
        self._here: dict[Hashable, list[Hashable]] = {}
        """What else may hold of the same thing."""
        concepts = reachable([*theory.heads(), *asked], lambda concept: within(view, concept))
        limits = [one for one in concepts if one.kind == AT_MOST and not one.role.ends_in_data]
        self._minimums = [one for one in concepts if one.kind == AT_LEAST and not one.role.ends_in_data]
        keys = [key for key in theory.dependency_by_marker.values() if not key.named_only]
        steps = [step for key in keys for path in (*key.determinants, key.dependent) for step in path]
        self._has_keys = bool(keys)
        self._limited = {limit.role: None for limit in limits}
        self._limited.update({way: None for step in steps if not step.ends_in_data for way in (step, step.inverse)})
        loopless = [one.role for one in concepts if one.kind == NOT_SELF]
        is_outside_dl = bool(box.restricted) or any(map(box.chains_below, [*self._limited, *loopless]))
        self._counted = {one: None for one in self._minimums if self._limits_of(one.role.inverse)}
        self._is_loose = {
            limit.role for limit in limits if limit.count > 1 or limit.filler is not theory.vocabulary.top
        }
        self._is_loose.update(way for step in steps for way in (step, step.inverse))
        if self._counted:
            self._connect(concepts)
        self._endless = self._on_cycles() if self._counted else []
        has_names = bool(theory.individuals) or any(one.kind == NOMINAL for one in concepts)
        self.is_unseen = is_outside_dl or bool(self._endless and theory.safe_rules and has_names)
        """Whether a limit on the pairs that a chain implies, or a SWRL rule, may force an infinite model too."""

    def clusters(self, targets: Iterable[Concept]) -> list[list[Concept]]:
        """Those that may start an endless chain, in groups that share none."""
        if not self._endless:
            return []
        sources: dict[Hashable, list[Hashable]] = {}
        for node in self._here:
            for onward in self._onward(node, counted_only=False):
                sources.setdefault(onward, []).append(node)
        top = self._view.theory.vocabulary.top
        owners = reachable(self._endless, lambda node: sources.get(node, ()))
        if top in owners:
            return [list(targets)]

        def neighbours(node: Hashable) -> list[Hashable]:
            return [other for other in (*sources.get(node, ()), *self._onward(node, False)) if other in owners]

        cluster_of = {node: place for place, part in enumerate(components(owners, neighbours)) for node in part}
        found: dict[int, list[Concept]] = {}
        for target in targets:
            if target in cluster_of:
                found.setdefault(cluster_of[target], []).append(target)
        return list(found.values())

    def _add(self, node: Hashable, *onward: Hashable) -> None:
        self._here.setdefault(node, []).extend(onward)

    def _limits_of(self, role: Role) -> list[Role]:
        return [above for above in self._view.roles.supers(role) if above in self._limited]

    def _connect(self, concepts: Iterable[Concept]) -> None:
        theory, box = self._view.theory, self._view.roles
        edges: dict[Role, None] = {}
        for rule in theory.rules():
            self._add(rule.premises[0], rule if len(rule.premises) > 1 else rule.head)
            if len(rule.premises) > 1:
                self._add(rule.premises[1], rule)
                self._here[rule] = [rule.head]
        for concept in concepts:
            if concept.kind in (AND, OR):
                self._add(concept, *concept.parts)
            elif concept.kind in (ALL, AT_MOST):
                self._add(("along", concept.role), *within(self._view, concept))
            elif concept.kind in (AT_LEAST, SELF):
                self._add(concept, concept.role.inverse, *([concept.role] if concept.kind == SELF else []))
                edges.update({concept.role: None, concept.role.inverse: None})
        for minimum in self._minimums:  # A limit may make one thing of the successors of two.
            for limited in self._limits_of(minimum.role):
                self._add(("under", limited), minimum.filler, minimum.role)
        for individual, links in theory.links_by_individual.items():
            self._add(individual, *(part for role, value, _ in links for part in (role.inverse, value)))
            edges.update({role.inverse: None for role, _, _ in links})
        for role, rules in theory.ranges_by_role.items():
            self._add(("along", role), *(rule.head for rule in rules))
        for node in [node for node in self._here if isinstance(node, tuple) and node[0] == "along"]:
            for edge in box.spelling(node[1]):
                self._add(edge, node)
        for edge in edges:
            self._add(edge, theory.vocabulary.top, *edge.implies, *(("under", one) for one in self._limits_of(edge)))

    def _onward(self, node: Hashable, counted_only: bool = True) -> list[Hashable]:
        here = self._here.get(node, [])
        is_step = isinstance(node, Concept) and node.kind == AT_LEAST and (not counted_only or node in self._counted)
        return [*here, node.filler, node.role] if is_step and isinstance(node, Concept) else here

    def _on_cycles(self) -> list[Hashable]:
        found: list[Hashable] = []
        starts: list[Hashable] = list(self._counted)
        for part in components(starts, self._onward):
            by_role: dict[Role, list[Concept]] = {}
            for node in part if len(part) > 1 else ():
                if isinstance(node, Concept) and node in self._counted:
                    by_role.setdefault(node.role, []).append(node)
            following = {role: self._next_roles(role, by_role) for role in by_role}
            for ring in components(following, following.__getitem__):
                is_cycle = len(ring) > 1 or ring[0] in following[ring[0]]
                found += [minimum for role in ring for minimum in by_role[role]] if is_cycle else []
        return found

    def _next_roles(self, role: Role, minimums_by_role: dict[Role, list[Concept]]) -> list[Role]:
        """A closer look at the successors by one role, in which a rule needs both of its premises."""
        met: dict[Hashable, None] = dict.fromkeys([role, *(minimum.filler for minimum in minimums_by_role[role])])
        work = list(met)
        for node in work:
            for other in self._here.get(node, ()):
                # A key can make one thing of two, which have a premise each.
                waits = isinstance(other, Rule) and not self._has_keys and not all(one in met for one in other.premises)
                if other not in met and not waits:
                    met[other] = None
                    work.append(other)
        # Where a successor can have but one value back, its parent is that value.
        limits = self._limits_of(role.inverse)
        back = limits[0] if len(limits) == 1 and limits[0] not in self._is_loose else None
        onward = [other for other, minimums in minimums_by_role.items() if not met.keys().isdisjoint(minimums)]
        return [other for other in onward if back not in self._view.roles.supers(other)]
