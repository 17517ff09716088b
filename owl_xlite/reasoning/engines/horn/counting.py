"""The rules for what limits edges: maximum cardinalities, and what forbids a self loop."""

from typing import NamedTuple

from owl_xlite.reasoning.engines.horn.contexts import Across, Context, Link
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import NOT_SELF, VALUES
from owl_xlite.reasoning.normal.role_box import RoleBox
from owl_xlite.reasoning.normal.theory import Axioms


class Merger(NamedTuple):
    links: list[Link]
    """To be replaced by one link with these roles."""
    roles: tuple[Role, ...]
    why: Rule
    conclusions: list[Rule]


def falls_under(box: RoleBox, roles: tuple[Role, ...], maximum: Concept) -> Axioms | None:
    """Why an edge with these roles is one of those that the maximum is about, if it is."""
    for role in roles:
        axioms = box.supers(role).get(maximum.role)
        if axioms is not None:
            return axioms
    return None


def backwards(link: Link) -> tuple[Role, ...]:
    return tuple([role.inverse for role in link.roles])


def is_contested(link: Link) -> bool:
    """Whether a maximum of the target may count both the owner and something else. Few do."""
    if link.is_contested is not None:
        return link.is_contested
    target, found = link.target, False
    box, upwards = target.view.roles.whole, backwards(link)
    for maximum in target.maximums:
        if not found and falls_under(box, upwards, maximum) is not None:
            found = bool(target.loops) or any(falls_under(box, one.roles, maximum) is not None for one in target.links)
    link.is_contested = found if target.finished else None
    return found


def counted_links(context: Context, maximum: Concept) -> list[Link]:
    box = context.view.roles
    return [
        link
        for link in context.links
        if falls_under(box, link.roles, maximum) is not None and maximum.filler in link.target.label
    ]


def links_by_maximum(context: Context) -> dict[Concept, list[Link]]:
    """`counted_links` for those of a context's maximums that may be exceeded, in one pass over its links."""
    if not context.maximums:
        return {}
    box = context.view.roles
    by_role: dict[Role, list[Link]] = {}
    for link in context.links:
        for role in link.roles:
            for above in box.limited_supers(role):
                links = by_role.get(above)
                if links is None:
                    by_role[above] = [link]
                elif links[-1] is not link:
                    links.append(link)
    found: dict[Concept, list[Link]] = {}
    for maximum in context.maximums:
        links = by_role.get(maximum.role)
        if links is not None and (len(links) > 1 or links[0].count > maximum.count):
            found[maximum] = [link for link in links if maximum.filler in link.target.label]
    return found


def counted_by(context: Context, maximum: Concept, links: list[Link]) -> Across:
    """The inference that the maximum counts these links."""
    axioms = tuple(axiom for link in links for axiom in falls_under(context.view.roles, link.roles, maximum) or ())
    has_filler = Rule(maximum.filler, (maximum.filler,))
    return Across(
        context.view.theory.vocabulary.bottom, (maximum,), axioms, tuple((link, has_filler) for link in links)
    )


def clash_of(context: Context, counted: dict[Concept, list[Link]]) -> Rule | None:
    """
         K: ≤m r.C    K -r-> L (n times, n > m)    L: C           K -p-> L (n times)    L has under n values
    R≤⊥  ----------------------------------------------     RD⊥   ------------------------------------------
                              K: ⊥                                                   K: ⊥

         K: ≤1 p.D    K -p-> L    K -p-> M    L: D    M: D    L and M share no value
    RD≤  ---------------------------------------------------------------------------
                                           K: ⊥
    """
    bottom = context.view.theory.vocabulary.bottom
    for link in context.links:
        target = link.target
        if link.count > 1 and target.values is not None and target.values.size[1] < link.count:
            return Across(bottom, (), (), (_why_its_values(link),))
    for maximum, links in counted.items():
        for link in links:
            if link.count > maximum.count:
                return counted_by(context, maximum, [link])
        # Merging them all would show it too, but by a proof that cites them all.
        if maximum.count == 1 and (pair := _with_no_common_value(links)):
            counts = counted_by(context, maximum, pair)
            return Across(bottom, counts.premises, counts.axioms, (*counts.far, *map(_why_its_values, pair)))
    return None


def _with_no_common_value(links: list[Link]) -> list[Link]:
    """Two of them, the first of which has the fewest values."""
    valued = [(link, link.target.values) for link in links if link.target.values is not None]
    if len(valued) < 3:
        return []
    first, fewest = min(valued, key=lambda one: one[1].size[1])
    return next(([first, link] for link, values in valued if not (fewest & values).size[1]), [])


def _why_its_values(link: Link) -> tuple[Link, Rule]:
    target = link.target
    return link, Rule(target.concept, tuple(fact for fact in target.label if fact.kind == VALUES))


def merger_of(context: Context, counted: dict[Concept, list[Link]]) -> Merger | None:
    """
        K: ≤1 r.C    K -r-> L    K -r-> M    L: C    M: C
    R≤  -------------------------------------------------
                        K -r-> L ⊓ M
    """
    for maximum, links in counted.items():
        if maximum.count == 1 and len(links) > 1:
            roles = tuple(dict.fromkeys(role for link in links for role in link.roles))
            return Merger(links, roles, counted_by(context, maximum, links), [])
    return None


def parent_merger_of(context: Context) -> Merger | None:
    """
         K -r-> L    L: ≤1 r⁻.C    K: C    L -r⁻-> M    M: C
    R≤⁻  ---------------------------------------------------
                       K: the core of M
    """
    box = context.view.roles
    for link in context.links:
        target = link.target
        if not (target.maximums and is_contested(link)):
            continue
        upwards = backwards(link)
        for maximum in target.maximums:
            axioms = falls_under(box, upwards, maximum)
            if maximum.count > 1 or axioms is None or maximum.filler not in context.label:
                continue
            for onward in counted_links(target, maximum):
                if is_parent(context, link, onward):
                    continue
                why = Across(maximum, (maximum.filler,), axioms, ((link, counted_by(target, maximum, [onward])),))
                conclusions: list[Rule] = [
                    Across(concept, why.premises, axioms, (*why.far, (link, reason)) if reason else why.far)
                    for concept, reason in onward.core.items()
                ]
                roles = tuple(dict.fromkeys(link.roles + backwards(onward)))
                return Merger([link] if roles != link.roles else [], roles, why, conclusions)
    return None


def is_parent(context: Context, link: Link, onward: Link) -> bool:
    """Whether the context already is all that its successor asks of the successor's own successor."""
    return all(role.inverse in link.roles for role in onward.roles) and all(
        concept in context.label for concept in onward.core
    )


def loop_clash(context: Context) -> Rule | None:
    """
            K: ∃r.Self    r is irreflexive, or disjoint with the role of a loop, or K: ¬∃r.Self
    RSelf⊥  -----------------------------------------------------------------------------------
                                                   K: ⊥
    """
    box, bottom = context.view.roles, context.view.theory.vocabulary.bottom
    roles = loop_roles(context)
    for axioms in (box.conflict(roles), *map(box.loop_conflict, roles)):
        if axioms is not None:
            return Rule(bottom, context.loops, axioms)
    for concept in context.label:
        if concept.kind == NOT_SELF and (axioms := falls_under(box, roles, concept)) is not None:
            return Rule(bottom, (concept, *context.loops), axioms)
    return None


def loop_roles(context: Context) -> tuple[Role, ...]:
    return tuple([role for loop in context.loops for role in (loop.role, loop.role.inverse)])
