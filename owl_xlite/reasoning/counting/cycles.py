"""What follows around a cycle of bounds, if the things on it are finitely many.

The sizes come back to where they started. If the ratios multiply to more than one, every size is zero. If they
multiply to one, every bound is met exactly, so it holds backwards too. These are rules 5 and 6 of Ibáñez-García,
for any numbers.
"""

from math import prod
from typing import NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reachability import walk
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reasoning.counting.bounds import Bound
from owl_xlite.reasoning.counting.expressions import expression_of, property_of
from owl_xlite.reasoning.engines.horn.contexts import Context, Link
from owl_xlite.reasoning.engines.horn.saturation import Saturation
from owl_xlite.reasoning.normal.concepts import parts_of
from owl_xlite.reasoning.normal.kinds import AT_LEAST, AT_MOST, ATOM
from owl_xlite.reasoning.normal.translation import Vocabulary


class Step(NamedTuple):
    """A `Bound` in the terms of the model."""

    source: owl.ClassExpression
    property: owl.PropertyExpression
    target: owl.ClassExpression
    least: int
    most: int


def contexts_with_bounds(saturation: Saturation, budget: Budget, for_all_classes: bool = False) -> list[Context]:
    """Those that earlier questions built, and those of each minimum that a maximum on the inverse may bound."""
    theory, box = saturation.view.theory, saturation.view.roles
    restrictions = [one for one in walk(theory.heads(), parts_of) if one.kind in (AT_LEAST, AT_MOST)]
    bounded = {concept.role for concept in restrictions if concept.kind == AT_MOST}
    seeds = [
        one for one in restrictions if one.kind == AT_LEAST and not bounded.isdisjoint(box.supers(one.role.inverse))
    ]
    if not (seeds or for_all_classes):
        return []
    # A class may narrow its successors by a universal, which the bare minimum does not show.
    seeds += [
        premise
        for premise, rules in theory.rules_by_premise.items()
        if premise.kind == ATOM and not premise.is_data and any(rule.head.kind != ATOM for rule in rules)
    ]
    for seed in seeds:
        budget.begin()
        saturation.context_of(seed)
    return saturation.contexts()


def steps_of(words: Vocabulary, cycle: list[Bound]) -> tuple[Step, ...] | None:
    """None if OWL has no expression for one of the kinds of thing."""
    steps, kinds = [], [_kind(words, bound.link) for bound in cycle]
    for place, bound in enumerate(cycle):
        source, target = kinds[place - 1], kinds[place]
        if not (source and target and (prop := property_of(bound.role))):
            return None
        steps.append(Step(source, prop, target, bound.least, bound.most))
    return tuple(steps)


def claims_of(steps: tuple[Step, ...]) -> list[ax.SubClassOf]:
    """About the first step."""
    source, prop, target, least, most = steps[0]
    if prod(step.least for step in steps) > prod(step.most for step in steps):
        return [ax.SubClassOf(source, owl.NOTHING)]
    return [
        ax.SubClassOf(target, owl.ObjectMinCardinality(most, owl.inverse(prop), source)),
        ax.SubClassOf(source, owl.ObjectMaxCardinality(least, prop, target)),
    ]


def _kind(words: Vocabulary, link: Link) -> owl.ClassExpression | None:
    """The things at the end of a link. Naming the edge, and not all that its ranges say, keeps the lemmas Horn."""
    edges = [words.some(role.inverse, words.top) for role in link.roles]
    own = [concept for concept, rule in link.core.items() if concept.kind == ATOM or rule is None or rule.premises]
    return expression_of(words, words.all_of(edges + own))
