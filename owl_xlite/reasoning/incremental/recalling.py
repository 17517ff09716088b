"""A reasoner that starts from what is known of earlier versions of its ontology."""

from collections.abc import Callable, Set
from functools import partial
from typing import TypeVar

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.ontology import Ontology
from owl_xlite.reasoning.budget import OUT_OF_STEPS, Budget
from owl_xlite.reasoning.incremental.kept_answers import ABOUT_NAMED, KeptAnswers
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.knowledge_base import Engines
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.verdict import NONE, REFUTED, Proved, Refuted, Undecided, Verdict

T = TypeVar("T")

FEW_AXIOMS = 500
"""With fewer, reasoning afresh is quick, and then even the choice among explanations is that of a first run."""
VERSIONS_PER_START = 100
"""Engines gather the concepts and the facts of all the versions that they have served, so they are replaced in time."""


class Memory:
    """What outlives the versions of one ontology."""

    def __init__(self) -> None:
        self.answers: KeptAnswers | None = None
        self.engines: Engines | None = None
        """Those of the latest reasoner that was retired with any."""
        self._effort = 0.0
        self._versions = 0

    def reasoner_for(self, ontology: Ontology, budget: Budget, *, recalls: bool) -> "RecallingReasoner":
        axioms, entities = frozenset(ontology.premises), frozenset(ontology.entities)
        if self.answers is None or budget.effort != self._effort:
            self.answers, self.engines, self._effort = KeptAnswers(axioms, entities), None, budget.effort
        elif (self.answers.axioms, self.answers.entities) != (axioms, entities):
            self.answers = self.answers.carried_to(axioms, entities)
            self._versions += 1
            self.engines = self.engines if self._versions % VERSIONS_PER_START else None
        return RecallingReasoner(
            ontology, budget, self.answers, self if recalls and len(axioms) >= FEW_AXIOMS else None
        )

    def take_engines(self) -> Engines | None:
        """They are gone until their taker is retired, since an error may leave them in any state."""
        engines, self.engines = self.engines, None
        return engines

    def retire(self, reasoner: "RecallingReasoner") -> None:
        """For one that nobody will ask again, and that no error has stopped."""
        self.engines = reasoner.give_up_engines() or self.engines


class RecallingReasoner(Reasoner):
    """It notes its answers. With a `memory` it gives noted ones without a search, and takes over the earlier engines.

    The bounds that rely on its own searches, such as `maybe_equivalent`, are then wrong.
    Whoever needs those must `stop_recalling` before asking anything.
    """

    def __init__(self, ontology: Ontology, budget: Budget, answers: KeptAnswers, memory: Memory | None) -> None:
        super().__init__(ontology.premises, budget, parts=ontology.parts)
        self._answers = answers
        self.recalls = memory is not None
        self._notes = True
        if memory and memory.engines:
            self._start(memory.engines.view.theory.vocabulary, self.parts)
            self._base.take_earlier_engines = memory.take_engines

    @property
    def has_taken_over(self) -> bool:
        return self._base.built_engines is not None and self._base.engines.has_taken_over

    def stop_recalling(self) -> None:
        """Nor does it note any more."""
        self.recalls, self._notes, self._base.take_earlier_engines = False, False, None
        if self.has_taken_over:
            self._start_afresh()

    def give_up_engines(self) -> Engines | None:
        """If they are worth keeping."""
        engines, has_failed = self._base.built_engines, isinstance(self._base.inconsistency, Undecided)
        self._start_afresh()
        self.stop_recalling()
        return None if has_failed or self.budget.ended or len(self.axioms) < FEW_AXIOMS else engines

    def _start_afresh(self) -> None:
        self._start(self._base.words, self.parts)

    def inconsistency(self, without: Set[ax.Axiom] = NONE) -> Verdict:
        if self._recalls_answers:
            return REFUTED
        verdict = self._at_least_as_cold(partial(super().inconsistency, without))
        self._answers.is_consistent |= isinstance(self._base.inconsistency, Refuted)
        return verdict

    def needs_search(self, entity: owl.Entity) -> bool:
        return self._recalled_emptiness(entity) is None and super().needs_search(entity)

    def is_empty(self, entity: owl.Entity) -> bool | Undecided:
        if (recalled := self._recalled_emptiness(entity)) is not None:
            return recalled
        answer = self._at_least_as_cold(partial(super().is_empty, entity))
        is_lasting = not isinstance(answer, Undecided) or _ran_out(answer)
        if self._notes and self._answers.is_consistent and is_lasting:
            self._answers.emptiness[entity] = answer
        return answer

    def _recalled_emptiness(self, entity: owl.Entity) -> bool | Undecided | None:
        """After None, the engines that it needs are ready to be asked."""
        if not self._recalls_answers:
            return None
        known = self._answers.emptiness
        if entity in known:
            return known[entity]
        if verdict := self._answers.verdicts.get((emptiness_of(entity), NONE)):
            known[entity] = isinstance(verdict, Proved)
        elif not self._graph_settles(entity):
            if (stand_in := self._base.only_parents.stand_in(entity)) in known:
                known[entity] = known[stand_in]
            else:
                self._find_model()
        return known.get(entity)

    def entails_if_consistent(
        self, goal: ax.Axiom, without: Set[ax.Axiom] = NONE, *, is_repeated: bool = False
    ) -> Verdict:
        if self._recalls_answers:
            if recalled := self._answers.verdicts.get((goal, frozenset(without))):
                return recalled
            self._find_model()
        ask = partial(super().entails_if_consistent, goal, without, is_repeated=is_repeated)
        # A question that leaves axioms out only adds a hint to a finding, which is not worth a second try.
        verdict = ask() if without else self._at_least_as_cold(ask)
        self._note(goal, without, verdict)
        return verdict

    def modelled_classes(self, individual: owl.Individual) -> tuple[Set[owl.Class], Set[owl.Class]] | None:
        self._find_model()
        return super().modelled_classes(individual)

    def maybe_merged(self) -> list[list[owl.NamedIndividual]]:
        self._find_model()
        return super().maybe_merged()

    def explain(self, goal: ax.Axiom | None, proof: Proved) -> Justification:
        if goal is None or not self._answers.is_consistent:
            return super().explain(goal, proof)
        because = self._answers.explanations.get((goal, proof.axioms)) if self.recalls else None
        if because is None:
            because = super().explain(goal, proof)
            if not because.doubt and self._answers.verdicts.get((goal, NONE)) == proof:
                self._answers.explanations[goal, proof.axioms] = because
        return because

    @property
    def _recalls_answers(self) -> bool:
        return self.recalls and self._answers.is_consistent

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

    def _at_least_as_cold(self, ask: Callable[[], T]) -> T:
        """What engines have kept from other versions must not make them run out of steps, so new ones get a try."""
        answer = ask()
        if _ran_out(answer) and self.has_taken_over:
            self._start_afresh()
            self._find_model()
            return ask()
        return answer


def _ran_out(answer: object) -> bool:
    return isinstance(answer, Undecided) and answer.cause == OUT_OF_STEPS.cause
