"""Models of open contexts, found by strengthening them until nothing is left undone.

A context that is given more facts, such as one disjunct of each union, is saturated by the same rules. Whatever
is a model of the stronger context is one of the weaker. So each open context gets a *witness*: a strengthening
without a clash, whose links lead to witnesses that fit it. A witness depends on its context alone, so all
questions share it, and a union in one corner is settled once.

The search assumes that a witness in the making will do, and tells its owners when it changes or fails. When
nothing changes any more, the witnesses unravel into a model. It proves nothing: it may give up where the
tableau would not.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Protocol

from owl_xlite.reachability import walk
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.horn.contexts import Context, Link
from owl_xlite.reasoning.engines.horn.local_check import Element, LocalCheck
from owl_xlite.reasoning.engines.horn.remedies import disjuncts_to_try, ways_to_count_less
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.normal.concepts import Concept, Role
from owl_xlite.reasoning.normal.data_atoms import is_open
from owl_xlite.reasoning.normal.kinds import ATOM, NOMINAL, NOT
from owl_xlite.reasoning.normal.labels import Described
from owl_xlite.reasoning.normal.non_simple import Edge
from owl_xlite.reasoning.normal.view import View

_Options = Sequence[Sequence[Concept]]
"""Sets of facts, each of which would mend one fault of a context."""


class ABoxModel(Protocol):
    def node_with(self, nominal: Concept, facts: Sequence[Concept]) -> Described | None:
        """The individual's node, once the model is extended so that it has these facts."""

    def take_changed(self) -> Sequence[Described]:
        """The nodes that extensions have changed since the last call."""

    def leaves_open(self, datatype: Concept) -> bool:
        """Whether the model keeps no value out of this datatype. If so, it never will."""


class Witness:
    __slots__ = (
        "avoided",
        "base",
        "context",
        "failed",
        "is_private",
        "outlook",
        "owners",
        "saturation",
        "setbacks",
        "stack",
        "successors",
    )

    def __init__(self, base: Context, avoided: frozenset[Concept], saturation: Saturation, is_private: bool) -> None:
        self.base = base
        self.avoided = avoided
        """Facts that an owner could not live with."""
        self.saturation = saturation
        self.is_private = is_private
        """Whether it is the root of one question."""
        self.context: Described = base
        """The present strengthening, or the individual that it turned out to be."""
        self.stack: list[tuple[Context, Iterator[Sequence[Concept]]]] = []
        """The weaker contexts on the way there, with their untried options."""
        self.successors: dict[Link, Witness] = {}
        self.owners: dict[Witness, None] = {}
        self.outlook: list[tuple[Described, int]] = [(base, len(base.label))]
        self.setbacks = 0
        self.failed = False

    def successor(self, link: Link) -> Element:
        return self.successors.get(link) or link.target

    def contexts(self) -> list[Context]:
        """From the base to the present strengthening. Each knows only of the inferences that it added."""
        return [*[weaker for weaker, _ in self.stack], *([self.context] if isinstance(self.context, Context) else [])]

    def facts_leant_on(self, context: Context) -> set[Concept]:
        """Of its present context: those that a second inference, a successor or a local check calls for."""
        check, box = LocalCheck(context, self), context.view.roles
        check.passes()
        facts = {*check.relied_on, *[fact for each in self.contexts() for fact in each.repeated]}
        for link, successor in self.successors.items():
            for role in link.roles if successor.context is not link.target else ():
                facts.update([rule.head for rule in box.steps(role.inverse, successor.context.universals)])
        return facts


class Strengthening:
    def __init__(self, shared: Saturation, budget: Budget, abox: ABoxModel | None) -> None:
        self._shared = shared
        self._budget = budget
        self._abox = abox
        self._words = shared.view.theory.vocabulary
        self._witnesses: dict[tuple[Context, frozenset[Concept]], Witness] = {}
        self._private: list[Witness] = []
        self._within: dict[Saturation, list[Witness]] = {}
        """Those for the contexts of each saturation that leaves axioms out."""
        self._stand_ins: dict[Described, list[Witness]] = {}
        """The witnesses that are an individual, by its node."""
        self._pending: dict[Witness, None] = {}

    def model_of(self, root: Context, saturation: Saturation, is_private: bool) -> Element | None:
        """For a context without a clash. Call `forget_private` once a private model has been read."""
        if not root.is_open:
            return root
        if root.is_narrowed or not self._budget.tuning.takes("strengthening"):
            return None
        witness = self._witness(root, frozenset(), saturation, is_private)
        current = witness
        try:
            while self._pending:
                current = self._pending.popitem()[0]
                if not current.failed:
                    self._revise(current)
        except BaseException:
            self._forget(list(walk([current, *self._pending], lambda one: one.owners)))
            self._pending.clear()
            raise
        return None if witness.failed else witness

    def known_witness(self, context: Context) -> Witness | None:
        witness = self._witnesses.get((context, frozenset()))
        return witness if witness and not witness.failed else None

    def has_failed(self, context: Context) -> bool:
        witness = self._witnesses.get((context, frozenset()))
        return witness is not None and witness.failed

    def forget_private(self) -> None:
        self._forget(self._private)
        self._private = []

    def forget_within(self, saturation: Saturation) -> None:
        self._forget(self._within.pop(saturation, []))

    def release(self) -> None:
        self._forget(list(self._witnesses.values()))

    def _forget(self, witnesses: list[Witness]) -> None:
        for witness in witnesses:
            if self._witnesses.get((witness.base, witness.avoided)) is witness:
                del self._witnesses[witness.base, witness.avoided]
            self._drop_successors(witness)
            witness.failed, witness.stack = True, []

    def _drop_successors(self, witness: Witness) -> None:
        for successor in witness.successors.values():
            successor.owners.pop(witness, None)
        witness.successors = {}

    def _witness(self, base: Context, avoided: frozenset[Concept], saturation: Saturation, is_private: bool) -> Witness:
        witness = self._witnesses.get((base, avoided))
        if witness is None:
            witness = self._witnesses[base, avoided] = Witness(base, avoided, saturation, is_private)
            self._pending[witness] = None
            if is_private:
                self._private.append(witness)
            elif saturation is not self._shared:
                self._within.setdefault(saturation, []).append(witness)
        return witness

    def _revise(self, witness: Witness) -> None:
        while not witness.failed:
            context = witness.context if isinstance(witness.context, Context) else witness.stack.pop()[0]
            witness.context = context
            self._budget.spend(20 + 2 * len(context.links) + len(context.disjunctions))
            options = self._fault_of(witness, context)
            if options is None:
                break
            if options is not _RETRY:
                witness.stack.append((context, iter(options)))
                self._take_next_option(witness)
        if witness.failed:
            self._drop_successors(witness)
            witness.stack = []
        # What owners have looked at: a maximum here counts them together with the successors.
        seen = [witness, *(witness.successors.values() if witness.context.maximums else ())]
        outlook = [(each.context, len(each.context.label)) for each in seen]
        if witness.failed or outlook != witness.outlook:
            witness.outlook = outlook
            self._pending.update(witness.owners)

    def _take_next_option(self, witness: Witness) -> None:
        while witness.stack and witness.setbacks < self._budget.tuning.setbacks:
            context, options = witness.stack[-1]
            for facts in options:
                if new := [fact for fact in facts if fact not in context.label]:
                    self._budget.spend(10 + (len(context.label) >> 3))
                    witness.context = witness.saturation.complete(context.with_core_facts(new))
                    if self._words.bottom not in witness.context.label:
                        return
            witness.stack.pop()
            witness.setbacks += 1
        witness.failed = True

    def _fault_of(self, witness: Witness, context: Context) -> _Options | None:
        """None if the context will do, given its successors as they are now."""
        if not witness.avoided.isdisjoint(context.label):
            return self._give_up_while(witness, lambda weaker: not witness.avoided.isdisjoint(weaker.label))
        if not context.is_open:
            self._drop_successors(witness)
            return None
        if context.needs_more:
            nominal = next((fact for fact in context.label if fact.kind == NOMINAL and not fact.is_data), None)
            if nominal and self._is_individual(witness, context, nominal):
                return None
            return self._give_up_while(witness, lambda weaker: weaker.needs_more)
        check = LocalCheck(context, witness)
        if self._is_doubtful(context):
            return []
        if self._has_doubtful_value(context):
            return self._give_up_while(witness, self._has_doubtful_value)
        if bans := check.missing_bans():
            return [bans]
        # Twice, since a disjunct may hold by a successor that is then strengthened.
        options = _options_of(context, next(check.unmet_disjunctions(), None))
        options = self._fault_among_successors(witness, context) if options is None else options
        if options is None and check.presumed:
            options = _options_of(context, next(check.unmet_disjunctions(), None))
        is_counting = options is None and (context.maximums or context.counts or witness.successors)
        return self._fault_in_counting(witness, context, LocalCheck(context, witness)) if is_counting else options

    def _has_doubtful_value(self, context: Context) -> bool:
        return context.counts and any(
            link.target.values is not None and link.target.is_open and self._is_doubtful(link.target)
            for link in context.links
        )

    def _is_doubtful(self, context: Context) -> bool:
        """A value that is only said to be in undefined datatypes can be put there, unless an individual's is kept out.

        A context that keeps one of a few values out of a datatype stays doubtful, so no witness does that.
        """
        if not LocalCheck(context).is_doubtful():
            return False
        abox, view = self._abox, self._shared.view
        return (
            context.values is None
            or abox is None
            or not all(
                fact.kind == ATOM and is_open(view, fact) and abox.leaves_open(fact)
                for fact in context.label
                if fact.kind <= NOT and fact is not self._words.top
            )
        )

    def _give_up_while(self, witness: Witness, has_fault: Callable[[Context], bool]) -> _Options:
        """Backjump: no strengthening of a context that has the fault can be without it."""
        while witness.stack and has_fault(witness.stack[-1][0]):
            witness.stack.pop()
        return []

    def _is_individual(self, witness: Witness, context: Context, nominal: Concept) -> bool:
        """Not the root of one question, whose facts would stay with the individual for all the next."""
        may_extend = witness.owners or not witness.is_private
        node = self._abox.node_with(nominal, witness.base.core) if self._abox and may_extend else None
        for changed in self._abox.take_changed() if self._abox else ():
            self._pending.update(dict.fromkeys(self._stand_ins.pop(changed, ())))
        if not node or not witness.avoided.isdisjoint(node.label):
            return False
        self._drop_successors(witness)
        self._stand_ins.setdefault(node, []).append(witness)
        witness.stack.append((context, iter(())))
        witness.context = node
        return True

    def _fault_among_successors(self, witness: Witness, context: Context) -> _Options | None:
        box, earlier = context.view.roles, witness.successors
        self._drop_successors(witness)
        for link in context.links:
            if not link.target.is_open:
                continue
            successor = self._lead_to(witness, link, earlier[link].avoided if link in earlier else frozenset())
            target = successor.context
            if successor.failed:
                return [] if successor.avoided else self._give_up_while(witness, partial(_has_link, link))
            if target is link.target:
                continue
            if not isinstance(target, Context) and not _may_end_in_individual(context.view, link):
                return []
            universals = (
                target.universals[len(link.target.universals) :] if isinstance(target, Context) else target.universals
            )
            self._budget.spend(len(universals))
            steps = [
                rule
                for role in link.roles
                for rule in box.steps(role.inverse, universals)
                if rule.head not in context.label
            ]
            if steps:
                return self._either_side(
                    witness, context, link, [rule.head for rule in steps], [rule.premises[0] for rule in steps]
                )
        return [] if _has_disjoint_edges(witness, context) else None

    def _lead_to(self, witness: Witness, link: Link, avoided: frozenset[Concept]) -> Witness:
        saturation = self._shared if link.target.view is self._shared.view else witness.saturation
        successor = self._witness(link.target, avoided, saturation, is_private=False)
        witness.successors[link] = successor
        successor.owners[witness] = None
        return successor

    def _either_side(
        self, witness: Witness, context: Context, link: Link, facts: Sequence[Concept], avoided: Sequence[Concept]
    ) -> _Options:
        """The owner takes on the facts that a successor asks of it. If it cannot, it asks for another successor."""
        new = [fact for fact in facts if fact not in context.label]
        if new and self._words.bottom not in witness.saturation.complete(context.with_core_facts(new)).label:
            return [new]
        if link.target.is_open and link.target.label.keys().isdisjoint(avoided):
            self._lead_to(witness, link, witness.successors[link].avoided.union(avoided))
            return _RETRY
        return []

    def _fault_in_counting(self, witness: Witness, context: Context, check: LocalCheck) -> _Options | None:
        if maximum := check.exceeded_maximum():
            return ways_to_count_less(context, check, maximum)
        for link in context.links:
            if check.lacks_values(link):
                return []
            if maximum := check.exceeded_by_link(link):
                successor = witness.successor(link)
                target = successor.context
                onward = (
                    LocalCheck(target, successor).counted_links(target.links, maximum)
                    if isinstance(target, Context)
                    else []
                )
                return self._either_side(
                    witness, context, link, [one.filler for each in onward for one in each.sources], [maximum]
                )
        return None


_RETRY: _Options = [()]
"""The context stays, and has another successor."""


def _may_end_in_individual(view: View, link: Link) -> bool:
    """The kept model does not get the edge, so none of its keys may follow it back."""
    is_keyed = view.has_key_step_against(link.roles)
    return link.count == 1 and not is_keyed and not view.roles.restricted.doubt(Edge.CROSS, link.roles)


def _has_disjoint_edges(witness: Witness, context: Context) -> bool:
    """Several links may lead to one individual."""
    roles_by_node: dict[Described, list[Role]] = {}
    for link, successor in witness.successors.items() if context.view.theory.disjointness_by_role else ():
        if not isinstance(successor.context, Context):
            roles_by_node.setdefault(successor.context, []).extend(link.roles)
    return any(context.view.roles.conflict(roles) is not None for roles in roles_by_node.values())


def _has_link(link: Link, context: Context) -> bool:
    return link in context.links


def _options_of(context: Context, disjunction: Concept | None) -> _Options | None:
    return None if disjunction is None else disjuncts_to_try(context, disjunction)
