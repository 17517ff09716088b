"""Questions about one class that its finished context answers, with no further saturation."""

from collections.abc import Iterable, Set
from functools import partial

from owl_xlite.model.axioms import Axiom, EquivalentClasses, SubClassOf
from owl_xlite.model.expressions import ObjectSomeValuesFrom
from owl_xlite.reasoning.budget import Budget, OutOfBudget
from owl_xlite.reasoning.engines.horn.contexts import Context, inference_of
from owl_xlite.reasoning.engines.horn.routes import Routes
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.engines.horn.spare_facts import SpareFacts
from owl_xlite.reasoning.engines.horn.strengthening import Strengthening, Witness
from owl_xlite.reasoning.engines.horn.tracing import trace
from owl_xlite.reasoning.engines.horn.tree import HOLDS, Lookup, Tree
from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Rule
from owl_xlite.reasoning.normal.goals import Thing
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, ATOM, NOT
from owl_xlite.reasoning.verdict import Proved

_NO_FACTS: frozenset[Concept] = frozenset()


def conjuncts(concepts: Iterable[Concept]) -> list[Concept]:
    return [part for concept in concepts for part in (concept.parts if concept.kind == AND else (concept,))]


class Lookups:
    """*Proved* means that the thing cannot exist."""

    def __init__(self, shared: Saturation, strengthening: Strengthening, budget: Budget) -> None:
        self._shared = shared
        self._strengthening = strengthening
        self._budget = budget
        self._words = shared.view.theory.vocabulary
        self._spare = SpareFacts(shared.view.theory)
        self._routes = Routes(budget)

    def strike_off_needed(self, axioms: set[Axiom]) -> None:
        """Takes out each axiom without which the tree of its class can be trimmed to a counterexample.

        One pass over the contexts settles most of a terminology, for far less than a question each.
        """
        told = self._shared.view.theory.rules_by_premise
        for context in self._shared.contexts_of_atoms():
            witness = self._strengthening.known_witness(context) if context.is_open else None
            root = witness.context if witness else context if self._is_closed(context) else None
            if not isinstance(root, Context) or root.concept is self._words.top:
                continue
            leant_on: Set[Concept] | None = None
            for rule in told.get(context.concept, NO_RULES):
                if len(rule.axioms) == 1 and rule.axioms[0] in axioms:
                    if leant_on is None:
                        leant_on = witness.facts_leant_on(root) if witness else _NO_FACTS
                    if self._is_needed(root, rule, witness, leant_on):
                        axioms.remove(rule.axioms[0])

    def _is_needed(self, root: Context, told: Rule, witness: Witness | None, leant_on: Set[Concept]) -> bool:
        """The tree is that of the witness, if the class's own context is open."""
        axiom, head, name = told.axioms[0], told.head, root.concept.name
        self._spare.without = without = {axiom}
        if type(axiom) is SubClassOf and axiom.sub is name and head not in leant_on:
            if head.kind == ATOM:
                return head.name is axiom.sup and self._spare.has(root, head, True)
            is_plain = type(axiom.sup) is ObjectSomeValuesFrom and head.kind == AT_LEAST and head.filler.kind == ATOM
            is_plain = is_plain and head is self._words.concept_of(axiom.sup)
            return is_plain and self._may_lack_successor(root, head, witness)
        if type(axiom) is EquivalentClasses and len(axiom.operands) == 2 and axiom.operands[0] is name:
            definition = self._words.concept_of(axiom.operands[1])
            if definition.kind in (AND, AT_LEAST) and root.concept not in leant_on:
                return all(
                    _can_leave(each, definition, without) for each in (witness.contexts() if witness else [root])
                )
        return False

    def _may_lack_successor(self, root: Context, minimum: Concept, witness: Witness | None) -> bool:
        """Whether the tree is a model with the filler, an atom, on no branch of the right roles."""
        is_dropped = partial(self._is_spare, minimum, witness is None)
        self._budget.begin()
        try:
            if witness is None:
                return self._routes.route(root, minimum.role, minimum.filler, is_dropped) is None
            return Tree(witness, self._budget, is_dropped).look_up(self._words.negate(minimum)).holds
        except OutOfBudget:
            return False

    def _is_spare(self, minimum: Concept, anywhere: bool, context: Context, fact: Concept, at_root: bool) -> bool:
        return fact is minimum and (anywhere or at_root) and self._spare.has(context, fact, at_root)

    def told_path(self, sub: Concept, sup: Concept, without: Set[Axiom]) -> Proved | None:
        """The way up by told superclasses and domains that has the fewest axioms.

        It enters only the classes that saturation has put under the goal, so it rarely strays.
        """
        view = self._shared.view
        arrivals: dict[Concept, Rule] = {}
        waiting_by_length = {0: [Rule(sub), Rule(self._words.top)]}
        while waiting_by_length:
            length = min(waiting_by_length)
            for arrival in waiting_by_length.pop(length):
                fact = arrival.head
                if arrivals.setdefault(fact, arrival) is not arrival:
                    continue
                if fact is sup:
                    return Proved(_axioms_to(sup, arrivals))
                rules = (
                    view.theory.rules_by_premise.get(fact, NO_RULES) if fact.kind == ATOM else view.roles.unfold(fact)
                )
                self._budget.spend(1 + len(rules))
                for rule in rules:
                    if without.isdisjoint(rule.axioms) and self._may_lead_to(rule.head, sup):
                        waiting_by_length.setdefault(length + len(rule.axioms), []).append(rule)
        return None

    def _may_lead_to(self, fact: Concept, atom: Concept) -> bool:
        context = self._shared.known(fact) if fact.kind == ATOM else None
        return context is None or atom in context.label

    def fingerprint(self, concept: Concept) -> int | None:
        """The root of a model has exactly the atoms that follow, if nothing was added to it.

        So two equivalent concepts get the same number.
        """
        context = self._shared.known(concept)
        if context is None or concept is self._words.top:
            return None
        witness = self._strengthening.known_witness(context) if context.is_open else None
        return context.fingerprint if not context.is_open or (witness and witness.context is context) else None

    def look_up(self, root: Context, denial: Concept) -> Lookup:
        """For a root whose links lead to shared contexts."""
        if self._routes.is_indexed and denial.kind == ALL and denial.filler.kind == NOT:
            route = self._routes.route(root, denial.role, denial.filler.filler, None)
            if route is None:
                return HOLDS
            if (found := Tree(root, self._budget, within=set(route)).look_up(denial)).clash:
                return found
        tree = Tree(root, self._budget)
        found = tree.look_up(denial)
        self._routes.note_walk(tree.visits)
        return found

    def known_proof(self, thing: Thing, without: Set[Axiom]) -> Proved | None:
        """A proof by one of the first two inferences of a superclass, or its definition, that avoids the axioms."""
        if len(thing) != 2 or thing[0].kind != ATOM or thing[1].kind != NOT:
            return None
        context, wanted = self._shared.known(thing[0]), thing[1].filler
        if context is not None:
            for inference in (context.label.get(wanted), context.repeated.get(wanted)):
                if inference and (proof := _proof(context, inference_of(wanted, inference), without)):
                    return proof
            above = self._shared.known(wanted) if wanted in context.label else None
            for rule in above.rederivations if above else ():
                is_met = rule is not context.repeated.get(wanted) and all(one in context.label for one in rule.premises)
                if is_met and (proof := _proof(context, rule, without)):
                    return proof
        return None

    def is_known_closed(self, concept: Concept) -> bool:
        context = self._shared.known(concept)
        return context is not None and self._is_closed(context)

    def _is_closed(self, context: Context) -> bool:
        return not (context.is_open or self._words.bottom in context.label or context.concept is self._words.top)


def _can_leave(context: Context, definition: Concept, without: Set[Axiom]) -> bool:
    """Whether a member of the context's class could meet its definition and yet be left out of it."""
    defined = context.concept
    return (
        defined not in context.repeated
        and not any(without.isdisjoint(rule.axioms) for rule in context.rederivations)
        and all(part in context.label and part is not defined for part in conjuncts([definition]))
    )


def _axioms_to(fact: Concept, arrivals: dict[Concept, Rule]) -> frozenset[Axiom]:
    axioms: list[Axiom] = []
    while (rule := arrivals[fact]).premises:
        axioms += rule.axioms
        fact = rule.premises[0]
    return frozenset(axioms)


def _proof(context: Context, inference: Rule | None, without: Set[Axiom]) -> Proved | None:
    if inference is None or not without.isdisjoint(inference.axioms):
        return None
    used = trace(context, inference, without).axioms
    return Proved(used) if without.isdisjoint(used) else None
