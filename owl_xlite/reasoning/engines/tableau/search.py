"""The search for a finished graph, with backjumping."""

from collections.abc import Iterator
from dataclasses import dataclass

from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.engines.tableau import counting, data
from owl_xlite.reasoning.engines.tableau.blocking import Blocking
from owl_xlite.reasoning.engines.tableau.disjunctions import apply_or_rule
from owl_xlite.reasoning.engines.tableau.expansion import Expansion, SavedPhases
from owl_xlite.reasoning.engines.tableau.graph import Mark, Node
from owl_xlite.reasoning.engines.tableau.keys import Keys
from owl_xlite.reasoning.engines.tableau.reasons import (
    GIVEN,
    Clash,
    Guess,
    Option,
    Reason,
    axioms_of,
    both,
    together,
    without_latest_guess,
)
from owl_xlite.reasoning.engines.tableau.safe_rules import SafeRules
from owl_xlite.reasoning.engines.tableau.saturated import SaturatedTrees
from owl_xlite.reasoning.normal.goals import Thing, fresh_individuals
from owl_xlite.reasoning.normal.kinds import NOMINAL
from owl_xlite.reasoning.normal.revision import Revision
from owl_xlite.reasoning.normal.view import View
from owl_xlite.reasoning.verdict import Undecided


@dataclass(eq=False, repr=False)
class _Branch:
    mark: Mark
    options: Iterator[Option]
    upcoming: Option
    reason: Reason
    failures: list[Reason]
    has_everyone: bool


class Search:
    def __init__(
        self,
        view: View,
        budget: Budget,
        saved_phases: SavedPhases,
        folding: bool,
        trees: SaturatedTrees | None,
    ) -> None:
        self.graph = Expansion(view, budget, saved_phases, folding)
        self._rules = SafeRules(self.graph)
        self._keys = Keys(self.graph)
        self.blocking = Blocking(self.graph, self._keys.reach, trees)
        self._branches: list[_Branch] = []
        self._promotions = 0
        self._floor = 0
        """The guesses up to this level belong to the settled model, and stay."""
        self.has_everyone = False

    def place(self, thing: Thing) -> Node:
        """Add a thing to the graph, at its individual's node if it names one."""
        graph = self.graph
        if thing and thing[0].kind == NOMINAL:
            node, reason = graph.node_of(thing[0])
        else:
            node, reason = graph.new_node(None), GIVEN
            self.blocking.anonymous_root = node
        for individual in fresh_individuals(thing, graph.theory):
            graph.node_of(individual)
        for concept in thing:
            graph.add(node, concept, reason)
        return node

    def add_everyone(self) -> None:
        self.has_everyone = True
        for individual in self.graph.theory.individuals:
            self.graph.node_of(individual)

    def take_in(self, revision: Revision) -> None:
        """Apply the rules, ranges and assertions that are new since the graph was settled."""
        graph = self.graph
        graph.budget.spend(graph.settled >> 2)
        for node in graph.nodes[: graph.settled]:
            if not node.alive:
                continue
            for fact in revision.gaining_in(node.label):
                if not (node.is_data and fact is graph.words.top):  # What holds of all things does not hold of values.
                    graph.fire_atom(node, fact)
            for other, roles in node.neighbours() if revision.changes_ranges else ():
                for role in filter(revision.changes_ends_of, roles):
                    graph.carry(node, other, role, roles[role])
        graph.newcomers.items += revision.relinked
        self.add_everyone()

    def run(self) -> Reason | None:
        """None when the graph was finished, else why it cannot be."""
        option: tuple[Option, Reason, list[Reason]] | None = None
        while True:
            try:
                if option:
                    option[0](option[1], option[2])
                guess = self._expand()
                if guess is None:
                    return None
                options = iter(guess.options)
                self._branches.append(
                    _Branch(self.graph.mark(), options, next(options), guess.reason, [], self.has_everyone)
                )
            except Clash as clash:
                if clash.reason[0] <= self._floor:
                    return clash.reason
                self._jump_back(clash.reason)
            option = self._next_option()

    def _jump_back(self, clash: Reason) -> None:
        del self._branches[clash[0] - self._floor :]
        branch = self._branches[-1]
        failure, steps = without_latest_guess(clash)
        branch.failures.append(failure)
        self.has_everyone = branch.has_everyone
        self.graph.budget.spend(10 + steps + (self.graph.restore(branch.mark) >> 1))

    def _next_option(self) -> tuple[Option, Reason, list[Reason]]:
        branch = self._branches[-1]
        option, upcoming = branch.upcoming, next(branch.options, None)
        self.graph.budget.spend(10)
        if upcoming is None:
            # The last option is no guess: it follows from the failure of the others.
            self._branches.pop()
            return option, both(branch.reason, together(branch.failures)), branch.failures
        branch.upcoming = upcoming
        return option, (self._floor + len(self._branches), (), ()), branch.failures

    def _expand(self) -> Guess | None:
        graph = self.graph
        while True:
            graph.propagate()
            outcome: Guess | bool | None = None
            if graph.maximums:
                node, concept = graph.maximums.take()
                outcome = (
                    counting.apply_at_most_rule(graph, node, concept) if node.alive and concept in node.label else None
                )
            elif graph.disjunctions:
                node, concept = graph.disjunctions.take()
                outcome = apply_or_rule(graph, node, concept) if node.alive and concept in node.label else None
            elif graph.keyed:
                while graph.keyed and not outcome:
                    outcome = self._keys.enforce()
            elif graph.ruled:
                outcome = self._rules.enforce(self.has_everyone)
            elif graph.data:
                while graph.data and not outcome:
                    outcome = data.settle_values(graph, graph.data.take())
            elif graph.is_folding and graph.minimums:
                node, concept = graph.minimums.take()
                if node.alive and concept in node.label and not counting.is_met(graph, node, concept):
                    if concept.role.ends_in_data:
                        counting.apply_at_least_rule(graph, node, concept)
                    else:
                        outcome = counting.generate_or_reuse(graph, node, concept)
            elif not self._generate() and not self._promote_limited_node():
                if self.has_everyone or not graph.meets_others:
                    return None
                self.add_everyone()
            if isinstance(outcome, Guess):
                return outcome

    def _generate(self) -> bool:
        """One round of giving every node that is not blocked the successors that it lacks."""
        graph = self.graph
        for node in self.blocking.update():
            graph.revisit(node)
        wanted = dict.fromkeys(fact for fact in graph.minimums.take_all() if fact[0].alive and fact[1] in fact[0].label)
        graph.budget.spend(len(wanted))
        grown = False
        for node, minimum in wanted:
            if self.blocking.is_blocked(node):
                graph.minimums.items.append((node, minimum))
            elif not counting.is_met(graph, node, minimum):
                counting.apply_at_least_rule(graph, node, minimum)
                grown = True
        return grown

    def _limited_nodes(self) -> Iterator[tuple[Node, Undecided]]:
        """The tree nodes whose limit on a non-simple role may be broken."""
        graph = self.graph
        for node in (
            dict.fromkeys([*graph.nodes[graph.settled :], *graph.disturbed]) if graph.has_untraced_limits else ()
        ):
            graph.budget.spend(2 + (len(node.label) >> 3))
            if node.alive and (doubt := graph.doubt_about_limits(node)):
                yield node, doubt

    def _promote_limited_node(self) -> bool:
        """As a root it gets its implied edges. That need not end, so it is done only so often."""
        if self._promotions >= self.graph.budget.tuning.promotions:
            return False
        node, _ = next(self._limited_nodes(), (None, None))
        if node:
            self._promotions += 1
            self.graph.make_root(node)
        return node is not None

    def doubt(self) -> Undecided | None:
        """Why the finished graph may describe no model, as far as this run is concerned."""
        graph = self.graph
        for node, concept in graph.gaps.items[graph.gaps.taken :]:
            if node.alive and concept in node.label:
                return Undecided(concept.gap.cause, concept.gap.axioms or axioms_of(node.label[concept]))
        for _, limited in self._limited_nodes():
            return limited
        for node in dict.fromkeys(graph.restricted.items):
            if node.alive and (doubt := graph.doubt_about_paths(node)):
                return doubt
        changed = graph.nodes[graph.settled :]
        for node in dict.fromkeys([*changed, *graph.data.items]):
            if node.alive and node.is_data and (gap := data.doubt_about(graph, node)):
                reasons = [
                    *node.label.values(),
                    *(reason for _, roles in node.neighbours()[:1] for reason in roles.values()),
                ]
                return Undecided(gap.cause, axioms_of(together(reasons)))
        if scarcity := data.doubt_about_shared_values(graph):
            return scarcity
        keyed = list(dict.fromkeys(graph.keyed.items))
        return self._keys.doubt(keyed, self.blocking.has_settled_blocks or bool(graph.minimums))

    def settle(self) -> Mark:
        """Keep the finished graph as a model for later runs to build on. They undo their work with the mark."""
        graph = self.graph
        self.blocking.settle()
        graph.disturbed.clear()
        graph.settled = len(graph.nodes)
        return self.freeze()

    def freeze(self) -> Mark:
        """No later run takes back the guesses made so far."""
        self._floor += len(self._branches)
        self._branches.clear()
        self.graph.forget_history()
        return self.graph.mark()

    def new_assumption(self) -> Reason:
        """The reason for facts that are added to the settled model. Like its guesses, they prove nothing."""
        self._floor += 1
        return self._floor, (), ()

    def reset(self, mark: Mark) -> None:
        self._branches.clear()
        self._promotions = 0
        self.graph.restore(mark)
