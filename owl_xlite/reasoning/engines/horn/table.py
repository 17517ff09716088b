"""The contexts of one saturation by their cores, and those that it borrows from a stronger one."""

from collections.abc import Hashable, Iterable
from typing import Any

from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.datatypes.sets import EVERY_VALUE
from owl_xlite.reasoning.engines.horn.contexts import Across, Context, Link
from owl_xlite.reasoning.engines.horn.crowding import Crowding
from owl_xlite.reasoning.engines.horn.outdated import outdated_among
from owl_xlite.reasoning.engines.horn.tracing import trace
from owl_xlite.reasoning.normal.concepts import Concept, Rule
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View


class ContextTable:
    def __init__(
        self, view: View, budget: Budget, stronger: "ContextTable | None", redone: Iterable[Context], crowding: Crowding
    ) -> None:
        self.view = view
        self.crowding = crowding
        self.stronger, self.redone = stronger, set(redone)
        self._budget = budget
        self._top, self._bottom = view.theory.vocabulary.top, view.theory.vocabulary.bottom
        self.of_things: dict[frozenset[Concept] | Concept, Context] = {}
        self._of_values: dict[frozenset[Concept] | Concept, Context] = {}
        self.plain_links: dict[Hashable, Link] = {}
        """The links that no merging has touched, which contexts with the same premises share."""

    def mark(self) -> tuple[int, int, int]:
        return len(self.of_things), len(self._of_values), len(self.plain_links)

    def forget_since(self, mark: tuple[int, int, int]) -> None:
        tables: tuple[dict[Any, Any], ...] = (self.of_things, self._of_values, self.plain_links)
        for table, size in zip(tables, mark, strict=True):
            while len(table) > size:
                if isinstance(forgotten := table.popitem()[1], Context):
                    forgotten.release()

    def release(self) -> None:
        for context in (*self.of_things.values(), *self._of_values.values()):
            context.release()

    def take_over(self, earlier: "ContextTable", revision: Revision) -> None:
        outdated = outdated_among([*earlier.of_things.values(), *earlier._of_values.values()], revision)
        self.of_things = {core: one for core, one in earlier.of_things.items() if one not in outdated}
        self._of_values = {core: one for core, one in earlier._of_values.items() if one not in outdated}

    def _key(self, core: dict[Concept, Rule | None]) -> frozenset[Concept] | Concept:
        own = [concept for concept in core if concept is not self._top]
        return own[0] if len(own) == 1 else frozenset(own) or self._top

    def existing(self, core: dict[Concept, Rule | None], is_data: bool) -> Context | None:
        key = self._key(core)
        context = (self._of_values if is_data else self.of_things).get(key)
        if context is None and self.stronger:
            context = (self.stronger._of_values if is_data else self.stronger.of_things).get(key)
            return None if context and self._must_redo(context) else context
        return context

    def context(self, core: dict[Concept, Rule | None], is_data: bool) -> Context:
        context = self.existing(core, is_data)
        if context is None:
            own = [concept for concept in core if concept is not self._top]
            context = Context((*own, self._top), self.view, EVERY_VALUE if is_data else None)
            (self._of_values if is_data else self.of_things)[self._key(core)] = context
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

    def parent(self, concept: Concept) -> Context:
        """A context is copied from it, so a borrowed one must owe nothing to what is left out or redone."""
        parent = self.context({concept: None}, False)
        if parent.view is not self.view:
            self._budget.spend(len(parent.label) >> 1)
            rules = filter(None, parent.label.values())
            if not all(self.view.without.isdisjoint(rule.axioms) for rule in rules) or self._leans_on_redone(parent):
                self.redone.add(parent)
                return self.context({concept: None}, False)
        return parent

    def _leans_on_redone(self, parent: Context) -> bool:
        far = [link for rule in parent.label.values() if isinstance(rule, Across) for link, _ in rule.far]
        earlier = [rule for rule in parent.label.values() if isinstance(rule, Link)]
        return any(link.target in self.redone or link.why for link in (*parent.links, *far, *earlier))
