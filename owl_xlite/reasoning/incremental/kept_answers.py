"""The answers about one set of axioms, and which of them still hold of another.

A proof holds while its axioms are there.

A refutation is a model of the old axioms in which the goal is false. Let M be the ⊥-module of the new axioms for the
goal's names and all individuals. If M has no new axiom, that model is one of M. Emptying each class and property
that neither M nor the goal names makes all other axioms true, and leaves the goal false. Leaving axioms out only
makes M smaller, so the same goes for a question that does. Consistency is the refutation of a goal with no names.

If M does have a new axiom, consistency must be decided again. Once it is, a refutation still holds if its goal's own
module has no new axiom and names no individual: the old model of that module, put beside a new model of the whole,
is a model of the whole. So a kept refutation says only that the goal does not follow from any consistent part of
the axioms, and none is given out until `is_consistent`.

An entity that was found empty has no proof to look at. It stays empty if its module lost nothing.
One whose search ran out of steps is not searched again until its module changes.
"""

from collections.abc import Collection, Iterable, Set
from dataclasses import dataclass, field
from functools import cached_property

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.modules import Modules, is_about_any_things
from owl_xlite.reasoning.verdict import Proved, Refuted, Undecided

Question = tuple[ax.Axiom, frozenset[ax.Axiom]]
"""A goal, and the axioms that are left out."""
ABOUT_NAMED = (DLSafeRule, ax.HasKey)
"""What these say depends on which individuals have names."""
_MOST_VERDICTS = 20_000


@dataclass(eq=False, repr=False)
class KeptAnswers:
    axioms: frozenset[ax.Axiom]
    entities: frozenset[owl.Entity]
    is_consistent: bool = False
    """False if that is not known."""
    emptiness: dict[owl.Entity, bool | Undecided] = field(default_factory=dict)
    verdicts: dict[Question, Proved | Refuted] = field(default_factory=dict)
    explanations: dict[tuple[ax.Axiom, frozenset[ax.Axiom]], Justification] = field(default_factory=dict)
    """By the goal and the axioms of its proof."""
    modules: Modules = field(default_factory=lambda: Modules(()))
    """Those of an earlier change, which the next one updates."""

    def carried_to(self, axioms: frozenset[ax.Axiom], entities: frozenset[owl.Entity]) -> "KeptAnswers":
        """Those that hold of the new axioms. Answers about names that are gone are dropped."""
        # Handed over, so that an interrupted update of the modules is never used again.
        kept, self.modules = KeptAnswers(axioms, entities, modules=self.modules), Modules(())
        change = Change(self.axioms, axioms, kept.modules)
        if change.redefines_datatypes:
            return kept
        kept.is_consistent = self.is_consistent and change.gaining_beside_abox is not None
        for entity, answer in self.emptiness.items():
            may_be_emptied = answer is not True and not _spares(change.gaining, [entity])
            may_be_freed = answer is not False and not _spares(change.losing, [entity])
            is_current = not isinstance(answer, Undecided) or answer.axioms <= axioms
            if entity in entities and is_current and not (may_be_emptied or may_be_freed):
                kept.emptiness[entity] = answer
        gone = self.entities - entities
        for (goal, without), verdict in list(self.verdicts.items())[-_MOST_VERDICTS:]:
            holds = change.keeps_proof(verdict) if isinstance(verdict, Proved) else change.keeps_refutation(goal)
            if holds and without <= axioms and gone.isdisjoint(owl.signature(goal)):
                kept.verdicts[goal, without] = verdict
        proofs = {(goal, one.axioms) for (goal, _), one in kept.verdicts.items() if isinstance(one, Proved)}
        kept.explanations = {proof: because for proof, because in self.explanations.items() if proof in proofs}
        return kept


class Change:
    """From one set of axioms to another. A set of names that is None stands for all."""

    def __init__(self, old: frozenset[ax.Axiom], new: frozenset[ax.Axiom], earlier_modules: Modules) -> None:
        self._earlier_modules = earlier_modules
        self._new, self._added, self._removed = new, new - old, old - new
        self.redefines_datatypes = any(type(axiom) is ax.DatatypeDefinition for axiom in self._added | self._removed)
        have_scope = any(isinstance(axiom, ABOUT_NAMED) for axiom in old | new)
        named_before, named_now = (_named(old), _named(new)) if have_scope else (set(), set())
        self.widens_rules = not named_now <= named_before
        """Whether rules or keys bind an individual that they did not."""
        self.narrows_rules = not named_before <= named_now

    @cached_property
    def _modules(self) -> Modules:
        """Those of both versions together contain those of each."""
        self._earlier_modules.update([*self._new, *self._removed])
        return self._earlier_modules

    @cached_property
    def gaining_beside_abox(self) -> Set[owl.Entity] | None:
        if self.widens_rules:
            return None
        return self._modules.names_affected_beside_abox(self._added) if self._added else frozenset()

    @cached_property
    def gaining(self) -> Set[owl.Entity] | None:
        names = self.gaining_beside_abox
        return self._modules.names_affected_or_tied_to_abox(self._added) if names is None else names

    @cached_property
    def losing(self) -> Set[owl.Entity] | None:
        if self.narrows_rules:
            return None
        return self._modules.names_affected_beside_abox(self._removed) if self._removed else frozenset()

    def keeps_proof(self, proof: Proved) -> bool:
        needs_names = self.narrows_rules and any(isinstance(axiom, ABOUT_NAMED) for axiom in proof.axioms)
        return proof.axioms <= self._new and not needs_names

    def keeps_refutation(self, goal: ax.Axiom) -> bool:
        is_covered = self.gaining_beside_abox is not None or is_about_any_things(goal)
        return is_covered and _spares(self.gaining, owl.signature(goal))


def _spares(affected: Set[owl.Entity] | None, names: Iterable[owl.Entity]) -> bool:
    return affected is not None and affected.isdisjoint(names)


def _named(axioms: Collection[ax.Axiom]) -> set[owl.Entity]:
    return {entity for entity in owl.entities_in(axioms) if type(entity) is owl.NamedIndividual}
