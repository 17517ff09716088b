"""What follows about the roles of a theory, with some axioms left out.

Property chains are read left corner first. When an edge completes the start of a chain, the rest
of the chain becomes nested universals that end in a PATH concept. This builds the usual automaton
lazily, and only the states that some edge reaches.
"""

from collections.abc import Collection, Iterable, Set

from owl_xlite.model.axioms import Axiom
from owl_xlite.model.cause import Cause
from owl_xlite.reachability import reachable
from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, PATH, SELF
from owl_xlite.reasoning.normal.non_simple import NOT_SIMPLE, RestrictedRoles
from owl_xlite.reasoning.normal.theory import Axioms, Chain, Theory
from owl_xlite.reasoning.verdict import Undecided

IRREGULAR = Cause("irregular-chains", "the property chains are cyclic, which OWL 2 DL forbids")


class RoleBox:
    def __init__(self, theory: Theory, without: Set[Axiom], whole: "RoleBox | None" = None) -> None:
        self._theory = theory
        self._whole = whole
        """The box with nothing left out. What it found without the missing axioms stands here too."""
        self._concepts = theory.vocabulary
        self._without = without
        self._supers: dict[Role, dict[Role, Axioms]] = {}
        self._limited_supers: dict[Role, list[Role]] = {}
        self._limited_roles_seen = 0
        self._onward_chains: dict[tuple[Role, Role], dict[Chain, Axioms]] = {}
        self._left_corners: dict[Role, dict[Role, None]] = {}
        self._restricted: RestrictedRoles | None = None
        self._spellings: dict[Role, dict[Role, None]] = {}
        self._chains_below: dict[Role, list[Chain]] = {}
        self._arrivals: dict[Role, list[Rule]] = {}
        self._steps: dict[Role, dict[Concept, list[Rule]]] = {}
        self._unfolded: dict[Concept, list[Rule]] = {}
        self._around_loops: dict[tuple[Concept, Concept], list[Rule]] = {}
        self._flat_chains: dict[Chain, Axioms | None] = {}
        self.spared_by: set[Axiom] = whole.spared_by if whole else set()
        """The axioms on whose word some box of this theory has not followed a chain."""
        self.has_diverged = False
        """Whether it has taken a step otherwise than the whole box does."""

    @property
    def whole(self) -> "RoleBox":
        return self._whole or self

    def _kept(self, axioms: Axioms) -> bool:
        return self._without.isdisjoint(axioms)

    def _all_kept(self, rules: list[Rule]) -> bool:
        return not rules or all(self._kept(rule.axioms) for rule in rules)

    def supers(self, role: Role) -> dict[Role, Axioms]:
        """The roles that contain this one, each with the axioms that say so."""
        found = self._supers.get(role)
        if found is None:
            found = self._supers[role] = dict.fromkeys((role, *role.implies), ())
            queue = list(found)
            for current in queue:
                for parent, axioms in self._theory.parents_by_role.get(current, ()):
                    if parent not in found and self._kept(axioms):
                        found[parent] = found[current] + axioms
                        queue.append(parent)
        return found

    def limited_supers(self, role: Role) -> list[Role]:
        """Those of `supers` that some maximum is about."""
        limited = self._concepts.limited_roles
        if self._limited_roles_seen < len(limited):  # A question may bring a new one.
            self._limited_supers, self._limited_roles_seen = {}, len(limited)
        found = self._limited_supers.get(role)
        if found is None:
            found = self._limited_supers[role] = [above for above in self.supers(role) if above in limited]
        return found

    def subs(self, roles: Iterable[Role]) -> dict[Role, None]:
        children = self._theory.children_by_role
        return reachable(roles, lambda role: [child for child, axioms in children.get(role, ()) if self._kept(axioms)])

    def chains_into(self, roles: Iterable[Role]) -> list[Chain]:
        chains = self._theory.chains_by_implied
        return [chain for role in roles for chain in chains.get(role, ()) if self._kept(chain.axioms)]

    def chains_below(self, role: Role) -> list[Chain]:
        """Empty exactly when the role is simple."""
        found = self._chains_below.get(role)
        if found is None:
            found = self._chains_below[role] = (
                self.chains_into(self.subs([role])) if self._theory.chains_by_implied else []
            )
        return found

    def starts(self, role: Role) -> dict[Role, None]:
        """The roles that a path starting with this role may spell."""
        found = self._left_corners.get(role)
        if found is None:
            found = self._left_corners[role] = dict.fromkeys(self.supers(role))
            queue = list(found)
            for current in queue:
                for chain in self._theory.chains_by_first.get(current, ()):
                    if chain.implied not in found and self._kept(chain.axioms):
                        fresh = [above for above in self.supers(chain.implied) if above not in found]
                        found.update(dict.fromkeys(fresh))
                        queue += fresh
        return found

    def spelling(self, role: Role) -> dict[Role, None]:
        """The roles of the edges that a path which spells this role may have."""

        def within(one: Role) -> list[Role]:
            return [*self.subs([one]), *(step for chain in self.chains_into([one]) for step in chain.steps)]

        return self._spellings.get(role) or self._spellings.setdefault(role, reachable([role], within))

    def steps(self, edge: Role, universals: Iterable[Concept]) -> list[Rule]:
        """What these universals give the far end of an edge."""
        known = self._steps.get(edge) or self._steps.setdefault(edge, {})
        goals = self.whole.starts(edge)
        rules: list[Rule] = []
        for universal in universals:
            step = known.get(universal) if universal.role in goals else NO_RULES
            if step is None:
                step = self.step(edge, universal)
            if step:
                rules += step
        return rules

    def step(self, edge: Role, universal: Concept) -> list[Rule]:
        known = self._steps.get(edge) or self._steps.setdefault(edge, {})
        step = known.get(universal)
        if step is None:
            step = self._whole.step(edge, universal) if self._whole else None
            if step is None or not self._all_kept(step):
                self.has_diverged = self._whole is not None
                step = self._continue(universal.role, edge, universal.filler, (universal,), not universal.count)
            known[universal] = step or NO_RULES
        return step

    def around(self, loop: Concept, universal: Concept) -> list[Rule]:
        """What a universal gives its own bearer, by way of a self loop."""
        rules = self._around_loops.get((loop, universal))
        if rules is None and self._whole and self._all_kept(known := self._whole.around(loop, universal)):
            return known
        if rules is None:
            steps = self.step(loop.role, universal) + self.step(loop.role.inverse, universal)
            rules = self._around_loops[loop, universal] = [
                Rule(one.head, (loop, universal), one.axioms) for one in steps
            ]
        return rules

    def unfold(self, concept: Concept) -> list[Rule]:
        """What a compound concept gives its own bearer."""
        if concept.kind == AT_LEAST and not self.arrivals(concept.role.inverse):
            return NO_RULES  # Without an entry in the table, which most minimums would make.
        rules = self._unfolded.get(concept)
        if rules is None:
            kind, premises, rules = concept.kind, (concept,), []
            if kind == AND:
                rules = [Rule(part, premises) for part in concept.parts]
            elif kind == AT_LEAST:
                rules = [Rule(rule.head, premises, rule.axioms) for rule in self.arrivals(concept.role.inverse)]
            elif kind == PATH and self._whole and self._all_kept(self._whole.unfold(concept)):
                rules = self._whole.unfold(concept)
            elif kind == PATH:
                self.has_diverged = self._whole is not None
                rules = self._continue(concept.role, concept.seen, concept.filler, premises)
            elif kind == SELF:
                ends = self.arrivals(concept.role) + self.arrivals(concept.role.inverse)
                rules = [Rule(rule.head, premises, rule.axioms) for rule in ends]
            self._unfolded[concept] = rules or NO_RULES
        return rules

    def _continue(
        self, goal: Role, seen: Role, filler: Concept, premises: tuple[Concept, ...], by_chains: bool = True
    ) -> list[Rule]:
        if goal not in self.starts(seen):
            return []
        above = self.supers(seen)
        rules = [Rule(filler, premises, above[goal])] if goal in above else []
        for chain, axioms in self._chains_from(seen, goal).items() if by_chains else ():
            rest, shortcut = self._after(goal, chain, filler)
            if (why := self._why_flat(chain)) is not None:
                rules.append(
                    Rule(self._concepts.only_on_edges(chain.steps[1], rest), premises, axioms + shortcut + why)
                )
                continue
            for step in reversed(chain.steps[1:]):
                rest = self._concepts.only(step, rest)
            rules.append(Rule(rest, premises, axioms + shortcut))
        return rules

    def _why_flat(self, chain: Chain) -> Axioms | None:
        """Why r ∘ t ⊑ r need follow only the edges of t: r also takes in each step of every chain that implies t.

        With r ∘ s ⊑ r and s ∘ t ⊑ t, the path r s t is read as (r s) t, and so need not be read as r (s t) too.
        """
        if chain not in self._flat_chains:
            role, last = chain.implied, chain.steps[-1]
            loops = {one.steps[1]: one for one in self.chains_into([role]) if one.steps[:-1] == (role,)}
            steps = [step for one in self.chains_below(last) for step in one.steps]
            taken_in = [
                next((why + loops[above].axioms for above, why in self.supers(step).items() if above in loops), None)
                for step in (steps if chain.steps[:-1] == (role,) and last is not role else [])
            ]
            is_flat = bool(taken_in) and None not in taken_in and self._theory.tuning.takes("flat-chains")
            axioms = tuple({axiom: None for why in taken_in for axiom in why or ()}) if is_flat else None
            self._flat_chains[chain] = axioms
            self.spared_by.update(axioms or ())
        return self._flat_chains[chain]

    def _chains_from(self, seen: Role, goal: Role) -> dict[Chain, Axioms]:
        """Those that lead on to the goal, less any that another covers, as `hasPart` covers the inverse of `partOf`."""
        found = self._onward_chains.get((seen, goal))
        if found is None and self._whole:
            found = self._whole._chains_from(seen, goal)
            if not all(self._kept(axioms) for axioms in found.values()):
                found = None
        if found is None:
            found = self._onward_chains[seen, goal] = {}
            candidates = [
                (chain, axioms + chain.axioms)
                for role, axioms in self.supers(seen).items()
                for chain in self._theory.chains_by_first.get(role, ())
                if self._kept(chain.axioms) and goal in self.starts(chain.implied)
            ]
            for chain, axioms in sorted(candidates, key=lambda candidate: candidate[0].implied is not goal):
                cover, why = self._cover_among(found, chain) or (chain, axioms)
                # The cover cites why it is one, so a view that leaves those axioms out does not reuse it.
                found[cover] = found.get(cover, ()) + why
        return found

    def _cover_among(self, others: Iterable[Chain], chain: Chain) -> tuple[Chain, Axioms] | None:
        for other in others:
            if (why := self._why_covered(chain, other)) is not None and self._theory.tuning.takes("covered-chains"):
                self.spared_by.update(why)
                return other, why
        return None

    def _why_covered(self, chain: Chain, cover: Chain) -> Axioms | None:
        if len(chain.steps) != len(cover.steps):
            return None
        inclusions = [(cover.implied, chain.implied), *zip(chain.steps[1:], cover.steps[1:], strict=True)]
        if not all(sup in self.supers(sub) for sub, sup in inclusions):
            return None
        return tuple(axiom for sub, sup in inclusions for axiom in self.supers(sub)[sup])

    def _after(self, goal: Role, chain: Chain, filler: Concept) -> tuple[Concept, Axioms]:
        """What holds where the chain ends, and the axioms that let it be said so briefly."""
        seen = chain.implied
        if seen is goal and chain.steps[-1] is goal:
            return filler, ()  # The universal on the last step is the one that it began with, as for transitivity.
        if (
            filler.kind == PATH
            and goal in self.supers(seen)
            and filler.seen in self.supers(goal)
            and seen in self.supers(filler.seen)
        ):
            same_state = self.supers(seen)[goal] + self.supers(goal)[filler.seen] + self.supers(filler.seen)[seen]
            return filler, same_state
        nested, inner = 0, filler
        while inner.kind in (ALL, PATH):
            nested += inner.kind == PATH and inner.role is goal
            inner = inner.filler
        if nested > 2:
            return self._concepts.gap(Undecided(IRREGULAR, frozenset(chain.axioms))), ()
        return self._concepts.path(goal, seen, filler), ()

    def arrivals(self, edge: Role) -> list[Rule]:
        """What the far end of every edge of this role gets: ranges, and a clash if the role is empty."""
        rules = self._arrivals.get(edge)
        if rules is None:
            rules = self._arrivals[edge] = [
                Rule(rule.head, (), rule.axioms + axioms)
                for role, axioms in self.supers(edge).items()
                for rule in self._theory.ranges_by_role.get(role, NO_RULES)
                if self._kept(rule.axioms)
            ]
            if (clash := self.conflict([edge])) is not None:
                rules.append(Rule(self._concepts.bottom, (), clash))
        return rules

    @property
    def restricted(self) -> RestrictedRoles:
        if self._restricted is None:
            if self._whole and not self._whole.restricted:
                self._restricted = self._whole.restricted
            else:
                self._restricted = RestrictedRoles(self._theory, self._without, self)
        return self._restricted

    def bans_on_chains(self, maximum: Concept) -> list[Concept]:
        """Where these hold, no chain leads to anything that the maximum counts, so it is enough to count edges."""
        bans = []
        for chain in self.chains_below(maximum.role):
            ban = self._concepts.negate(maximum.filler)
            for step in reversed(chain.steps):
                ban = self._concepts.only(step, ban)
            bans.append(ban)
        return bans

    def counted_beyond(self, limits: Iterable[Concept], edges: Collection[Role]) -> Concept | None:
        """One of these limits on a non-simple role that a path may break, if it starts with one of these edges."""
        for limit in limits if self._theory.chains_by_implied else ():
            if self.chains_below(limit.role) and any(limit.role in self.starts(edge) for edge in edges):
                return limit
        return None

    def unless_simple(self, role: Role, axioms: Axioms = ()) -> Undecided | None:
        """The gap that counting this role leaves, since edges that chains imply are never drawn."""
        chains = self.chains_below(role)
        return Undecided(NOT_SIMPLE, frozenset(axioms + chains[0].axioms)) if chains else None

    def conflict(self, roles: Iterable[Role]) -> Axioms | None:
        """Why no pair can be in all these roles, if that is so."""
        disjointness = self._theory.disjointness_by_role
        roles = list(roles)
        for direction in (roles, [role.inverse for role in roles]) if disjointness else ():
            places: dict[Axiom, tuple[int, Axioms]] = {}
            above = {role: axioms for edge in direction for role, axioms in self.supers(edge).items()}
            for role, axioms in above.items():
                for place, axiom in disjointness.get(role, ()):
                    if axiom not in self._without:
                        first, its_axioms = places.setdefault(axiom, (place, axioms))
                        if first != place:
                            return (axiom, *axioms, *its_axioms)
        return None

    def loop_conflict(self, edge: Role) -> Axioms | None:
        """Why nothing has this role to itself, if that is so."""
        for role, axioms in self.supers(edge).items():
            for axiom in self._theory.irreflexive.get(role, ()):
                if axiom not in self._without:
                    return (axiom, *axioms)
        return None
