"""A range, or a domain, also holds at the end of each path that a chain makes a pair of the role.

Such an end gets the atom End(r), which has all the ranges of r. A chain s ∘ t ⊑ r then says that ∀t.End(r) is one more
range of s. The chain s ∘ r ⊑ r needs nothing, since the last edge of its path is in r.
"""

from functools import partial

from owl_xlite.reachability import reachable
from owl_xlite.reasoning.normal.concepts import Role, Rule
from owl_xlite.reasoning.normal.theory import Chain, Theory


def carry_ranges_along_chains(theory: Theory) -> None:
    if not theory.chains_by_implied:
        return
    words = theory.vocabulary
    with_effect: dict[Role, None] = reachable(list(theory.ranges_by_role), partial(_leading_to, theory))
    chains = [chain for role in with_effect for chain in _chains_into(theory, role)]
    for chain in chains:
        onward = words.atom(("end of", chain.implied))
        for step in reversed(chain.steps[1:]):
            onward = words.only(step, onward)
        theory.ranges_by_role.setdefault(chain.steps[0], []).append(Rule(onward, (), chain.axioms))
    for role in reachable([chain.implied for chain in chains], partial(_parents_among, theory, with_effect)):
        end = words.atom(("end of", role))
        rules = [Rule(rule.head, (end,), rule.axioms) for rule in theory.ranges_by_role.get(role, [])]
        for parent, axioms in theory.parents_by_role.get(role, []):
            if parent in with_effect:
                rules.append(Rule(words.atom(("end of", parent)), (end,), axioms))
        theory.rules_by_premise[end] = rules


def _chains_into(theory: Theory, role: Role) -> list[Chain]:
    return [chain for chain in theory.chains_by_implied.get(role, []) if chain.steps[-1] is not role]


def _parents_among(theory: Theory, roles: dict[Role, None], role: Role) -> list[Role]:
    return [parent for parent, _ in theory.parents_by_role.get(role, []) if parent in roles]


def _leading_to(theory: Theory, role: Role) -> list[Role]:
    children = [child for child, _ in theory.children_by_role.get(role, [])]
    return children + [chain.steps[0] for chain in _chains_into(theory, role)]
