"""One version of an ontology, with the reasoners that its questions share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from owl_xlite.commands.entails import Answer, Entailment, Respondent, asked_in
from owl_xlite.commands.workspace.turns import Turns
from owl_xlite.errors import Cancelled, OwlXliteError
from owl_xlite.findings.finding import UnexpandedMacro, set_on_demand
from owl_xlite.findings.unexpanded import unexpanded_macros
from owl_xlite.model.axioms import Axiom
from owl_xlite.model.ontology import Ontology
from owl_xlite.project.options import Options
from owl_xlite.reasoning.budget import OUT_OF_STEPS
from owl_xlite.reasoning.reasoner import Reasoner
from owl_xlite.reasoning.verdict import Undecided
from owl_xlite.syntax.load import Source
from owl_xlite.syntax.render import entities_of

if TYPE_CHECKING:
    from owl_xlite.commands.query.result import Answers
    from owl_xlite.reasoning.incremental.recalling import Memory, RecallingReasoner
    from owl_xlite.syntax.question import Vocabulary

T = TypeVar("T")


class Loaded:
    def __init__(
        self, ontology: Ontology, options: Options, turns: Turns | None = None, memory: "Memory | None" = None
    ) -> None:
        """`turns` and `memory` are those of a workspace that stays open.

        With them, why a goal does not follow is worked out only when it is read.
        """
        self.ontology = ontology
        self.options = options
        self._turns = turns
        self._memory = memory
        self._reasoner: Reasoner | None = None
        self._recalling: RecallingReasoner | None = None
        self._respondents: dict[bool, Respondent] = {}

    @cached_property
    def vocabulary(self) -> "Vocabulary":
        from owl_xlite.syntax.question import Vocabulary

        return Vocabulary(self.ontology)

    def retire(self) -> None:
        """Lets go of the reasoners. An answer that still has to say why not can make new ones."""
        if self._memory and self._recalling:
            self._memory.retire(self._recalling)
        self._memory = None
        self._forget()

    def lend_engines(self) -> None:
        """To a check that recalls too. The next question takes them back."""
        if self._memory and self._recalling and self._recalling.recalls:
            self._memory.retire(self._recalling)
            self._forget()

    def _forget(self) -> None:
        self._reasoner, self._recalling, self._respondents = None, None, {}

    def entails(self, axiom: str, finite: bool, explanations: int) -> Entailment:
        from owl_xlite.syntax.question import parse_axiom

        answers = self._answers([parse_axiom(axiom, self.vocabulary)], finite, explanations)
        return self._entailment(answers)

    def entails_all(self, source: Source, finite: bool, explanations: int) -> Entailment:
        from owl_xlite.commands.unasked import unasked

        ontology = self.ontology
        goals = self.options.load(source, entities_of(ontology))
        answers = (
            *self._answers(asked_in(goals, ontology), finite, explanations),
            *(Answer("", text, None, cause=cause) for text, cause in unasked(goals, ontology)),
        )
        return self._entailment(answers, goals)

    def _entailment(self, answers: tuple[Answer, ...], *others: Ontology) -> Entailment:
        macros = self._unexpanded_macros if any(answer.holds is False for answer in answers) else ()
        files = self.options.files_of(self.ontology, *others)
        return Entailment(answers, self.ontology.root.path, files=files, unexpanded_macros=macros)

    @cached_property
    def _unexpanded_macros(self) -> tuple[UnexpandedMacro, ...]:
        return unexpanded_macros(self.ontology, self.vocabulary.names, expands=self.options.expand_macros)

    def query(self, sparql: str, path: str) -> "Answers":
        from owl_xlite.commands.query.command import answer_query

        return self._asked(
            lambda: answer_query(self.ontology, sparql, path, self.options, self._shared_reasoner(recalls=False)),
            lambda answers: [finding.cause for finding in answers.findings],
        )

    def _answers(self, goals: Sequence[Axiom], finite: bool, explanations: int) -> tuple[Answer, ...]:
        later = partial(self._with_why_not_later, self._turns, finite) if self._turns else None
        return self._asked(
            lambda: self._respondent(finite).answers(goals, explanations=explanations, with_why_not=later),
            lambda answers: [answer.cause for answer in answers],
        )

    def _with_why_not_later(self, turns: Turns, finite: bool, bare: Answer, goal: Axiom) -> Answer:
        @cache
        def explained() -> Answer:
            with turns.taken(cancellable=False):
                return self._asked(lambda: self._respondent(finite).with_why_not(bare, goal), lambda _: [])

        answer = replace(bare)
        set_on_demand(answer, counterexample=lambda: explained().counterexample, missing=lambda: explained().missing)
        return answer

    def _shared_reasoner(self, *, recalls: bool) -> Reasoner:
        if self._reasoner is None and self._memory:
            self._reasoner = self._recalling = self._memory.reasoner_for(
                self.ontology, self.options.budget(), recalls=recalls
            )
        elif self._recalling and not recalls:
            self._recalling.stop_recalling()
        self._reasoner = self._reasoner or Reasoner(self.ontology.premises, self.options.budget())
        return self._reasoner

    def _respondent(self, finite: bool) -> Respondent:
        if finite not in self._respondents:
            reasoner = self._shared_reasoner(recalls=not finite)
            self._respondents[finite] = Respondent(self.ontology, self.options, finite=finite, reasoner=reasoner)
        return self._respondents[finite]

    def _asked(self, ask: Callable[[], T], causes_in: Callable[[T], list[str | None]]) -> T:
        """Earlier questions must not make this one undecided, so if a used reasoner runs out, a new one is asked."""
        was_used = self._reasoner is not None
        if self._reasoner:
            self._reasoner.budget.restart_clock(self.options.timeout)
        try:
            result = ask()
        except BaseException as error:
            if isinstance(error, Cancelled) or not isinstance(error, OwlXliteError):
                self._forget()  # A search that was abandoned may have left its engine in any state.
            raise
        reasoner, ran_out = self._reasoner, was_used and OUT_OF_STEPS.cause in causes_in(result)
        if reasoner and reasoner.budget.ended:
            self._forget()
        # Consistency comes before every question, so a new reasoner would fail at it in the same way.
        elif reasoner and ran_out and not isinstance(reasoner.inconsistency(), Undecided):
            self._forget()
            return self._asked(ask, causes_in)
        return result
