"""The calculus. K, L are contexts, and K -r-> L is a link from K to the context of its successor.

The rules are those of ELK, with the universal and functional rules of Horn-SHIQ. An existential on the left of an
inclusion is absorbed into a universal on the inverse role, so ELK's R∃+ is R∀⁻ here, and its R∘ is in `RoleBox`.

Saturation is sound for any ontology. A context that is not *open* also unravels into a model.
"""

from collections.abc import Hashable, Iterable
from typing import Any

from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.datatypes.sets import EVERY_VALUE
from owl_xlite.reasoning.horn.contexts import Across, Context, Link
from owl_xlite.reasoning.horn.counting import (
    clash_of,
    links_by_maximum,
    loop_clash,
    loop_roles,
    merger_of,
    parent_merger_of,
)
from owl_xlite.reasoning.horn.local_check import LocalCheck
from owl_xlite.reasoning.horn.tracing import trace
from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import ALL, AT_LEAST, AT_MOST, ATOM, GAP, NOMINAL, NOT, NOT_SELF, OR, SELF, VALUES
from owl_xlite.reasoning.normal.non_simple import Edge
from owl_xlite.reasoning.normal.view import View


class Saturation:
    """Contexts depend on their core alone, so all questions share them."""

    def __init__(
        self, view: View, budget: Budget, stronger: "Saturation | None" = None, redone: Iterable[Context] = ()
    ) -> None:
        """The contexts of a `stronger` saturation, which has more axioms, stand in for all but those to be `redone`."""
        self.view = view
        self._stronger, self.redone = stronger, set(redone)
        self.makes_links = True
        """Without links, the facts are still true, but no context describes a model."""
        self._budget = budget
        self._top, self._bottom = view.theory.vocabulary.top, view.theory.vocabulary.bottom
        self._contexts: dict[frozenset[Concept] | Concept, Context] = {}
        self._data_contexts: dict[frozenset[Concept] | Concept, Context] = {}
        self._plain_links: dict[Hashable, Link] = {}

    def known(self, concept: Concept) -> Context | None:
        """Between questions, every context in the table is finished."""
        return self._contexts.get(concept)

    def context_of(self, concept: Concept) -> Context:
        return self.known(concept) or self.complete(None, [concept])

    def context_with(self, core: Iterable[Concept]) -> Context:
        return self.complete(None, core)

    @property
    def size(self) -> int:
        return len(self._contexts)

    def contexts(self) -> list[Context]:
        return list(self._contexts.values())

    def contexts_of_atoms(self) -> list[Context]:
        return [context for core, context in self._contexts.items() if isinstance(core, Concept) and core.kind == ATOM]

    def release(self) -> None:
        """Break the cycles, so that the memory is given back without the collector."""
        for context in (*self._contexts.values(), *self._data_contexts.values()):
            context.release()

    def complete(self, root: Context | None, core: Iterable[Concept] = ()) -> Context:
        """Saturate a context and all that it links to. If the budget runs out, the unfinished work is forgotten."""
        tables: tuple[dict[Any, Any], ...] = (self._contexts, self._data_contexts, self._plain_links)
        sizes = [len(table) for table in tables]
        root = root or self._context(dict.fromkeys(core), False)
        if root.finished and not root.todo:
            return root
        try:
            self._finish(self._saturate(root))
        except BaseException:
            for table, size in zip(tables, sizes, strict=True):
                while len(table) > size:
                    if isinstance(forgotten := table.popitem()[1], Context):
                        forgotten.release()
            raise
        return root

    def _context(self, core: dict[Concept, Rule | None], is_data: bool) -> Context:
        table = self._data_contexts if is_data else self._contexts
        own = [concept for concept in core if concept is not self._top]
        key = own[0] if len(own) == 1 else frozenset(own) or self._top
        context = table.get(key)
        if context is None and self._stronger:
            context = (self._stronger._data_contexts if is_data else self._stronger._contexts).get(key)
            context = None if context and self._must_redo(context) else context
        if context is None:
            context = table[key] = Context((*own, self._top), self.view, EVERY_VALUE if is_data else None)
            if is_data:
                context.todo.pop()  # what holds of all things does not hold of values
        return context

    def _must_redo(self, borrowed: Context) -> bool:
        if borrowed not in self.redone and self._bottom in borrowed.label:
            proof = trace(borrowed, Rule(self._bottom, (self._bottom,)))
            self._budget.spend(10 + 4 * len(proof.axioms))
            if not self.view.without.isdisjoint(proof.axioms):
                self.redone.update([borrowed, *proof.contexts])
        return borrowed in self.redone

    def _parent(self, concept: Concept) -> Context:
        """A context is copied from it, so a borrowed one must owe nothing to what is left out or redone."""
        parent = self._context({concept: None}, False)
        if parent.view is not self.view:
            self._budget.spend(len(parent.label) >> 1)
            rules = filter(None, parent.label.values())
            if not all(self.view.without.isdisjoint(rule.axioms) for rule in rules) or self._leans_on_redone(parent):
                self.redone.add(parent)
                return self._context({concept: None}, False)
        return parent

    def _leans_on_redone(self, parent: Context) -> bool:
        far = [link for rule in parent.label.values() if isinstance(rule, Across) for link, _ in rule.far]
        earlier = [rule for rule in parent.label.values() if isinstance(rule, Link)]
        return any(link.target in self.redone or link.why for link in (*parent.links, *far, *earlier))

    def _saturate(self, root: Context) -> list[Context]:
        built = [root] if root.started else []  # a question's root may be given more facts
        root.finished = False
        self._work_off([root], built)
        # Merging with a parent looks two links ahead, which is further than a change is announced.
        while len(built) > 1 and self._work_off([one for one in built if one.may_count_more()], built):
            pass
        return built

    def _work_off(self, stack: list[Context], built: list[Context]) -> bool:
        """Expand these contexts and all that they call for. Says whether anything changed."""
        heirs: dict[Context, dict[Context, Rule | None]] = {}
        changed = False
        while stack:
            context = stack[-1]
            if not context.started:
                context.started = True
                built.append(context)
                if parents := self._parents(context):
                    heirs[context] = parents
                    stack += [parent for parent in parents if not parent.started]
                    continue
            before = (len(context.label), len(context.todo), context.links[:])
            if context in heirs:
                self._inherit(context, heirs.pop(context))
            unstarted = self._expand(context)
            if not unstarted:
                stack.pop()
            if before != (len(context.label), len(context.todo), context.links):
                changed = True
                stack += context.watchers or ()
                context.watchers = None
            stack += unstarted
        return changed

    def _parents(self, context: Context) -> dict[Context, Rule | None]:
        """The contexts of the classes that this one is given or told, with the rule that tells it."""
        roles = (self._stronger or self).view.roles
        if context.values is not None or context.view.roles is not roles:
            return {}
        without, top = context.view.without, self._top
        parents: dict[Context, Rule | None] = {}
        for concept in context.label:
            if concept.kind == ATOM and concept is not top:
                told = self.view.theory.rules_by_premise.get(concept, NO_RULES)
                kept = [rule for rule in told if without.isdisjoint(rule.axioms)] if without else told
                if self._contexts.get(concept) is not context and len(kept) == len(told):
                    parents[self._parent(concept)] = None
                else:
                    parents.update({self._parent(rule.head): rule for rule in kept if rule.head.kind == ATOM})
        return parents

    def _inherit(self, context: Context, parents: dict[Context, Rule | None]) -> None:
        best = max(parents, key=lambda parent: 0 if parent.todo else len(parent.label))
        why = parents[best]
        if not (best.todo or self._bottom in best.label or (why and why.premises[0] in best.label)):
            context.inherit(best, why)
            # Down a very deep hierarchy the copies add up to its square, so their memory is charged in full.
            self._budget.spend(len(best.label) >> 2 if len(best.label) < _LARGE_LABEL else 4 * len(best.label))

    def _finish(self, built: list[Context]) -> None:
        owners: dict[Context, list[Context]] = {}
        opened = []
        by_premise = self.view.theory.rules_by_premise
        for context in built:
            if self._bottom in context.label:
                context.links = []
            else:
                context.is_open = context.needs_more or self._is_locally_open(context)
            for link in context.links:
                if link.target.finished:
                    context.is_open |= link.target.is_open
                else:
                    owners.setdefault(link.target, []).append(context)
            if context.is_open:
                opened.append(context)
        for context in opened:
            for owner in owners.pop(context, ()):
                owner.is_open = True
                opened.append(owner)
        for context in built:
            context.finish(by_premise.get(context.concept, NO_RULES))

    def _is_locally_open(self, context: Context) -> bool:
        if not (context.disjunctions or context.maximums or context.counts or context.values is not None):
            return not context.label.keys().isdisjoint(self.view.theory.unnamed_key_markers)
        check = LocalCheck(context)
        is_open = not check.passes()
        context.repeated.update(dict.fromkeys(check.relied_on))
        return is_open

    def _expand(self, context: Context) -> list[Context]:
        """Apply every rule in one context, or stop early to name the contexts that must be saturated first."""
        while True:
            self._close(context)
            if self._bottom in context.label:
                return []
            if (context.unlinked or context.links) and self.makes_links:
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
        label, todo, repeated, bottom = context.unfolded_label(), context.todo, context.repeated, self._bottom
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
                _conclude(context, Rule(possible[0] if possible else self._bottom, (disjunction, *excluded)))
        return bool(context.todo)

    def _link(self, context: Context) -> None:
        """
             K: ∃r.C    K: ∀r.D    range(r) = E
        R∃-  ----------------------------------
                     K -r-> {C, D, E}
        """
        links = context.links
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
        shared = context.view.roles is self.view.roles
        passed: dict[Role, list[Rule]] = {}
        for minimum in context.unlinked or ():
            role = minimum.role
            if role not in passed:
                passed[role] = context.view.roles.steps(role, context.universals)
            key = (minimum, *passed[role]) if passed[role] else minimum
            known = self._plain_links.get(key) if shared else None
            if known is None:
                known = self._make_link(context, (minimum,), (role,), ())
                if shared:
                    self._plain_links[key] = known
            links.append(known)
        context.unlinked, context.linked_universals = None, len(context.universals)
        self._budget.spend(len(links) + (len(passed) * len(context.universals) >> 2))

    def _make_link(
        self, context: Context, sources: tuple[Concept, ...], roles: tuple[Role, ...], why: tuple[Rule, ...]
    ) -> Link:
        box = context.view.roles
        core: dict[Concept, Rule | None] = dict.fromkeys([self._top, *(source.filler for source in sources)])
        for role in roles:
            for rule in box.arrivals(role) + box.steps(role, context.universals):
                core.setdefault(rule.head, rule)
        if len(roles) > 1 and (conflict := box.conflict(roles)) is not None:
            core.setdefault(self._bottom, Rule(self._bottom, (), conflict))
        if box.restricted and (doubt := box.restricted.doubt(Edge.TREE, roles)):
            gap = self.view.theory.vocabulary.gap(doubt)
            core[gap] = Rule(gap)
        link = Link(sources, roles, why, core)
        link.target = self._context(core, roles[0].ends_in_data)
        self._budget.spend(10 + len(core) + (len(context.universals) >> 2))
        return link

    def _pull(self, context: Context) -> bool:
        """
             K -r-> L    L: ∀r⁻.C           K -r-> L    L: ⊥
        R∀⁻  --------------------      R⊥   ----------------
                     K: C                         K: ⊥

        Says whether links were merged, which calls for another round.
        """
        bottom, label, pulled = self._bottom, context.unfolded_label(), 0
        for place, link in enumerate(context.links[context.pulled :], context.pulled):
            target = link.target
            if not target.finished:
                target.watchers = target.watchers or {}
                target.watchers[context] = None
            elif place == context.pulled:
                context.pulled += 1
            if bottom in target.label:
                _conclude(context, Across(bottom, (), (), ((link, Rule(bottom, (bottom,))),)))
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
            _conclude(context, clash)
            return False
        merger = merger_of(context, counted) or parent_merger_of(context)
        if merger is None:
            return False
        for rule in merger.conclusions:
            _conclude(context, rule)
        if merger.links:
            sources = tuple(source for link in merger.links for source in link.sources)
            why = (*(reason for link in merger.links for reason in link.why), merger.why)
            context.links = [link for link in context.links if link not in merger.links]
            context.pulled = 0
            context.links.append(self._make_link(context, sources, merger.roles, why))
        return True


_LARGE_LABEL = 1000


def _conclude(context: Context, rule: Rule) -> None:
    if rule.head in context.label:
        context.repeated.setdefault(rule.head, rule)
    else:
        context.unfolded_label()[rule.head] = rule
        context.todo.append(rule.head)
