"""SWRL rules, read as DL-safe: a variable stands for a named individual or for a data value.

           the body holds of named nodes and data nodes x₁ … xₙ
    rule   ----------------------------------------------------
                       the head holds of x₁ … xₙ

A class of the body is an atom that all its members get, so a look at the label tells whether it holds.
A variable that no atom of a property binds may get its value from a built-in.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from owl_xlite.reasoning.engines.tableau.data import try_shared_values, try_values
from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.engines.tableau.reasons import GIVEN, Clash, Guess, Option, Reason, both, citing
from owl_xlite.reasoning.normal.concepts import Concept, Role
from owl_xlite.reasoning.normal.kinds import NOMINAL, VALUES
from owl_xlite.reasoning.normal.safe_rules import not_evaluated
from owl_xlite.reasoning.normal.theory import Atom, BuiltIn, Equality, Membership, Relationship, SafeRule

if TYPE_CHECKING:
    from owl_xlite.reasoning.datatypes.built_ins.solving import Solution

_Binding = dict[int, Node]


class _Undetermined(Exception):
    """A data value must be narrowed down before a body can be judged."""

    def __init__(self, guess: Guess) -> None:
        self.guess = guess


class SafeRules:
    def __init__(self, graph: Expansion) -> None:
        self._graph = graph

    def enforce(self, has_everyone: bool) -> Guess | None:
        """Apply the rules around the nodes that have changed, until one calls for a guess."""
        graph = self._graph
        work = list(dict.fromkeys(graph.ruled.take_all()))
        graph.budget.spend(len(work))
        # A match is found from each of its nodes. Where most nodes have changed, one pass over them all is less work.
        # That pass starts from a match's first variable, whose individual only a graph of everyone is sure to have.
        changed = Counter(rule for _, rule in work if has_everyone)
        whole = {rule: None for rule in changed if changed[rule] * len(rule.plans) > 2 * len(graph.nodes)}
        work = [one for one in work if one[1] not in whole] + [(node, rule) for rule in whole for node in graph.nodes]
        for done, (node, rule) in enumerate(work):
            try:
                is_due = node.alive and node.name and rule.axiom not in graph.view.without
                guess = self._enforce_at(node, rule, 1 if rule in whole else len(rule.plans)) if is_due else None
            except _Undetermined as undetermined:
                guess = undetermined.guess
            if guess:
                graph.ruled.items += work[done:]
                return guess
        return None

    def _enforce_at(self, node: Node, rule: SafeRule, variables: int) -> Guess | None:
        """With the node for each of so many variables in turn."""
        for variable, plan in islice(rule.plans.items(), variables):
            for binding, reason in list(self._matches(rule, plan, {variable: node}, _named(node))):
                if not all(one.alive for one in binding.values()):
                    self._graph.retry_rules(node.survivor()[0])
                elif guess := self._fire(rule, plan, binding, reason):
                    return guess
        return None

    def _matches(
        self, rule: SafeRule, plan: tuple[Atom, ...], binding: _Binding, reason: Reason
    ) -> Iterator[tuple[_Binding, Reason]]:
        """Inequalities and built-ins are left to `_fire`."""
        self._graph.budget.spend(4)
        if not plan:
            yield binding, reason
            return
        for more, why in self._ways(rule, plan[0], binding):
            yield from self._matches(rule, plan[1:], binding | more, both(reason, why))

    def _ways(self, rule: SafeRule, atom: Atom, binding: _Binding) -> Iterator[tuple[_Binding, Reason]]:
        match atom:
            case Membership(concept, member) if member not in binding:
                for node in self._named_nodes(concept):
                    yield {member: node}, both(_named(node), node.label[concept])
            case Membership(concept, member):
                if why := self._membership(binding[member], concept):
                    yield {}, why
            case Relationship(role, subject, value):
                start, end, way = (subject, value, role) if subject in binding else (value, subject, role.inverse)
                self._graph.meets_others = True
                for other, roles in self._edges(binding[start], binding.get(end), end in rule.joined_values):
                    if (other.is_data or other.name) and (why := self._graph.relation(roles, way)):
                        if end in rule.joined_values and (guess := try_shared_values(self._graph, other)):
                            raise _Undetermined(guess)
                        if binding.get(end, other) is other:
                            yield {end: other}, both(why, _named(other))
            case _:
                yield {}, GIVEN

    def _edges(self, start: Node, end: Node | None, is_joined: bool) -> list[tuple[Node, dict[Role, Reason]]]:
        """All of them, unless the end is known. Any value without a name may yet turn out to be a joined one."""
        if end is not None and not is_joined:
            return [(end, start.edges[end])] if end.alive and end in start.edges else []
        self._graph.budget.spend(len(start.edges))
        return start.neighbours()

    def _named_nodes(self, concept: Concept) -> list[Node]:
        graph = self._graph
        graph.meets_others = True
        nodes = [graph.node_of(concept)[0]] if concept.kind == NOMINAL else graph.nodes
        graph.budget.spend(len(nodes))
        return [node for node in nodes if node.alive and node.name and concept in node.label]

    def _membership(self, node: Node, concept: Concept) -> Reason | None:
        if node.value is not None and concept.kind == VALUES:
            return GIVEN if node.value in concept.values else None
        graph = self._graph
        if node.is_data and concept not in node.label and graph.words.negate(concept) not in node.label:
            sides = graph.words.negate(concept), concept
            raise _Undetermined(Guess([partial(_add, graph, node, side) for side in sides], GIVEN))
        return node.label.get(concept)

    def _fire(self, rule: SafeRule, body: tuple[Atom, ...], binding: _Binding, reason: Reason) -> Guess | None:
        graph = self._graph
        graph.meets_others = True
        calls = [atom for atom in body if isinstance(atom, BuiltIn)]
        if not calls:
            return self._state_head(rule, body, binding, reason, None)
        wanted = [variable for atom in rule.head for variable in _variables(atom)]
        for computed, doubt in self._solve(calls, binding, wanted):
            results = {variable: graph.node_of(value)[0] for variable, value in computed.items()}
            if not all(one.alive for one in binding.values()):  # The head merged them for an earlier result.
                graph.retry_rules(next(iter(binding.values())).survivor()[0])
            elif guess := self._state_head(rule, body, binding | results, reason, doubt):
                return guess
        return None

    def _state_head(
        self, rule: SafeRule, body: tuple[Atom, ...], binding: _Binding, reason: Reason, doubt: str | None
    ) -> Guess | None:
        graph = self._graph
        reason = citing(reason, (rule.axiom,))
        escapes: list[tuple[Node, Node]] = []
        for atom in body:
            if isinstance(atom, Equality) and not atom.holds:
                pair = binding[atom.first], binding[atom.second]
                if pair[0] is pair[1]:
                    return None
                apart = graph.difference(*pair)
                reason, escapes = (reason, [*escapes, pair]) if apart is None else (both(reason, apart), escapes)
        missing = [atom for atom in rule.head if not self._is_true(atom, binding)]
        if not missing:
            return None
        if doubt or not all(self._can_conclude(atom, binding) for atom in missing):
            gap = graph.words.gap(not_evaluated(rule.axiom, doubt or self._doubt_about(missing, binding)))
            graph.add(next(iter(binding.values())), gap, reason)
            return None

        def conclude(why: Reason, failures: list[Reason]) -> None:
            for atom in missing:
                self._conclude(atom, binding, both(reason, why))

        if not escapes:
            conclude(GIVEN, [])
            return None
        # Two nodes differ in the model unless they are merged, so either the head holds or they are one.
        options: list[Option] = [conclude, *(partial(_merge, graph, pair) for pair in escapes)]
        return Guess(options, reason)

    def _solve(self, calls: list[BuiltIn], binding: _Binding, wanted: list[int]) -> "list[Solution]":
        from owl_xlite.reasoning.datatypes.built_ins.solving import solve

        nodes = {one: binding[one] for call in calls for one in _variables(call) if one in binding}
        for node in nodes.values():
            if guess := try_values(self._graph, node, self._graph.budget.tuning.tried_values + 1):
                raise _Undetermined(guess)
        given = {variable: node.value for variable, node in nodes.items()}
        return solve([(call.iri, call.arguments) for call in calls], given, wanted, self._graph.budget)

    def _evaluate(self, atom: BuiltIn, binding: _Binding) -> bool | None:
        """In a head, a built-in is a test and computes nothing."""
        if not all(variable in binding for variable in _variables(atom)):
            return None
        solutions = self._solve([atom], binding, [])
        return None if any(one.doubt for one in solutions) else bool(solutions)

    def _doubt_about(self, head: list[Atom], binding: _Binding) -> str | None:
        solutions = self._solve([atom for atom in head if isinstance(atom, BuiltIn)], binding, [])
        return solutions[0].doubt if solutions else None

    def _can_conclude(self, atom: Atom, binding: _Binding) -> bool:
        if isinstance(atom, BuiltIn):
            return self._evaluate(atom, binding) is not None
        return all(variable in binding for variable in atom[1:])

    def _is_true(self, atom: Atom, binding: _Binding) -> bool:
        if not self._can_conclude(atom, binding):
            return False
        match atom:
            case Membership(concept, member):
                return concept in binding[member].label
            case Relationship(role, subject, value):
                return self._graph.relation(binding[subject].edges.get(binding[value], {}), role) is not None
            case Equality(True, first, second):
                return binding[first] is binding[second]
            case Equality(_, first, second):
                one, other = binding[first], binding[second]
                return one is not other and self._graph.difference(one, other) is not None
        return bool(self._evaluate(atom, binding))

    def _conclude(self, atom: Atom, binding: _Binding, reason: Reason) -> None:
        graph = self._graph
        if isinstance(atom, BuiltIn):
            raise Clash(reason)
        # An earlier atom of the head may have merged them.
        (first, why), (last, why_last) = binding[atom[1]].survivor(), binding[atom[-1]].survivor()
        reason = both(reason, both(why, why_last))
        if not (first.alive and last.alive):
            for node in binding.values():
                graph.retry_rules(node.survivor()[0])
        elif isinstance(atom, Membership):
            graph.add(first, atom.concept, reason)
        elif isinstance(atom, Relationship):
            if last.parent:
                graph.make_root(last)
            graph.add_edge(first, last, atom.role, reason)
        elif atom.holds and first is not last:
            graph.merge(first, last, reason)
        elif first is last and not atom.holds:
            raise Clash(reason)
        elif not atom.holds:
            graph.set_apart((first, last), reason)


def _variables(atom: Atom) -> list[int]:
    arguments = atom.arguments if isinstance(atom, BuiltIn) else atom[1:]
    return [one for one in arguments if isinstance(one, int)]


def _named(node: Node) -> Reason:
    return node.label[node.name] if node.name else GIVEN


def _add(graph: Expansion, node: Node, concept: Concept, why: Reason, failures: list[Reason]) -> None:
    graph.add(node, concept, why)


def _merge(graph: Expansion, pair: tuple[Node, Node], why: Reason, failures: list[Reason]) -> None:
    graph.merge(*pair, why)
