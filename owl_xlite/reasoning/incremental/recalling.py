"""A reasoner that starts from what is known of earlier versions of its ontology."""

from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.ontology import Ontology
from owl_xlite.reasoning.budget import OUT_OF_STEPS, Budget
from owl_xlite.reasoning.incremental.kept_answers import ABOUT_NAMED, Change, KeptAnswers
from owl_xlite.reasoning.incremental.rephrasing import CannotRephrase, Mentions, Rephrasing
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.questions import users_of
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.verdict import NONE, REFUTED, Proved, Refuted, Undecided, Verdict

FEW_AXIOMS = 500
"""With fewer, reasoning afresh is quick, and then even the choice among explanations is that of a first run."""
FEW_ASSERTIONS = 2_000
"""With fewer, a model is found too quickly to be worth keeping a reasoner for."""
_ASKED_TOGETHER = 20


@dataclass(eq=False, repr=False)
class _Earlier:
    reasoner: "RecallingReasoner"
    mentions: Mentions

    def for_version(self, axioms: frozenset[ax.Axiom]) -> Rephrasing | None:
        change = Change(self.reasoner.stated, axioms)
        if not (change.redefines_datatypes or change.widens_rules or change.narrows_rules):
            with suppress(CannotRephrase):
                return Rephrasing(self.reasoner, axioms, self.mentions)
        return None


class Memory:
    """What outlives the versions of one ontology."""

    def __init__(self) -> None:
        self.answers: KeptAnswers | None = None
        self.earlier: _Earlier | None = None
        self._effort = 0.0

    def reasoner_for(self, ontology: Ontology, budget: Budget, *, recalls: bool) -> "RecallingReasoner":
        premises = ontology.premises
        axioms, entities = frozenset(premises), frozenset(ontology.entities)
        if self.answers is None or budget.effort != self._effort:
            self.answers, self.earlier, self._effort = KeptAnswers(axioms, entities), None, budget.effort
        elif (self.answers.axioms, self.answers.entities) != (axioms, entities):
            self.answers = self.answers.carried_to(axioms, entities)
        return RecallingReasoner(
            ontology, budget, self.answers, self if recalls and len(axioms) >= FEW_AXIOMS else None
        )

    def retire(self, reasoner: "RecallingReasoner") -> None:
        """For one that nobody will ask again, and that no error has stopped. Its model may serve later versions."""
        reasoner.stop_recalling()
        if reasoner.has_model and not reasoner.budget.ended:
            is_worth_it = reasoner.has_narrowed or len(reasoner.parts.of_kind(ax.Assertion)) >= FEW_ASSERTIONS
            self.earlier = _Earlier(reasoner, Mentions(reasoner.axioms)) if is_worth_it else None


class RecallingReasoner(Reasoner):
    """It notes its answers, and with a `memory` it gives noted ones without a search.

    Its engines then learn nothing, so the bounds that rely on earlier searches, such as `maybe_equivalent` and
    `maybe_merged`, are wrong. Whoever needs those must `stop_recalling` before asking anything.
    """

    def __init__(self, ontology: Ontology, budget: Budget, answers: KeptAnswers, memory: Memory | None) -> None:
        super().__init__(ontology.premises, budget, parts=ontology.parts)
        self._answers = answers
        self._memory = memory
        self._notes = True
        self._rephrasing: tuple[_Earlier, Rephrasing | None] | None = None

    @property
    def has_model(self) -> bool:
        return isinstance(self._base.inconsistency, Refuted)

    @property
    def has_narrowed(self) -> bool:
        """Then its classes took long to find models for."""
        return "engines" in vars(self._base) and self._base.engines.horn.has_narrowed

    def stop_recalling(self) -> None:
        """Nor does it note any more."""
        self._memory, self._rephrasing, self._notes = None, None, False

    def inconsistency(self, without: Set[ax.Axiom] = NONE) -> Verdict:
        if self._memory and not self._answers.is_consistent and not without:
            self._answers.is_consistent = isinstance(self._rephrased(lambda new: new.rule_out([])), Refuted)
        if self._memory and self._answers.is_consistent:
            return REFUTED
        verdict = super().inconsistency(without)
        self._answers.is_consistent |= self.has_model
        return verdict

    def needs_search(self, entity: owl.Entity) -> bool:
        return self._recalled_emptiness(entity) is None and super().needs_search(entity)

    def is_empty(self, entity: owl.Entity) -> bool | Undecided:
        if (recalled := self._recalled_emptiness(entity)) is not None:
            return recalled
        answer = super().is_empty(entity)
        is_lasting = not isinstance(answer, Undecided) or answer.cause == OUT_OF_STEPS.cause
        if self._notes and self._answers.is_consistent and is_lasting:
            self._answers.emptiness[entity] = answer
        return answer

    def _recalled_emptiness(self, entity: owl.Entity) -> bool | Undecided | None:
        """After None, the engines are ready to be asked."""
        if not self._recalls:
            return None
        known = self._answers.emptiness
        if entity not in known:
            self._settle_emptiness(entity)
        if entity not in known:
            self._find_model()
        return known.get(entity)

    def _settle_emptiness(self, entity: owl.Entity) -> None:
        answers = self._answers
        if entity in answers.likely_satisfiable:
            del answers.likely_satisfiable[entity]
            group = [entity, *islice(answers.likely_satisfiable, _ASKED_TOGETHER - 1)]
            for other in group[1:]:
                del answers.likely_satisfiable[other]
            if isinstance(self._rephrased(lambda new: new.rule_out(list(map(users_of, group)))), Refuted):
                answers.emptiness.update(dict.fromkeys(group, False))
                return
        if verdict := self._recalled(emptiness_of(entity), NONE):
            answers.emptiness[entity] = isinstance(verdict, Proved)

    def entails_if_consistent(
        self, goal: ax.Axiom, without: Set[ax.Axiom] = NONE, *, is_repeated: bool = False
    ) -> Verdict:
        if self._recalls:
            if recalled := self._recalled(goal, frozenset(without)):
                return recalled
            self._find_model()
        verdict = super().entails_if_consistent(goal, without, is_repeated=is_repeated)
        self._note(goal, without, verdict)
        return verdict

    def explain(self, goal: ax.Axiom | None, proof: Proved) -> Justification:
        if goal is None or not self._answers.is_consistent:
            return super().explain(goal, proof)
        because = self._answers.explanations.get((goal, proof.axioms)) if self._memory else None
        if because is None:
            because = super().explain(goal, proof)
            if not because.doubt and self._answers.verdicts.get((goal, NONE)) == proof:
                self._answers.explanations[goal, proof.axioms] = because
        return because

    @property
    def _recalls(self) -> bool:
        return self._memory is not None and self._answers.is_consistent

    def _recalled(self, goal: ax.Axiom, without: frozenset[ax.Axiom]) -> Proved | Refuted | None:
        if verdict := self._answers.verdicts.get((goal, without)):
            return verdict
        if verdict := self._rephrased(lambda new: new.entails(goal), without):
            self._note(goal, without, verdict)
        return verdict

    def _note(self, goal: ax.Axiom, without: Set[ax.Axiom], verdict: Verdict) -> None:
        """Of the questions that leave axioms out, only those about emptiness are likely to come again."""
        if not (self._notes and self._answers.is_consistent) or isinstance(goal, ABOUT_NAMED):
            return
        is_wanted = not without or (type(goal) is ax.SubClassOf and goal.sup is owl.NOTHING and goal not in without)
        if is_wanted and not isinstance(verdict, Undecided):
            # The classes of a refutation are those of a model of these very axioms.
            self._answers.verdicts[goal, frozenset(without)] = verdict if isinstance(verdict, Proved) else REFUTED

    def _find_model(self) -> None:
        """The engines are quick only with one, even if it is known that there is one."""
        if self._base.inconsistency is None:
            self.budget.start_phase()
            super().inconsistency()
            self.budget.start_phase()

    def _rephrased(
        self, ask: Callable[[Rephrasing], Verdict], without: frozenset[ax.Axiom] = NONE
    ) -> Proved | Refuted | None:
        """The verdict of the earlier reasoner, for as long as this one has not searched for a model of its own."""
        memory = self._memory
        if not (memory and memory.earlier) or self._base.inconsistency:
            return None
        earlier, budget = memory.earlier, memory.earlier.reasoner.budget
        if self._rephrasing is None or self._rephrasing[0] is not earlier:
            self._rephrasing = earlier, earlier.for_version(self.stated)
            budget.start_phase()
        rephrasing = self._rephrasing[1]
        if rephrasing is None:
            return None
        budget.share_clock(self.budget)
        memory.earlier = None  # Until it has answered, since an error may leave its engines in any state.
        verdict: Verdict | None = None
        with suppress(CannotRephrase):
            verdict = ask(
                Rephrasing(earlier.reasoner, self.stated - without, earlier.mentions) if without else rephrasing
            )
        memory.earlier = None if budget.ended else earlier
        return None if isinstance(verdict, Undecided) else verdict
