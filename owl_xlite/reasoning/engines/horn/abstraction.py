"""Models of the classes that have too many kinds of successor for saturation, found by abstraction refinement.

Saturation makes a context for each set of facts that is passed down to a filler. Here the successors for one minimum
share an *element*, which gets the facts of all of them. More facts do no harm while nothing clashes: once each element
is closed under the rules and passes its local check, the elements unravel into a model.

A clash may come from facts that different owners passed down, such as `part of some head` and `part of some trunk`.
Those become *critical*: from then on, successors share an element only if they get the same critical facts. The
elements that the clash went through are discarded, and their owners are linked again. Few facts ever become critical.

Here ⊥ means only that no model of an element was found. The axioms behind it are for another engine to judge.
"""

from collections import deque
from collections.abc import Hashable, Sequence, Set

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.datatypes.sets import EVERY_VALUE
from owl_xlite.reasoning.engines.horn.abstract_elements import AbstractElement, Blame, passed_down, target_of
from owl_xlite.reasoning.engines.horn.calculus import clash_below, conclude, core_of_successor
from owl_xlite.reasoning.engines.horn.contexts import Context, Link
from owl_xlite.reasoning.engines.horn.counting import (
    Merger,
    backwards,
    clash_of,
    counted_by,
    falls_under,
    links_by_maximum,
    merger_of,
    parent_merger_of,
)
from owl_xlite.reasoning.engines.horn.local_check import LocalCheck
from owl_xlite.reasoning.engines.horn.remedies import disjuncts_to_try, ways_to_count_less
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule, innermost
from owl_xlite.reasoning.normal.kinds import ALL, ATOM, GAP, NOMINAL, NOT_SELF, SELF
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View

_Passed = tuple[list[Concept], list[tuple[Concept, Concept]]]
"""The facts that an owner passes down, and the critical ones again, each with what stands for it in a key."""


class Abstraction:
    """All questions share the elements. Each has a root of its own."""

    def __init__(self, shared: Saturation, budget: Budget) -> None:
        self._shared = shared
        self._budget = budget
        self._view = shared.view
        self._top, self._bottom = shared.view.theory.vocabulary.top, shared.view.theory.vocabulary.bottom
        self._critical: set[Concept] = set()
        """Innermost fillers. Facts with the same one count as one, unless they are in `_told_apart`."""
        self._told_apart: set[Concept] = set()
        self._bad_guesses: set[tuple[Hashable, Concept]] = set()
        self._elements: dict[Hashable, AbstractElement] = {}
        self._discarded: list[AbstractElement] = []
        self._changed: deque[AbstractElement] = deque()
        self._unchecked: dict[AbstractElement, None] = {}
        self._round = 0
        """Each refinement starts one. Only what a root has led to since then is kept up to date."""
        self._relapses = 0
        """The clashes of this question that taught nothing new."""
        self._gone: Set[Axiom] = frozenset()
        """Axioms of earlier versions of the ontology, from which elements may still have facts."""

    def move_to(self, shared: Saturation, budget: Budget, revision: Revision, gone: Set[Axiom]) -> None:
        """After an edit. As in a refinement, the owners of what is discarded keep their facts and are linked again."""
        self._shared, self._budget, self._gone = shared, budget, gone
        for element in list(self._elements.values()):
            has_other_core = element.entrance and any(map(revision.changes_ends_of, element.entrance.roles))
            if has_other_core or self._bottom in element.label or revision.bears_on(element.label):
                self._discard(element)
        self._discarded, self._bad_guesses = [], set()
        self._round += 1

    def model_of(self, core: Sequence[Concept], view: View) -> Context | set[Axiom]:
        """The root of a model of these facts, or else the axioms of a clash. The view must have all about roles."""
        # What only this question passes down must not reach the successors of other owners.
        self._critical.update([innermost(fact) for fact in core if fact.kind == ALL])
        question = object()
        self._relapses = 0
        root = self._root(core, view, question)
        while (self._changed or self._unchecked) and not self._has_failed(root):
            self._work()
            if self._relapses > self._budget.tuning.relapses:
                self._discard(root)
                self.release()  # Stray facts have spread too far to be taken back. What is critical stays known.
            root = self._root(core, view, question) if root.is_discarded else root
            self._need(root)
        self._discard(root)
        if self._bottom not in root.label:
            return root
        blame = Blame(root, self._bottom)
        self._budget.spend(20 * len(blame.traced))
        return blame.axioms().difference(self._gone)

    def release(self) -> None:
        for element in (*self._elements.values(), *self._discarded):
            element.release()
        self._elements, self._discarded, self._changed, self._unchecked = {}, [], deque(), {}
        self._relapses = 0

    def _root(self, core: Sequence[Concept], view: View, question: Hashable) -> AbstractElement:
        root = AbstractElement((*core, self._top), view, question, ())
        if not view.without and core[0].kind == ATOM:
            root.start_from(self._shared.context_of(core[0]))
        self._need(root)
        return root

    def _need(self, start: AbstractElement) -> None:
        if start.needed_in == self._round:
            return
        start.needed_in = self._round
        needed = [start]
        for element in needed:
            if not element.is_checked:
                self._queue(element)
            for link in element.links:
                target = target_of(link)
                if target.needed_in != self._round:
                    target.needed_in = self._round
                    needed.append(target)
        self._budget.spend(2 * len(needed))

    def _has_failed(self, element: AbstractElement) -> bool:
        return self._bottom in element.label and not element.is_queued

    def _work(self) -> None:
        """Guesses wait until all that follows is derived. An element without owners waits until it gets one."""
        is_changed = bool(self._changed)
        element = self._changed.popleft() if is_changed else self._unchecked.popitem()[0]
        element.is_queued = False
        if element.is_discarded or element.needed_in != self._round or (element.entrance and not element.owners):
            element.is_checked = False
        elif is_changed:
            self._propagate(element)
        elif self._bottom not in element.label:
            self._check(element)

    def _queue(self, element: AbstractElement) -> None:
        element.is_checked = False
        if not element.is_queued:
            element.is_queued = True
            self._changed.append(element)

    # The rules

    def _propagate(self, element: AbstractElement) -> None:
        self._shared.calculus.expand_locally(element)
        if self._bottom in element.label:
            self._refine(element)
            return
        self._unchecked[element] = None
        self._unchecked.update(element.observers)
        element.observers = {}
        if element.seen_maximums < len(element.maximums):  # A new one may count any owner.
            element.seen_maximums = len(element.maximums)
            self._unchecked.update(element.owners)
        fresh = element.universals[element.linked_universals :]
        element.linked_universals = len(element.universals)
        if fresh:
            self._pass_down(element, fresh)
            self._pass_up(element, fresh)
        wanted = [(link.sources, link.roles) for link in element.unbound]
        wanted += [((minimum,), (minimum.role,)) for minimum in element.unlinked or ()]
        element.unbound, element.unlinked = [], None
        passed: dict[tuple[Role, ...], _Passed] = {}
        for sources, roles in wanted:
            if roles not in passed:
                passed[roles] = self._passed(element, roles, element.universals)
            self._link(element, sources, roles, passed[roles])
        self._budget.spend(10 + len(element.links))

    def _passed(self, owner: AbstractElement, roles: tuple[Role, ...], universals: list[Concept]) -> _Passed:
        facts = [rule.head for rule in passed_down(owner, roles, universals)]
        self._budget.spend(len(universals) + len(facts) >> 3)
        if roles[0].ends_in_data:  # Values are cheap, and two of them seldom fit together.
            return facts, [(fact, fact) for fact in facts]
        critical, told_apart = self._critical, self._told_apart
        return facts, [
            (fact, fact if fact in told_apart else filler) for fact in facts if (filler := innermost(fact)) in critical
        ]

    def _pass_down(self, owner: AbstractElement, universals: list[Concept]) -> None:
        passed: dict[tuple[Role, ...], _Passed] = {}
        for link in owner.links[:]:
            if link.roles not in passed:
                passed[link.roles] = self._passed(owner, link.roles, universals)
            (facts, critical), target = passed[link.roles], target_of(link)
            if any(name not in target.required and fact not in target.base for fact, name in critical):
                self._unlink(owner, link)
                owner.unbound.append(link)
            elif facts:
                self._add(target, facts, None)

    def _add(self, element: AbstractElement, facts: list[Concept], reason: Link | None) -> None:
        self._budget.spend(1 + (len(facts) >> 3))
        label = element.label
        for fact in facts:
            if fact not in label:
                label[fact] = reason
                element.todo.append(fact)
        if element.todo:
            self._queue(element)

    def _pass_up(self, element: AbstractElement, universals: list[Concept]) -> None:
        link = element.entrance
        if link is None:
            return
        steps = passed_down(element, backwards(link), universals)
        returned = [step.head for step in steps if link.returned.setdefault(step.head, step) is step]
        for owner in element.owners if returned else ():
            self._add(owner, returned, link)

    def _link(
        self, owner: AbstractElement, sources: tuple[Concept, ...], roles: tuple[Role, ...], passed: _Passed
    ) -> None:
        base = None if roles[0].ends_in_data else self._shared.context_of(sources[0].filler)
        facts, critical = passed
        required = frozenset([name for fact, name in critical if base is None or fact not in base.label])
        key = (sources, roles, required)
        target = self._elements.get(key)
        if target is None:
            core = core_of_successor(self._view, sources, roles)
            target = self._elements[key] = AbstractElement((*core,), self._view, key, required)
            target.entrance = Link(sources, roles, (), core)
            target.entrance.target = target
            if base:
                target.start_from(base)
            else:
                target.values = EVERY_VALUE
                target.todo.remove(self._top)  # what holds of all things does not hold of values
            self._budget.spend(10 + (len(target.label) >> 2))
        link = target.entrance
        assert link is not None
        owner.links.append(link)
        if not (target.owners or target.is_checked):
            self._queue(target)
        self._need(target)
        target.owners[owner] = None
        if self._has_failed(target):
            self._fail(owner, clash_below(link, self._bottom))
        else:
            self._add(target, facts, None)
            self._add(owner, list(link.returned), link)

    def _unlink(self, owner: AbstractElement, link: Link) -> None:
        owner.links.remove(link)
        target_of(link).owners.pop(owner, None)

    # Refinement

    def _fail(self, element: AbstractElement, clash: Rule) -> None:
        conclude(element, clash)
        self._queue(element)

    def _refine(self, clashing: AbstractElement) -> None:
        blame = Blame(clashing, self._bottom)
        self._budget.spend(20 + 10 * len(blame.traced))
        learnt = self._count_learnt()
        if blame.stray_facts:
            for element, fact in blame.stray_facts:
                self._critical.add(innermost(fact))
                if innermost(fact) in element.required:
                    self._told_apart.add(fact)
        elif blame.guesses:
            element, guess = blame.guesses[0]
            self._bad_guesses.add((element.key, guess))
        elif not self._gone or self._gone.isdisjoint(blame.axioms()):
            for link in clashing.links[:]:
                self._unlink(clashing, link)
            for owner in clashing.owners:
                if clashing.entrance and self._bottom not in owner.label:
                    self._fail(owner, clash_below(clashing.entrance, self._bottom))
            return
        self._relapses += learnt == self._count_learnt()
        for element in blame.elements:
            self._discard(element)
        self._round += 1

    def _count_learnt(self) -> int:
        return len(self._critical) + len(self._told_apart) + len(self._bad_guesses)

    def _discard(self, element: AbstractElement) -> None:
        """It keeps its facts, because a later clash may be traced through them."""
        if element.is_discarded:
            return
        element.is_discarded = True
        for link in element.links[:]:
            self._unlink(element, link)
        if entrance := element.entrance:
            del self._elements[element.key]
            self._discarded.append(element)
            for owner in list(element.owners):
                self._unlink(owner, entrance)
                owner.unbound.append(entrance)
                self._queue(owner)

    # What the rules leave undone

    def _check(self, element: AbstractElement) -> None:
        self._budget.spend(10 + 2 * len(element.links))
        check = LocalCheck(element)
        if element.needs_more or check.is_doubtful():
            self._fail(element, Rule(self._bottom, _causes_of_doubt(element)))
        elif disjunction := next(check.unmet_disjunctions(), None):
            self._guess(element, disjuncts_to_try(element, disjunction), Rule(self._bottom, (disjunction,)))
        elif bans := check.missing_bans():
            self._guess(element, [bans], Rule(self._bottom, element.maximums))
        elif not check.passes():
            self._count(element, check)
        else:
            element.is_checked = True
            for successor in _looked_at(element, check):
                successor.observers[element] = None

    def _count(self, element: AbstractElement, check: LocalCheck) -> None:
        counted = links_by_maximum(element)
        if clash := clash_of(element, counted):
            self._fail(element, clash)
        elif merger := merger_of(element, counted) or parent_merger_of(element):
            self._merge(element, merger)
        elif maximum := check.exceeded_maximum():
            failure = counted_by(element, maximum, counted.get(maximum, []))
            self._guess(element, ways_to_count_less(element, check, maximum), failure)
        else:
            self._fail(element, Rule(self._bottom, tuple(one for link in element.links for one in link.sources)))

    def _merge(self, element: AbstractElement, merger: Merger) -> None:
        for rule in merger.conclusions:
            conclude(element, rule)
        for link in merger.links:
            self._unlink(element, link)
        if merger.links:
            sources = tuple(source for link in merger.links for source in link.sources)
            element.unbound.append(Link(sources, merger.roles, (), {}))
        self._queue(element)

    def _guess(self, element: AbstractElement, options: Sequence[Sequence[Concept]], failure: Rule) -> None:
        label = element.label
        for facts in options:
            new = [fact for fact in facts if fact not in label]
            if new and not any((element.key, fact) in self._bad_guesses for fact in new):
                element.guesses.update(dict.fromkeys(new))
                label.update(dict.fromkeys(new))
                element.todo += new
                self._queue(element)
                return
        self._fail(element, failure)


def _looked_at(element: AbstractElement, check: LocalCheck) -> list[AbstractElement]:
    """The successors that could make the check fail by gaining facts or links."""
    box, found = element.view.roles, []
    for link in element.links:
        target, upwards = target_of(link), backwards(link)
        if any(falls_under(box, upwards, maximum) is not None for maximum in target.maximums):
            found += [target, *[target_of(onward) for onward in target.links]]
        elif link in check.presumed or any(role.ends_in_data or box.limited_supers(role) for role in link.roles):
            found.append(target)
    return found


def _causes_of_doubt(element: Context) -> tuple[Concept, ...]:
    markers = element.view.theory.unnamed_key_markers
    return tuple(fact for fact in element.label if fact.kind in (NOMINAL, GAP, SELF, NOT_SELF) or fact in markers)
