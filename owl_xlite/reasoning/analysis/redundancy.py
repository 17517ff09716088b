"""Which axioms follow from the others, and which of those can all go together."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.cause import Cause
from owl_xlite.reachability import walk
from owl_xlite.reasoning.analysis.mirrors import Mirrors
from owl_xlite.reasoning.assumptions import Assumption, Assumptions, Claim
from owl_xlite.reasoning.justifications.by_sight import is_conjunct_of
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.verdict import Proved, Undecided

Statement = tuple[ax.Axiom, ...]
"""What the author wrote as one thing: one axiom, or all that a translation made of one constraint."""

ENTANGLED = Undecided(Cause("entangled", "every proof found so far rests on an empty class or property"))
_DETOURS_PER_AXIOM = (4, 32)
"""Questions that look for a proof round the empty classes, in two rounds, since most proofs take very few."""
_DETOURS_PER_ROUND, _DETOURS_PER_100_AXIOMS = 300, 3
"""What needs more can wait until the empty classes are mended."""
_SHARE_OF_DETOURS, _SHARE_OF_ONE_DETOUR = 0.2, 0.2


class Redundancy(NamedTuple):
    explanations: dict[ax.Axiom, Justification]
    undecided: dict[ax.Axiom, Undecided]


class RedundancyFinder:
    def __init__(
        self,
        reasoner: Reasoner,
        empty: Collection[owl.Entity],
        assumptions: Assumptions | None = None,
        statements: Mapping[ax.Axiom, Statement] | None = None,
    ) -> None:
        """With `assumptions`, explanations avoid them, and nothing that needs one is removable.

        With `statements`, each axiom that is asked about stands for the whole statement that it starts.
        """
        self._statements = statements
        self._assumptions = assumptions if assumptions and assumptions.concern_own_axioms else None
        self._reasoner = reasoner
        self._empty = empty
        self._contradictions: list[frozenset[ax.Axiom]] = []
        """The justifications of emptiness that were met so far."""
        self._patience = max(1.0, reasoner.budget.effort)
        self._allowance = self._patience * (_DETOURS_PER_ROUND + _DETOURS_PER_100_AXIOMS * len(reasoner.axioms) / 100)
        self._detours_left = 0.0
        self._mirrors = Mirrors(reasoner.axioms)
        self._signatures: dict[ax.Axiom, list[owl.Entity]] = {}
        self._definitions: dict[owl.ClassExpression, list[ax.EquivalentClasses]] = {}
        for definition in reasoner.axioms:
            if type(definition) is ax.EquivalentClasses:
                for operand in definition.operands:
                    self._definitions.setdefault(operand, []).append(definition)

    def find(self, axioms: Collection[ax.Axiom]) -> Redundancy:
        budget = self._reasoner.budget
        answers: dict[ax.Axiom, Justification | Undecided | None] = {}
        for axiom in budget.tracked(self._reasoner.maybe_redundant(axioms)):
            statement = self._statement_of(axiom)
            if (answer := self._justify(statement, set(statement), detours=0)) is not None:
                answers[axiom] = answer
        # Last, and on a budget of their own, since they are many questions each and end with the next repair.
        for detours in _DETOURS_PER_AXIOM:
            if entangled := [axiom for axiom, answer in answers.items() if answer is ENTANGLED]:
                budget.start_phase("axioms about empty classes", _SHARE_OF_DETOURS, _SHARE_OF_ONE_DETOUR)
                self._detours_left = self._allowance
            for axiom in budget.tracked(entangled):
                if self._detours_left > 0:
                    statement = self._statement_of(axiom)
                    answers[axiom] = self._justify(statement, set(statement), detours)
        return Redundancy(
            {axiom: answer for axiom, answer in answers.items() if isinstance(answer, Justification)},
            {axiom: answer for axiom, answer in answers.items() if isinstance(answer, Undecided)},
        )

    def removable(
        self,
        explanations: Mapping[ax.Axiom, Justification],
        worth: Callable[[ax.Axiom], tuple[bool, ...]],
        unreliable: Set[ax.Axiom] = frozenset(),
    ) -> set[ax.Axiom]:
        """A maximal set that can go together without leaning on the unreliable axioms. Lower `worth` goes first."""
        self._reasoner.budget.start_phase("removable axioms")
        self._detours_left = self._allowance
        reasons: dict[ax.Axiom, Justification] = {}
        gone = set(unreliable)
        chosen = set()
        for axiom in sorted(explanations, key=worth):
            statement, first = self._statement_of(axiom), explanations[axiom]
            if self._assumption_of(statement, first):
                continue
            gone.update(statement)
            is_reliable = not unreliable or unreliable.isdisjoint(first)
            still_holds = is_reliable and not _comes_back_to(statement, first, reasons)
            because = first if still_holds else self._justify(statement, gone, max(_DETOURS_PER_AXIOM))
            if isinstance(because, Justification) and not self._assumption_of(statement, because):
                chosen.add(axiom)
                reasons.update(dict.fromkeys(statement, because))
            else:
                gone.difference_update(one for one in statement if one not in unreliable)
        return chosen

    def _statement_of(self, axiom: ax.Axiom) -> Statement:
        return self._statements[axiom] if self._statements else (axiom,)

    def _assumption_of(self, statement: Statement, because: Justification) -> Assumption | None:
        assumptions = self._assumptions
        if assumptions is None:
            return None
        if not assumptions.assumed.isdisjoint(statement):
            return "rdfs"
        for axiom in statement:
            if assumption := assumptions.of(Claim(axiom), because):
                return assumption
        return None

    def _justify(self, statement: Statement, without: Set[ax.Axiom], detours: int) -> Justification | Undecided | None:
        if len(statement) == 1:
            return self._justify_axiom(statement[0], without, detours)
        axioms: list[ax.Axiom] = []
        doubt = None
        for axiom in statement:
            because = self._justify_axiom(axiom, without, detours)
            if not isinstance(because, Justification):
                return because
            axioms += because.axioms
            doubt = doubt or because.doubt
        return Justification(dict.fromkeys(axioms), doubt)

    def _justify_axiom(self, axiom: ax.Axiom, without: Set[ax.Axiom], detours: int) -> Justification | Undecided | None:
        because = self._explain(axiom, without)
        if not isinstance(because, Justification) or not self._empty or self._is_vacuous(axiom, because) is False:
            return because
        return self._justify_coherently(axiom, without, because, detours) if detours else ENTANGLED

    def _justify_coherently(
        self, axiom: ax.Axiom, without: Set[ax.Axiom], vacuous: Justification, most: int
    ) -> Justification | Undecided | None:
        """A justification that empties nothing lacks an axiom of each contradiction (Reiter's hitting set tree).

        A branch leaves out one axiom and keeps those of the branches before it, so no set is tried twice.
        """
        doubt = None
        left_at_end = max(0.0, self._detours_left - most * self._patience)
        dead_ends: list[frozenset[ax.Axiom]] = []
        met: list[frozenset[ax.Axiom]] = []
        detours: list[tuple[frozenset[ax.Axiom], frozenset[ax.Axiom]]] = [(frozenset(), frozenset())]
        for left_out, kept in detours:
            if any(dead_end <= left_out for dead_end in dead_ends):
                continue
            if self._detours_left <= left_at_end or len(detours) > 2 * _DETOURS_PER_ROUND * self._patience:
                return ENTANGLED
            contradiction = next((known for known in met if known.isdisjoint(left_out)), None)
            if contradiction is None:
                self._detours_left -= bool(left_out)
                because = self._explain(axiom, without | left_out, is_repeated=True) if left_out else vacuous
                if not isinstance(because, Justification):
                    doubt = doubt or because
                    dead_ends.append(left_out)
                    continue
                if self._is_vacuous(axiom, because) is False:
                    return because
                if (contradiction := self._contradiction_in(because.axioms)) is None:
                    return ENTANGLED
                met.append(contradiction)
            for one in sorted(contradiction - kept, key=str):
                detours.append((left_out | {one}, kept))
                kept |= {one}
        return doubt

    def _contradiction_in(self, axioms: Collection[ax.Axiom]) -> frozenset[ax.Axiom] | None:
        """The fewest of these that empty something. Many empty classes share them, and they give few branches."""
        reasoner, proof = self._reasoner, Proved(frozenset(axioms))
        known = [contradiction for contradiction in self._contradictions if contradiction <= proof.axioms]
        if not known:
            goals = [emptiness_of(entity) for entity in owl.entities_in(axioms) if entity in self._empty]
            known = [
                frozenset(reasoner.explain(goal, proof).axioms) for goal in goals if reasoner.follows_from(axioms, goal)
            ]
            self._contradictions += [min(known, key=len)] if known else []
        return min(known, key=len, default=None)

    def _explain(
        self, axiom: ax.Axiom, without: Set[ax.Axiom], is_repeated: bool = False
    ) -> Justification | Undecided | None:
        because = self._first_explanation(axiom, without, is_repeated)
        if isinstance(because, Justification) and self._assumptions and axiom not in self._assumptions.assumed:
            return self._assumptions.avoided(Claim(axiom), because, without)
        return because

    def _first_explanation(
        self, axiom: ax.Axiom, without: Set[ax.Axiom], is_repeated: bool
    ) -> Justification | Undecided | None:
        reasoner = self._reasoner
        # Some reasons mark an axiom as likely kept on purpose, so they count whatever other proofs there are.
        for reason in self._kept_on_purpose(axiom):
            if not without.isdisjoint(reason):
                continue
            if is_conjunct_of(axiom, reason[0]) and reasoner.budget.tuning.takes("conjunct"):
                return Justification(reason)
            if reasoner.follows_from(reason, axiom):
                return reasoner.explain(axiom, Proved(frozenset(reason)))
        # Most reasoners ignore SWRL rules, so nothing may go on the word of one.
        without = without | reasoner.rules if reasoner.rules else without
        verdict = reasoner.entails_if_consistent(axiom, without, is_repeated=is_repeated)
        if isinstance(verdict, Proved):
            return reasoner.explain_lazily(axiom, verdict)
        return verdict if isinstance(verdict, Undecided) else None

    def _kept_on_purpose(self, axiom: ax.Axiom) -> Iterable[Statement]:
        if type(axiom) is ax.SubClassOf:
            sides: Sequence[owl.ClassExpression] = (axiom.sub, axiom.sup)
        elif type(axiom) is ax.EquivalentClasses:
            sides = axiom.operands
        else:
            return () if isinstance(axiom, ax.Assertion) else self._mirrors.reasons_for(axiom)
        definitions = [one for side in sides for one in self._definitions.get(side, ()) if one is not axiom]
        return [(definition,) for definition in definitions if self._has_all_names(definition, sides)]

    def _has_all_names(self, definition: ax.EquivalentClasses, sides: Sequence[owl.ClassExpression]) -> bool:
        for side in sides:
            if side not in definition.operands:
                names = self._signatures.get(definition)
                if names is None:
                    names = self._signatures[definition] = owl.signature(definition)
                for name in [side] if type(side) is owl.Class else owl.signature(side):
                    if name not in names and name not in owl.BUILT_IN:
                        return False
        return True

    def _is_vacuous(self, axiom: ax.Axiom, because: Justification) -> bool | None:
        empty = [entity for entity in owl.signature(axiom) if entity in self._empty]
        answers = {self._reasoner.follows_from(because, emptiness_of(entity)) for entity in empty}
        return True if True in answers else None if None in answers else False


def _comes_back_to(statement: Statement, because: Justification, reasons: Mapping[ax.Axiom, Justification]) -> bool:
    """Whether the justification may need the statement itself, once each removed axiom is replaced by its reasons."""

    def reasons_for(removed: ax.Axiom) -> Sequence[ax.Axiom]:
        reason = reasons.get(removed)
        if reason is None:
            return ()
        # Minimising may take the statement out of the proof. Otherwise it is not worth the work.
        return reason.axioms if any(axiom in reason.superset for axiom in statement) else reason.superset

    return any(axiom in statement for axiom in walk(because.superset, reasons_for))
