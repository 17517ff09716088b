"""Saturates contexts on demand: the order in which the `Calculus` visits them, and which of them stay open.

Saturation is sound for any ontology. A context that is not *open* also unravels into a model.
"""

from collections.abc import Iterable

from owl_xlite.reachability import walk
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.horn.calculus import Calculus
from owl_xlite.reasoning.engines.horn.contexts import Context
from owl_xlite.reasoning.engines.horn.crowding import Crowding
from owl_xlite.reasoning.engines.horn.local_check import LocalCheck
from owl_xlite.reasoning.engines.horn.table import ContextTable
from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Rule
from owl_xlite.reasoning.normal.kinds import ATOM
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View


class Saturation:
    """Contexts depend on their core alone, so all questions share them."""

    def __init__(
        self,
        view: View,
        budget: Budget,
        stronger: "Saturation | None" = None,
        redone: Iterable[Context] = (),
        makes_links: bool = True,
        crowding: Crowding | None = None,
    ) -> None:
        """The contexts of a `stronger` saturation, which has more axioms, stand in for all but those to be `redone`.

        Without links, the facts are still true, but no context describes a model.
        """
        self.view = view
        self._budget = budget
        self._tuning = budget.tuning
        self._large_label: int = budget.tuning.large_label
        self._inherits: bool = budget.tuning.is_on("inherited-contexts")
        self._top, self._bottom = view.theory.vocabulary.top, view.theory.vocabulary.bottom
        self.crowding: Crowding = crowding or (stronger.crowding if stronger else Crowding(view.theory, budget))
        borrowed = stronger._table if stronger else None
        self._table: ContextTable = ContextTable(view, budget, borrowed, redone, self.crowding)
        self.calculus = Calculus(self._table, budget, makes_links)

    def known(self, concept: Concept) -> Context | None:
        """Between questions, every context in the table is finished."""
        return self._table.of_things.get(concept)

    def context_of(self, concept: Concept) -> Context:
        return self.known(concept) or self.complete(None, [concept], is_for_a_class=True)

    def context_with(self, core: Iterable[Concept]) -> Context:
        return self.complete(None, core)

    @property
    def size(self) -> int:
        return len(self._table.of_things)

    @property
    def redone(self) -> set[Context]:
        return self._table.redone

    def contexts(self) -> list[Context]:
        return list(self._table.of_things.values())

    def contexts_of_atoms(self) -> list[Context]:
        by_core = self._table.of_things
        return [context for core, context in by_core.items() if isinstance(core, Concept) and core.kind == ATOM]

    def release(self) -> None:
        """Break the cycles, so that the memory is given back without the collector."""
        self._table.release()

    def take_over(self, earlier: "Saturation", revision: Revision) -> None:
        """Starts with the contexts that the revision leaves as they are."""
        self._table.take_over(earlier._table, revision)
        self.crowding.crowded = earlier.crowding.crowded

    def complete(self, root: Context | None, core: Iterable[Concept] = (), is_for_a_class: bool = False) -> Context:
        """Saturate a context and all that it links to. If the budget runs out, the unfinished work is forgotten."""
        mark = self._table.mark()
        root = root or self._table.context(dict.fromkeys(core), False)
        if root.finished and not root.todo:
            return root
        self.crowding.start_again(is_for_a_class)
        try:
            self._finish(self._saturate(root))
        except BaseException:
            self._table.forget_since(mark)
            raise
        return root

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
            unstarted = self.calculus.expand(context)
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
        roles = (self._table.stronger or self._table).view.roles
        if context.values is not None or context.view.roles is not roles or not self._inherits:
            return {}
        without, top = context.view.without, self._top
        parents: dict[Context, Rule | None] = {}
        for concept in context.label:
            if concept.kind == ATOM and concept is not top:
                told = self.view.theory.rules_by_premise.get(concept, NO_RULES)
                kept = [rule for rule in told if without.isdisjoint(rule.axioms)] if without else told
                if self.known(concept) is not context and len(kept) == len(told):
                    parents[self._table.parent(concept)] = None
                else:
                    parents.update({self._table.parent(rule.head): rule for rule in kept if rule.head.kind == ATOM})
        return parents

    def _inherit(self, context: Context, parents: dict[Context, Rule | None]) -> None:
        best = max(parents, key=lambda parent: 0 if parent.todo else len(parent.label))
        why = parents[best]
        if not (best.todo or self._bottom in best.label or (why and why.premises[0] in best.label)):
            self._tuning.takes("inherited-contexts")
            context.inherit(best, why)
            # Down a very deep hierarchy the copies add up to its square, so their memory is charged in full.
            self._budget.spend(len(best.label) >> 2 if len(best.label) < self._large_label else 4 * len(best.label))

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
        if self.crowding.has_begun:
            self._note_narrowed(built, owners)
        for context in opened:
            for owner in owners.pop(context, ()):
                owner.is_open = True
                opened.append(owner)
        for context in built:
            context.finish(by_premise.get(context.concept, NO_RULES))

    def _note_narrowed(self, built: list[Context], owners: dict[Context, list[Context]]) -> None:
        starts = [one for one in built if one.is_narrowed or any(link.target.is_narrowed for link in one.links)]
        for context in walk(starts, lambda one: owners.get(one, [])):
            context.is_narrowed = True
            # A general filler, such as `process`, may lead there only by what one owner passes down.
            if context.links and (self.known(context.concept) is context or not self.known(context.concept)):
                self.crowding.crowded.add(context.concept)

    def _is_locally_open(self, context: Context) -> bool:
        if not (context.disjunctions or context.maximums or context.counts or context.values is not None):
            return not context.label.keys().isdisjoint(self.view.theory.unnamed_key_markers)
        check = LocalCheck(context)
        is_open = not check.passes()
        context.repeated.update(dict.fromkeys(check.relied_on))
        return is_open
