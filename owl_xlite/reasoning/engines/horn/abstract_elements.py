"""The elements of an `Abstraction`, and what is to blame when one of them has a clash."""

from collections.abc import Collection, Hashable
from typing import cast

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.engines.horn.contexts import Across, Context, Link, inference_of
from owl_xlite.reasoning.engines.horn.tracing import trace
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule, innermost
from owl_xlite.reasoning.normal.kinds import AT_LEAST
from owl_xlite.reasoning.normal.view import View


class AbstractElement(Context):
    """A context that is never finished. It stands for many successors, and has all that their owners pass down."""

    __slots__ = (
        *("base", "entrance", "guesses", "is_checked", "is_discarded", "is_queued"),
        *("key", "needed_in", "observers", "own_core", "owners", "required", "seen_maximums", "unbound"),
    )

    def __init__(self, core: tuple[Concept, ...], view: View, key: Hashable, required: Collection[Concept]) -> None:
        super().__init__(core, view)
        self.own_core = core
        self.key = key
        self.required = required
        """The critical facts that every owner passes down."""
        self.base: Collection[Concept] = ()
        """What follows from its filler alone."""
        self.entrance: Link | None = None
        """The link that all its owners share. A question's root has none."""
        self.owners: dict[AbstractElement, None] = {}
        self.unbound: list[Link] = []
        """Its links whose targets were discarded."""
        self.guesses: dict[Concept, None] = {}
        self.observers: dict[AbstractElement, None] = {}
        """Those that must be checked again when it changes."""
        self.seen_maximums = 0
        self.needed_in = -1
        """The latest round in which a root led to it."""
        self.is_queued = self.is_checked = self.is_discarded = False

    def start_from(self, base: Context) -> None:
        """With the facts of the filler's context, but none of its links."""
        self.inherit(base, None)
        self.base, self.links, self.linked_universals = base.label, [], 0
        self.unlinked = [fact for fact in self.label if fact.kind == AT_LEAST and fact in base.label]

    def release(self) -> None:
        super().release()
        self.entrance, self.owners, self.observers, self.unbound = None, {}, {}, []


Fact = tuple[AbstractElement, Concept]


def target_of(link: Link) -> AbstractElement:
    return cast(AbstractElement, link.target)


def passed_down(owner: Context, roles: tuple[Role, ...], universals: list[Concept]) -> list[Rule]:
    box = owner.view.roles
    if len(roles) == 1:
        return box.steps(roles[0], universals)
    return [rule for role in roles for rule in box.steps(role, universals)]


class Blame:
    """What the first derivation of a fact rests on. Without stray facts and guesses, it holds of a real successor."""

    def __init__(self, element: AbstractElement, fact: Concept) -> None:
        self.elements: dict[AbstractElement, None] = {}
        self.stray_facts: list[Fact] = []
        """Passed down by one owner of an element, and perhaps not by the others."""
        self.guesses: list[Fact] = []
        self.traced: set[Fact] = set()
        self._work: list[tuple[AbstractElement, Rule]] = [(element, Rule(fact, (fact,)))]
        self._entered_from: dict[AbstractElement, dict[AbstractElement, None]] = {}
        self._required_used: dict[AbstractElement, list[Concept]] = {}
        for here, inference in self._work:
            self.elements[here] = None
            for premise in inference.premises:
                if (here, premise) not in self.traced:
                    self._trace(here, premise)
            for link, inside in inference.far if isinstance(inference, Across) else ():
                self._enter(here, link, inside)

    def axioms(self) -> set[Axiom]:
        """Those of the derivation. They need not be enough for it, as it does not say why links were merged."""
        found = {axiom for _, inference in self._work for axiom in inference.axioms}
        for here, fact in self.traced:
            if here.parent and fact in here.base:
                found |= trace(here.parent, Rule(fact, (fact,))).axioms
            elif here.entrance and (rule := here.entrance.core.get(fact)):
                found.update(rule.axioms)
        return found

    def _trace(self, here: AbstractElement, fact: Concept) -> None:
        self.traced.add((here, fact))
        if fact in here.base:
            return
        if reason := here.label[fact]:
            self._work.append((here, inference_of(fact, reason)))
        elif fact in here.guesses:
            self.guesses.append((here, fact))
        elif fact in here.required or innermost(fact) in here.required:
            self._required_used.setdefault(here, []).append(fact)
            for owner in self._entered_from.get(here, {}):
                self._trace_at_owner(owner, here, fact)
        elif fact not in here.own_core:
            self.stray_facts.append((here, fact))

    def _enter(self, owner: AbstractElement, link: Link, inside: Rule) -> None:
        target = target_of(link)
        self._work.append((target, inside))
        owners = self._entered_from.setdefault(target, {})
        if owner not in owners:
            owners[owner] = None
            self._work.append((owner, Rule(inside.head, link.sources)))
            for fact in self._required_used.get(target, []):
                self._trace_at_owner(owner, target, fact)

    def _trace_at_owner(self, owner: AbstractElement, target: AbstractElement, fact: Concept) -> None:
        rules = passed_down(owner, target.entrance.roles, owner.universals) if target.entrance else []
        if rule := next((rule for rule in rules if rule.head is fact), None):
            self._work.append((owner, rule))
        else:
            self.stray_facts.append((target, fact))
