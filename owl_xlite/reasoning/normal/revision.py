"""How the theory of an edited ontology differs from an earlier one with the same vocabulary."""

from collections.abc import Mapping

from owl_xlite.reasoning.normal.concepts import NO_RULES, Concept, Role
from owl_xlite.reasoning.normal.kinds import AT_LEAST, SELF
from owl_xlite.reasoning.normal.theory import Theory
from owl_xlite.reasoning.normal.view import View

_Label = Mapping[Concept, object]


def is_revision_of(earlier: Theory, theory: Theory) -> bool:
    """Whether they differ only in rules, ranges and individuals, which is all that a `Revision` tells."""
    return _framework_of(earlier) == _framework_of(theory)


def _framework_of(theory: Theory) -> list[object]:
    of_everything = theory.rules_by_premise.get(theory.vocabulary.top, NO_RULES)
    return [
        theory.vocabulary,
        theory.parents_by_role,
        [(chain.steps, chain.implied, chain.axioms) for chains in theory.chains_by_first.values() for chain in chains],
        theory.disjointness_by_role,
        theory.irreflexive,
        [rule.head for rule in of_everything if rule.head.kind == SELF],
        theory.dependency_by_marker.keys(),
        [rule.axiom for rule in theory.safe_rules],
        theory.definitions_by_datatype,
        theory.doubtful_datatypes,
    ]


class Revision:
    def __init__(self, earlier: Theory, view: View) -> None:
        theory = view.theory
        before, now = _rules_of(earlier), _rules_of(theory)
        self._gaining = {premises[0] for premises, _, _ in now - before}
        self._changed: dict[Concept, set[Concept]] = {}
        """For each rule that came or went, its last premise by its first."""
        for premises, _, _ in now ^ before:
            self._changed.setdefault(premises[0], set()).add(premises[-1])
        roles = [*earlier.ranges_by_role, *theory.ranges_by_role]
        below = view.roles.subs([role for role in roles if _ranges_of(earlier, role) != _ranges_of(theory, role)])
        self._with_other_ends = {*below, *[role.inverse for role in below]}
        self.changes_ranges = bool(below)
        known = earlier.links_by_individual
        self.relinked = [one for one, links in theory.links_by_individual.items() if links != known.get(one)]
        """The individuals whose asserted edges differ."""

    def changes_ends_of(self, role: Role) -> bool:
        """Whether it may have another range or domain."""
        return self.changes_ranges and (role in self._with_other_ends or bool(role.implies))

    def bears_on(self, label: _Label) -> bool:
        """Whether a rule or a range that came or went applies to these facts."""
        changed = self._changed
        for fact in label if len(label) < len(changed) else changed:
            if fact in changed and fact in label and any(other in label for other in changed[fact]):
                return True
        return self.changes_ranges and any(
            (fact.kind == AT_LEAST or fact.kind == SELF) and self.changes_ends_of(fact.role) for fact in label
        )

    def gaining_in(self, label: _Label) -> list[Concept]:
        """The facts that are a premise of a new rule."""
        return [] if label.keys().isdisjoint(self._gaining) else [fact for fact in label if fact in self._gaining]


def _rules_of(theory: Theory) -> set[tuple[tuple[Concept, ...], Concept, object]]:
    return {(rule.premises, rule.head, rule.axioms) for rule in theory.rules()}


def _ranges_of(theory: Theory, role: Role) -> list[object]:
    return [(rule.head, rule.axioms) for rule in theory.ranges_by_role.get(role, NO_RULES)]
