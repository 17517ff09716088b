"""Every threshold of the reasoner, and which of its shortcuts are on. None of them may change what is true.

The environment variable OWL_XLITE_TUNING is for maintainers. It holds `plain`, `least`, or shortcuts to switch off.
"""

import os
from collections import Counter
from dataclasses import dataclass, field, fields
from typing import Any


def _threshold(usual: int, *, least: int) -> Any:
    """At its `least` value, an ontology of a dozen axioms gets to both sides of it."""
    return field(default=usual, metadata={"least": least})


@dataclass(frozen=True)
class Tuning:
    off: frozenset[str] = frozenset()
    """Names of stages from the pipeline's table, or of `SHORTCUTS`."""
    is_plain: bool = False
    """Whether all of them are off, so that the tableau answers alone."""
    tally: Counter[str] | None = field(default=None, compare=False)
    """If given, it counts how often each stage decided and each shortcut was taken."""

    # When a shortcut starts to pay.
    terminology_axioms: int = _threshold(10_000, least=0)
    existentials_per_100_classes: int = _threshold(20, least=0)
    hub_links: int = _threshold(16, least=0)
    """How many more links than `hub_ratio` times its value's make the subject of an assertion a hub."""
    hub_ratio: int = _threshold(4, least=0)
    hub_edges: int = _threshold(40, least=2)
    pairwise_disjoint: int = _threshold(24, least=1)
    long_walk: int = _threshold(200, least=0)
    subsets_per_start: int = _threshold(4, least=0)
    large_label: int = _threshold(1000, least=3)
    contexts_per_filler: int = _threshold(20, least=1)
    excess_contexts: int = _threshold(600, least=1)
    """How many contexts beyond `contexts_per_filler` one class may call for, before links are narrowed."""
    contexts_per_nominal: int = _threshold(5, least=1)
    """For each atom that has rules."""

    # When a shortcut no longer pays, and leaves the question to a later stage.
    terminology_levels: int = _threshold(100, least=3)
    classes_on_last_level: int = _threshold(1000, least=2)
    abbreviations_per_genus: int = _threshold(4, least=1)
    """A check asks of each two whether they are equivalent."""
    questions_per_axiom: int = _threshold(8, least=1)
    """A classification asks of each class below the genus whether it is in the abbreviation."""
    setbacks: int = _threshold(40, least=1)
    relapses: int = _threshold(8, least=1)
    partial_redos: int = _threshold(6, least=1)
    kept_contexts: int = _threshold(4000, least=0)
    case_depth: int = _threshold(4, least=1)
    case_candidates: int = _threshold(6, least=1)
    retractions: int = _threshold(12, least=1)
    recent_models: int = _threshold(16, least=1)
    reused_successors: int = _threshold(2, least=1)
    alternatives: int = _threshold(100, least=2)
    lazy_proof_axioms: int = _threshold(50, least=3)
    one_element_axioms: int = _threshold(200, least=3)

    # When the answer becomes undecided.
    counterexamples: int = _threshold(20_000, least=12)
    open_counterexamples: int = _threshold(8, least=2)
    crowded_failures: int = _threshold(2, least=1)
    """How often in a row the tableau may fail on classes whose links were narrowed."""
    promotions: int = _threshold(12, least=2)
    distant_rivals: int = _threshold(5000, least=8)
    """As many as a data value is prepared to differ from."""
    tried_values: int = _threshold(300, least=8)

    def is_on(self, name: str) -> bool:
        return not (self.is_plain or name in self.off)

    def takes(self, shortcut: str) -> bool:
        """Like `is_on`, at the moment when the shortcut would be used."""
        if self.is_plain or shortcut in self.off:
            return False
        if self.tally is not None:
            self.tally[shortcut] += 1
        return True


SHORTCUTS = (
    *("terminology", "abbreviations", "stand-in", "one-pass", "fingerprints", "known-subsumers"),
    *("wide-disjointness", "key-lemmas", "covered-chains", "flat-chains", "quieter-end"),
    *("inherited-contexts", "route-index", "known-proof", "partial-redo", "strengthening", "cases"),
    *("narrow-links", "saturated-trees", "presumed-disjuncts"),
    *("plain-chain", "conjunct", "one-element", "renaming", "lazy-justification"),
)
"""Those that spare a stage work, and are no stage themselves."""

USUAL = Tuning()
PLAIN = Tuning(is_plain=True)
LEAST = Tuning(**{one.name: one.metadata["least"] for one in fields(Tuning) if one.metadata})


def from_environment() -> Tuning:
    wish = os.environ.get("OWL_XLITE_TUNING", "")
    return {"": USUAL, "plain": PLAIN, "least": LEAST}.get(wish) or Tuning(off=frozenset(wish.split(",")))
