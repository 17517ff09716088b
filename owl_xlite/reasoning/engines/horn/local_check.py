"""Whether one element of a tree of contexts keeps the constraints that saturation does not enforce.

An element is in exactly the atoms of its label. It has one successor for each link, unless another neighbour
already is what the link asks for.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

from owl_xlite.reasoning.engines.horn.contexts import Context, Link
from owl_xlite.reasoning.engines.horn.counting import backwards, falls_under, is_contested, links_by_maximum, loop_roles
from owl_xlite.reasoning.normal.concepts import Concept, Role
from owl_xlite.reasoning.normal.data_atoms import doubt_about_value
from owl_xlite.reasoning.normal.kinds import ALL, AT_LEAST, ATOM, NOMINAL, NOT, NOT_SELF, VALUES
from owl_xlite.reasoning.normal.labels import Described
from owl_xlite.reasoning.normal.role_box import RoleBox


class Element(Protocol):
    @property
    def context(self) -> Described: ...
    def successor(self, link: Link) -> "Element": ...


def may_be(element: Described, concept: Concept) -> bool:
    if concept.kind == VALUES and isinstance(element, Context) and element.values is not None:
        return bool((element.values & concept.values).size[1])
    return concept in element.label or not (_is_closed(concept) or concept.negation in element.label)


def _is_closed(concept: Concept) -> bool:
    """Whether an element is outside the concept unless its label says otherwise."""
    return concept.kind <= NOMINAL and not concept.is_data


def _lacks(element: Described, negation: Concept) -> bool:
    return negation.kind == NOT and _is_closed(negation.filler) and negation.filler not in element.label


class LocalCheck:
    def __init__(self, context: Context, element: Element | None = None) -> None:
        """The successors are those of `element`, or else the targets of the links."""
        self._context = context
        self._element = element or context
        self._box = context.view.roles
        self.presumed: set[Link] = set()
        """The links whose successors make a disjunct true."""
        self._links_by_role: dict[Role, list[Link]] = {}
        self.relied_on: list[Concept] = []
        """The facts of the context without which the checks so far might not have passed."""

    def passes(self) -> bool:
        context = self._context
        if any(self.unmet_disjunctions()) or self.is_doubtful() or self.missing_bans() or self.exceeded_maximum():
            return False
        return not any(self.lacks_values(link) or self.exceeded_by_link(link) for link in context.links)

    def unmet_disjunctions(self) -> Iterator[Concept]:
        label = self._context.label
        for disjunction in self._context.disjunctions:
            met = len(self.relied_on)
            for part in disjunction.parts:
                if part in label:
                    self.relied_on.append(part)
            if met == len(self.relied_on) and not any(self._holds_anyway(part) for part in disjunction.parts):
                yield disjunction

    def _holds_anyway(self, concept: Concept) -> bool:
        """Whether the element is in a concept that its label lacks."""
        context, box, kind = self._context, self._box, concept.kind
        if kind <= NOT:
            return _lacks(context, concept)
        if kind == NOT_SELF:
            return falls_under(box, loop_roles(context), concept) is None and not box.chains_below(concept.role)
        if kind == ALL and concept.filler.kind == VALUES:
            outside = context.view.theory.vocabulary.negate(concept.filler)
            return not any(may_be(link.target, outside) for link in self._links_under(concept))
        for link in self._links_under(concept) if kind == AT_LEAST and concept.count == 1 else ():
            successor = self._element.successor(link).context
            if concept.filler in successor.label or _lacks(successor, concept.filler):
                self.relied_on += link.sources
                self.presumed.add(link)
                return True
        return False

    def _links_under(self, restriction: Concept) -> list[Link]:
        links = self._links_by_role.get(restriction.role)
        if links is None:
            links = [
                link for link in self._context.links if falls_under(self._box, link.roles, restriction) is not None
            ]
            self._links_by_role[restriction.role] = links
        return links

    def is_doubtful(self) -> bool:
        """Whether a key or a datatype may be broken. Only the tableau can tell."""
        label, view, values = self._context.label, self._context.view, self._context.values
        if values is None:
            return not label.keys().isdisjoint(view.theory.unnamed_key_markers)
        # Two links may be forced to one value, which must then be in an atom for both or for neither.
        has_atoms = sum(concept.kind in (ATOM, NOT) for concept in label) > 1
        return has_atoms and (values.size[0] < float("inf") or doubt_about_value(view, label, values) is not None)

    def missing_bans(self) -> list[Concept]:
        """The edges that chains imply are never drawn, so a maximum on a non-simple role must have none to count."""
        context = self._context
        maximums = context.maximums if context.view.theory.chains_by_implied else ()
        return [ban for maximum in maximums for ban in self._box.bans_on_chains(maximum) if ban not in context.label]

    def lacks_values(self, link: Link) -> bool:
        target = self._element.successor(link).context
        if not isinstance(target, Context) or target.values is None:
            return False
        fewest, set_apart = target.values.size[0], self._context.view.theory.disjointness_by_role
        return fewest < link.count or (
            fewest < float("inf") and any(above in set_apart for role in link.roles for above in self._box.supers(role))
        )

    def exceeded_maximum(self, parent: "LocalCheck | None" = None, upwards: tuple[Role, ...] = ()) -> Concept | None:
        context = self._context
        crowded = links_by_maximum(context)
        needed = None
        for maximum in context.maximums:
            others = int(parent is not None and parent.is_counted(upwards, maximum))
            others += bool(context.loops) and self.is_counted(loop_roles(context), maximum)
            if (others or context.loops or maximum in crowded) and self._exceeds(context.links, others, maximum):
                needed = self._needed_links(parent, upwards) if needed is None else needed
                if self._exceeds(needed, others, maximum):
                    return maximum
        return None

    def _exceeds(self, links: list[Link], others: int, maximum: Concept) -> bool:
        return others + sum(link.count for link in self.counted_links(links, maximum)) > maximum.count

    def exceeded_by_link(self, link: Link) -> Concept | None:
        """A maximum of the successor that is exceeded once this context counts too."""
        successor = self._element.successor(link)
        target = successor.context
        if not target.maximums or (successor is link.target and not is_contested(link)):
            return None
        upwards = backwards(link)
        if not isinstance(target, Context) and (uncounted := self._box.counted_beyond(target.maximums, upwards)):
            return uncounted
        counting = [maximum for maximum in target.maximums if self.is_counted(upwards, maximum)]
        if not counting or not isinstance(target, Context):
            return next(iter(counting), None)  # An individual may have any number of such neighbours.
        return LocalCheck(target, successor).exceeded_maximum(self, upwards)

    def is_counted(self, roles: tuple[Role, ...], maximum: Concept) -> bool:
        """Whether the maximum may count this context at the end of an edge with these roles."""
        return falls_under(self._box, roles, maximum) is not None and may_be(self._context, maximum.filler)

    def counted_links(self, links: Sequence[Link], maximum: Concept) -> list[Link]:
        return [
            link
            for link in links
            if falls_under(self._box, link.roles, maximum) is not None
            and may_be(self._element.successor(link).context, maximum.filler)
        ]

    def _needed_links(self, parent: "LocalCheck | None", upwards: tuple[Role, ...]) -> list[Link]:
        """Those whose minimums are met neither by the parent, nor by a loop, nor by the successors of another."""
        context, kept = self._context, []
        if any(self.unmet_disjunctions()):
            return context.links
        for link in context.links:
            if link in self.presumed:
                kept.append(link)
            elif link.count == 1 and parent and _meets(parent._box, upwards, parent._context, link):
                parent.relied_on += [source.filler for source in link.sources]
            elif link.count == 1 and _meets(self._box, loop_roles(context), context, link):
                self.relied_on += [source.filler for source in link.sources]
            else:
                kept.append(link)
        serving = set(self.presumed)
        for link in kept[:]:
            others = [] if link in serving else self._serving(link, kept)
            if others:
                self.relied_on += [source for other in others for source in other.sources]
                serving.update(others)
                kept.remove(link)
        return kept

    def _serving(self, link: Link, links: list[Link]) -> list[Link]:
        """Others whose successors are all that this one asks for. Values and individuals may coincide."""
        unnamed: list[Link] = []
        for other in links:
            target = self._element.successor(other).context
            if other is not link and _meets(self._box, other.roles, target, link):
                if other.count >= link.count:
                    return [other]
                unnamed += [other] if isinstance(target, Context) and target.values is None else []
        return unnamed if sum(other.count for other in unnamed) >= link.count else []


def _meets(box: RoleBox, roles: tuple[Role, ...], neighbour: Described, link: Link) -> bool:
    return all(falls_under(box, roles, one) is not None and one.filler in neighbour.label for one in link.sources)
