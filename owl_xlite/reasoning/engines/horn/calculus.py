"""The rules of saturation. K, L are contexts, and K -r-> L is a link from K to the context of its successor.

They are those of ELK, with the universal and functional rules of Horn-SHIQ. An existential on the left of an
inclusion is absorbed into a universal on the inverse role, so ELK's R∃+ is R∀⁻ here, and its R∘ is in `RoleBox`.
"""

from itertools import islice

from owl_xlite.reasoning.budget import OUT_OF_STEPS, Budget
from owl_xlite.reasoning.engines.horn.contexts import Across, Context, Link
from owl_xlite.reasoning.engines.horn.counting import (
    clash_of,
    links_by_maximum,
    loop_clash,
    loop_roles,
    merger_of,
    parent_merger_of,
)
from owl_xlite.reasoning.engines.horn.table import ContextTable
from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import ALL, AT_LEAST, AT_MOST, ATOM, GAP, NOMINAL, NOT, NOT_SELF, OR, SELF, VALUES
from owl_xlite.reasoning.normal.non_simple import Edge
from owl_xlite.reasoning.normal.view import View


class Calculus:
    def __init__(self, table: ContextTable, budget: Budget, makes_links: bool) -> None:
        self._table, self._view = table, table.view
        self._budget = budget
        self._makes_links = makes_links
        self._bottom = table.view.theory.vocabulary.bottom

    def expand_locally(self, context: Context) -> None:
        """Apply the rules that need no link."""
        self._close(context)
        while self._bottom not in context.label and self._propagate_units(context):
            self._close(context)

    def expand(self, context: Context) -> list[Context]:
        """Apply every rule in one context, or stop early to name the contexts that must be saturated first."""
        while True:
            self._close(context)
            if self._bottom in context.label:
                return []
            if (context.unlinked or context.links) and self._makes_links:
                self._link(context)
                unstarted = [link.target for link in context.links[context.pulled :] if not link.target.started]
                if unstarted:
                    return unstarted
                if self._pull(context):
                    continue
            if not (context.todo or (context.disjunctions and self._propagate_units(context))):
                return []

    def _close(self, context: Context) -> None:
        """
            K: A    A ⊑ C            K: A    K: B    A ⊓ B ⊑ C           K: C    K: ¬C
        R⊑  -------------      R⊓+  -------------------------      R¬  -------------
                K: C                           K: C                         K: ⊥

             K: C ⊓ D                K: ∃r.Self    K: ∀r.C
        R⊓-  ----------     RSelf    ---------------------
             K: C   K: D                     K: C
        """
        label, todo, repeated, bottom = context.label, context.todo, context.repeated, self._bottom
        if not todo or bottom in label:
            return
        view, own = context.view, context.concept
        without, by_premise, by_pair = view.without, view.theory.rules_by_premise, view.theory.rules_by_pair
        steps = 0
        for concept in todo:
            if concept is bottom:
                break
            if concept.negation in label:
                label.setdefault(bottom, Rule(bottom, (concept, concept.negation or concept)))
                break
            kind = concept.kind
            if kind <= NOT:
                rules = by_premise.get(concept, NO_RULES)
                partners = by_pair.get(concept)
                if kind == ATOM:
                    context.fingerprint += concept.number * concept.number
                elif kind == NOMINAL:
                    context.needs_more = True
                if partners:
                    shorter, longer = (partners, label) if len(partners) <= len(label) else (label, partners)
                    steps += len(shorter) >> 3
                    for partner in shorter:
                        if partner in longer:
                            rules = rules + partners[partner]
            elif kind == ALL:
                context.universals.append(concept)
                if not context.loops:
                    continue
                rules = [rule for loop in context.loops for rule in view.roles.around(loop, concept)]
            else:
                rules = self._file(context, concept)
            for rule in rules:
                head = rule.head
                if head not in label:
                    if not without or without.isdisjoint(rule.axioms):
                        label[head] = rule
                        todo.append(head)
                elif head is own:
                    context.rederivations += (rule,)
                elif head not in repeated and label[head] is not rule:
                    repeated[head] = rule
        steps += len(todo)
        todo.clear()
        self._budget.spend(steps)

    def _file(self, context: Context, concept: Concept) -> list[Rule]:
        kind, box = concept.kind, context.view.roles
        if kind == AT_LEAST:
            context.unlinked = context.unlinked or []
            context.unlinked.append(concept)
        elif kind == AT_MOST:
            context.maximums += (concept,)
        elif kind == OR:
            context.disjunctions += (concept,)
        elif kind == VALUES and context.values is not None:
            context.values &= concept.values
            if not context.values.size[1]:
                return [Rule(self._bottom, tuple(fact for fact in context.label if fact.kind == VALUES))]
        elif kind == GAP:
            context.needs_more = True
        elif kind == NOT_SELF:
            context.needs_more |= bool(box.chains_below(concept.role))
            return [clash] if context.loops and (clash := loop_clash(context)) else []
        elif kind == SELF:
            context.loops += (concept,)
            context.needs_more |= bool(box.restricted and box.restricted.doubt(Edge.LOOP, loop_roles(context)))
            passed = [rule for universal in context.universals for rule in box.around(concept, universal)]
            return [clash] if (clash := loop_clash(context)) else box.unfold(concept) + passed
        return box.unfold(concept)

    def _propagate_units(self, context: Context) -> bool:
        """
            K: C ⊔ D    K: ¬C
        R⊔  -----------------
                  K: D
        """
        label = context.label
        for disjunction in context.disjunctions:
            possible = [part for part in disjunction.parts if part.negation not in label]
            if len(possible) < 2 and not (possible and possible[0] in label):
                excluded = [
                    part.negation for part in disjunction.parts if part.negation is not None and part not in possible
                ]
                conclude(context, Rule(possible[0] if possible else self._bottom, (disjunction, *excluded)))
        return bool(context.todo)

    def _link(self, context: Context) -> None:
        """
             K: ∃r.C    K: ∀r.D    range(r) = E
        R∃-  ----------------------------------
                     K -r-> {C, D, E}
        """
        links, crowded = context.links, self._table.crowding.crowded
        if crowded and any(minimum.filler in crowded for minimum in context.unlinked or ()):
            context.is_narrowed = True
        if context.linked_universals < len(context.universals):
            fresh = context.universals[context.linked_universals :]
            passing: dict[Role, bool] = {}
            for place, link in enumerate(links):
                for role in link.roles:
                    if role not in passing:
                        passing[role] = bool(context.view.roles.steps(role, fresh))
                    if passing[role]:
                        links[place] = self._make_link(context, link.sources, link.roles, link.why)
                        context.pulled = 0
                        break
        shared = context.view.roles is self._view.roles
        passed: dict[Role, list[Rule]] = {}
        for minimum in context.unlinked or ():
            role = minimum.role
            if role not in passed:
                passed[role] = context.view.roles.steps(role, context.universals)
            key = (minimum, *passed[role]) if passed[role] else minimum
            known = self._table.plain_links.get(key) if shared else None
            if known is None:
                known = self._make_link(context, (minimum,), (role,), ())
                if shared and not (context.is_narrowed and passed[role]):
                    self._table.plain_links[key] = known
            links.append(known)
        context.unlinked, context.linked_universals = None, len(context.universals)
        self._budget.spend(len(links) + (len(passed) * len(context.universals) >> 2))

    def _make_link(
        self, context: Context, sources: tuple[Concept, ...], roles: tuple[Role, ...], why: tuple[Rule, ...]
    ) -> Link:
        box = context.view.roles
        core = core_of_successor(context.view, sources, roles)
        narrow, is_data = len(core), roles[0].ends_in_data
        for role in roles:
            for rule in box.steps(role, context.universals):
                core.setdefault(rule.head, rule)
        self._budget.spend(10 + len(core) + (len(context.universals) >> 2))
        table, filler = self._table, sources[0].filler
        target = table.existing(core, is_data)
        # A context that describes no model anyway has little to gain from one more successor of its own.
        is_special = not target and len(core) > narrow and not is_data
        if is_special and (context.is_narrowed or table.crowding.refuses(filler)):
            core = dict(islice(core.items(), narrow))
            _add_gap(core, self._view.theory.vocabulary.gap(OUT_OF_STEPS))
            target = table.context(core, is_data)
            target.is_narrowed |= filler.kind != NOMINAL
            context.is_narrowed |= target.is_narrowed
        link = Link(sources, roles, why, core)
        link.target = target or table.context(core, is_data)
        return link

    def _pull(self, context: Context) -> bool:
        """
             K -r-> L    L: ∀r⁻.C           K -r-> L    L: ⊥
        R∀⁻  --------------------      R⊥   ----------------
                     K: C                         K: ⊥

        Says whether links were merged, which calls for another round.
        """
        bottom, label, pulled = self._bottom, context.label, 0
        for place, link in enumerate(context.links[context.pulled :], context.pulled):
            target = link.target
            if not target.finished:
                target.watchers = target.watchers or {}
                target.watchers[context] = None
            elif place == context.pulled:
                context.pulled += 1
            if bottom in target.label:
                conclude(context, clash_below(link, bottom))
                return False
            if link.returned_for < len(target.universals):
                fresh = target.universals[link.returned_for :]
                for role in link.roles:
                    for step in context.view.roles.steps(role.inverse, fresh):
                        link.returned.setdefault(step.head, step)
                link.returned_for += len(fresh)
                self._budget.spend(len(fresh))
            for head in link.returned:
                if head not in label:
                    label[head] = link
                    context.todo.append(head)
                elif head.kind != ALL and label[head] is not link:
                    context.repeated.setdefault(head, link)
            pulled += len(link.returned)
            if target.maximums or target.values is not None:
                context.counts = True
        self._budget.spend(pulled >> 2)
        return (context.counts or bool(context.maximums)) and not context.todo and self._count(context)

    def _count(self, context: Context) -> bool:
        self._budget.spend(2 * len(context.links) + len(context.maximums))
        counted = links_by_maximum(context)
        if clash := clash_of(context, counted):
            conclude(context, clash)
            return False
        merger = merger_of(context, counted) or parent_merger_of(context)
        if merger is None:
            return False
        for rule in merger.conclusions:
            conclude(context, rule)
        if merger.links:
            sources = tuple(source for link in merger.links for source in link.sources)
            why = (*(reason for link in merger.links for reason in link.why), merger.why)
            context.links = [link for link in context.links if link not in merger.links]
            context.pulled = 0
            context.links.append(self._make_link(context, sources, merger.roles, why))
        return True


def core_of_successor(view: View, sources: tuple[Concept, ...], roles: tuple[Role, ...]) -> dict[Concept, Rule | None]:
    """What it has whatever its owner passes down: the fillers of the minimums, and what the roles say."""
    box, words = view.roles, view.theory.vocabulary
    core: dict[Concept, Rule | None] = dict.fromkeys([words.top, *[source.filler for source in sources]])
    for role in roles:
        for rule in box.arrivals(role):
            core.setdefault(rule.head, rule)
    if len(roles) > 1 and (conflict := box.conflict(roles)) is not None:
        core.setdefault(words.bottom, Rule(words.bottom, (), conflict))
    if box.restricted and (doubt := box.restricted.doubt(Edge.TREE, roles)):
        _add_gap(core, words.gap(doubt))
    return core


def _add_gap(core: dict[Concept, Rule | None], gap: Concept) -> None:
    core[gap] = Rule(gap)


def clash_below(link: Link, bottom: Concept) -> Rule:
    return Across(bottom, (), (), ((link, Rule(bottom, (bottom,))),))


def conclude(context: Context, rule: Rule) -> None:
    if rule.head in context.label:
        context.repeated.setdefault(rule.head, rule)
    else:
        context.label[rule.head] = rule
        context.todo.append(rule.head)
