"""Step budgets, so that every run ends, and ends the same way on every machine."""

import time
from collections.abc import Callable, Collection, Iterator
from typing import ClassVar, TypeVar

from owl_xlite.model.cause import Cause
from owl_xlite.reasoning.tuning import Tuning, from_environment
from owl_xlite.reasoning.verdict import Undecided

Progress = Callable[[str, int, int], None]
T = TypeVar("T")

OUT_OF_STEPS = Undecided(Cause("out-of-steps", "the step budget ran out"))
OUT_OF_TIME = Undecided(Cause("out-of-time", "the time limit was reached"))

INTERRUPTED = Undecided(Cause("interrupted", "the run was interrupted"))

QUESTION_STEPS = 500_000
POOL_STEPS = 6_000_000
STEPS_PER_AXIOM = 200
"""Large ontologies need more of everything: both limits above grow by this."""
FIRST_STEPS = 4_000
"""An attempt takes these from a reserve, so that easy questions are answered even after hard ones drained the pool."""
RESERVE_STEPS = 2_000_000
RESERVE_PER_AXIOM = 2_500
_STEPS_BETWEEN_CLOCK_READS = 20_000


def is_cut_short(cause: str | None) -> bool:
    """Whether a search with this cause stopped early, rather than at something that it cannot reason with."""
    return cause in (OUT_OF_STEPS.cause, OUT_OF_TIME.cause, INTERRUPTED.cause)


class OutOfBudget(Exception):
    def __init__(self, verdict: Undecided) -> None:
        self.verdict = verdict


class Budget:
    """A pool and a reserve of steps for each phase of a check. Together they bound the work of that phase."""

    is_interrupted: ClassVar[bool] = False
    """Set on the class, it ends all reasoning of the process as a time limit would."""

    def __init__(
        self,
        effort: float = 1.0,
        timeout: float | None = None,
        *,
        is_interruptible: bool = True,
        tuning: Tuning | None = None,
        progress: Progress | None = None,
        checkpoint: Callable[[], None] | None = None,
    ) -> None:
        """`checkpoint` is called every few steps, and may raise to abandon the work."""
        self._checkpoint = checkpoint
        self.effort = effort
        self.tuning = tuning or from_environment()
        self._progress = progress
        self._phase = ""
        self._is_interruptible = is_interruptible
        self._deadline = None if timeout is None else time.monotonic() + timeout
        self.ended: Undecided | None = None
        """Why no step can be taken any more, once an attempt has met the time limit."""
        self._size = 0
        self._pool = self._reserve = self._full_reserve = self._first = self._most = 0
        self._used = self._limit = self._next_check = 0
        self._refill()

    def afresh(self, tuning: Tuning | None = None) -> "Budget":
        """A full one of its own, with the same effort and deadline."""
        budget = Budget(self.effort, tuning=tuning or self.tuning, checkpoint=self._checkpoint)
        budget._deadline = self._deadline
        return budget

    def restart_clock(self, timeout: float | None) -> None:
        self._deadline = None if timeout is None else time.monotonic() + timeout

    def share_clock(self, other: "Budget") -> None:
        self._deadline = other._deadline

    def fit(self, axioms: int) -> None:
        """Scale to an ontology of this many axioms."""
        if axioms > self._size:
            self._size = axioms
            self._refill()

    def start_phase(self, name: str = "", share: float = 1.0, question_share: float = 1.0) -> None:
        """So that hard questions of one kind do not starve another. Users see the name while they wait.

        `share` scales the pool and the limit of one question. `question_share` scales the latter once more.
        """
        self._refill(share, question_share)
        if name and self._progress:
            self._phase = name
            self._progress(name, 0, 0)

    def tracked(self, items: Collection[T]) -> Iterator[T]:
        """The items that this phase works through."""
        for done, item in enumerate(items):
            if self._progress and done % 16 == 0:
                self._progress(self._phase, done, len(items))
            yield item

    def each_as_a_phase(self, name: str, items: Collection[T]) -> Iterator[T]:
        self.start_phase(name)
        for item in self.tracked(items):
            self._refill()
            yield item

    def _refill(self, share: float = 1.0, question_share: float = 1.0) -> None:
        extra = STEPS_PER_AXIOM * self._size
        self._pool = int(share * self.effort * (POOL_STEPS + extra))
        self._most = int(share * question_share * self.effort * (QUESTION_STEPS + extra))
        self._reserve = self._full_reserve = int(self.effort * (RESERVE_STEPS + RESERVE_PER_AXIOM * self._size))
        self._used = 0
        self.begin()

    def begin(self, share: float = 1.0) -> None:
        """Start one engine's attempt at one question, with this share of the usual limit."""
        if self._checkpoint:
            self._checkpoint()
        first = min(self._used, self._first)
        self._reserve -= first
        self._pool = max(0, self._pool + first - self._used)
        self._used = 0
        # In the reserve's last third an attempt gets less and less, so that the easiest still succeed.
        self._first = min(
            self._reserve, int(self.effort * FIRST_STEPS * min(1, 3 * self._reserve / (self._full_reserve or 1)))
        )
        # Never the whole pool, so that an engine that fails leaves something for the next.
        self._limit = self._first + min(self._pool * 3 // 4, int(share * self._most))
        self._next_check = -1 if self._deadline or self.is_interrupted else min(self._limit, _STEPS_BETWEEN_CLOCK_READS)

    def spend(self, steps: int) -> None:
        self._used += steps
        if self._used > self._next_check:
            if self._checkpoint:
                self._checkpoint()
            if self.is_interrupted and self._is_interruptible:
                raise OutOfBudget(INTERRUPTED)
            if self._used > self._limit:
                raise OutOfBudget(OUT_OF_STEPS)
            if self._deadline is not None and time.monotonic() > self._deadline:
                self.ended = OUT_OF_TIME
                raise OutOfBudget(OUT_OF_TIME)
            self._next_check = min(self._limit, self._used + _STEPS_BETWEEN_CLOCK_READS)
