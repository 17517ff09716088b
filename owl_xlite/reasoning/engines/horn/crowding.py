"""When saturation stops telling successors apart.

A successor has a context of its own for each set of facts that is passed down to it, and with inverse properties there
can be exponentially many. Once there are too many, a link is *narrowed*: its target gets only the filler and the
ranges, as in ELK. All that is derived is still true, and it includes all that the rules of EL derive.
The target also gets a gap, since it describes no model.
"""

from collections import Counter

from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.kinds import NOMINAL
from owl_xlite.reasoning.normal.theory import Theory


class Crowding:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        tuning, scale = budget.tuning, max(1.0, budget.effort)
        self._tuning = tuning
        self._most_excess = self._first_excess = tuning.excess_contexts * scale
        """Once one class has had too many, the next that gets near is likely to have them too."""
        self._most_of_nominal = tuning.contexts_per_nominal * len(theory.rules_by_premise) * scale
        self.crowded: set[Concept] = set()
        """The concepts of the contexts that lead to a narrowed link."""
        self._of_nominal: Counter[Concept] = Counter()
        self._of_filler: dict[Concept, int] = {}
        self._excess = 0
        self._is_for_a_class = False

    def start_again(self, is_for_a_class: bool) -> None:
        """Many contexts for one filler are usual in a whole ontology, but not below one class.

        Below one question they say little about the next, so only its budget limits them.
        """
        self._of_filler, self._excess, self._is_for_a_class = {}, 0, is_for_a_class
        self._most_excess = self._first_excess / 10 if self.crowded else self._first_excess

    @property
    def has_begun(self) -> bool:
        return bool(self.crowded) or self._excess > self._most_excess

    def refuses(self, filler: Concept) -> bool:
        """Whether to narrow a link, rather than to make one more context for its filler."""
        if filler.kind == NOMINAL:
            # All of these stand for one individual, which is a single node to the tableau.
            self._of_nominal[filler] += 1
            is_crowded = self._of_nominal[filler] > self._most_of_nominal
        else:
            count = self._of_filler[filler] = self._of_filler.get(filler, 0) + 1
            self._excess += self._is_for_a_class and count > self._tuning.contexts_per_filler
            is_crowded = self._excess > self._most_excess or filler in self.crowded
        return is_crowded and self._tuning.takes("narrow-links")
