"""Concepts in negation normal form, and roles. Both are interned in a `Concepts` table."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Final, cast

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.datatypes.sets import EVERY_VALUE, ValueSet
from owl_xlite.reasoning.normal.kinds import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    ATOM,
    GAP,
    NOMINAL,
    NOT,
    NOT_SELF,
    NOTHING,
    OR,
    PATH,
    SELF,
    VALUES,
)
from owl_xlite.reasoning.verdict import Undecided


class Role:
    __slots__ = ("ends_in_data", "implies", "inverse", "name")

    def __init__(self, name: Hashable, ends_in_data: bool, inverse: "Role | None" = None) -> None:
        self.name = name
        self.ends_in_data = ends_in_data
        # Data properties get an inverse too, so that a domain is just the inverse's range.
        self.inverse: Role = inverse or Role(("inverse", name), False, self)
        # Only the roles made for a question have any.
        self.implies: tuple[Role, ...] = ()

    def __repr__(self) -> str:
        return str(self.name)


class Concept:
    """Each kind sets only the fields that it needs."""

    __slots__ = ("count", "filler", "is_data", "is_named", "kind", "name", "negation", "number", "parts", "role")
    name: Hashable
    """Of an atom or a nominal. There may be millions of concepts, so `seen`, `values` and `gap` share this field."""
    is_data: bool
    is_named: bool
    count: int
    role: Role
    filler: "Concept"
    parts: tuple["Concept", ...]

    def __init__(self, kind: int, number: int) -> None:
        self.kind = kind
        self.number = number
        self.negation: Concept | None = None

    @property
    def seen(self) -> Role:
        return cast(Role, self.name)

    @property
    def values(self) -> ValueSet:
        return cast(ValueSet, self.name)

    @property
    def gap(self) -> Undecided:
        return cast(Undecided, self.name)


def parts_of(concept: Concept) -> tuple[Concept, ...]:
    if concept.kind == AND or concept.kind == OR:
        return concept.parts
    return (concept.filler,) if concept.kind in (NOT, ALL, AT_LEAST, AT_MOST, PATH) else ()


def innermost(concept: Concept) -> Concept:
    """What nested universals ask of the far end."""
    while concept.kind == ALL or concept.kind == PATH:
        concept = concept.filler
    return concept


def is_plain_successor(disjunct: Concept) -> bool:
    """It asks only for a successor that lacks a class. That brings less with it than a class does."""
    return disjunct.kind == AT_LEAST and disjunct.filler.kind == NOT


class Rule:
    """Whatever has all the premises has the head, given the axioms."""

    __slots__ = ("axioms", "head", "premises")

    def __init__(self, head: Concept, premises: tuple[Concept, ...] = (), axioms: tuple[Axiom, ...] = ()) -> None:
        self.head = head
        self.premises = premises
        self.axioms = axioms


NO_RULES: Final[list[Rule]] = []
"""Shared, and so never added to."""


class Concepts:
    def __init__(self) -> None:
        self._concepts: dict[Hashable, Concept] = {}
        self._roles: dict[Hashable, Role] = {}
        self.counted: set[Concept] = set()
        """The fillers of maximum cardinalities."""
        self.limited_roles: set[Role] = set()
        """The roles of maximum cardinalities."""
        self.demanded: set[Concept] = set()
        """The fillers of minimum cardinalities."""
        self.top = self.atom("top")
        self.bottom = self._new("bottom", NOTHING)
        self.top.negation, self.bottom.negation = self.bottom, self.top

    def _new(self, key: Hashable, kind: int) -> Concept:
        concept = self._concepts[key] = Concept(kind, len(self._concepts))
        return concept

    def known(self, name: Hashable) -> Concept | None:
        return self._concepts.get(name)

    def role(self, name: Hashable, ends_in_data: bool) -> Role:
        role = self._roles.get(name)
        if role is None:
            role = self._roles[name] = Role(name, ends_in_data)
        return role

    def atom(self, name: Hashable, is_data: bool = False) -> Concept:
        concept = self._concepts.get(name)
        if concept is None:
            concept = self._new(name, ATOM)
            concept.name, concept.is_data = name, is_data
        return concept

    def nominal(self, name: Hashable, is_data: bool = False, is_named: bool = False) -> Concept:
        concept = self._concepts.get(name)
        if concept is None:
            concept = self._new(name, NOMINAL)
            concept.name, concept.is_data, concept.is_named = name, is_data, is_named
        return concept

    def values(self, values: ValueSet) -> Concept:
        if values.size[1] == 0:
            return self.bottom
        if values.key == EVERY_VALUE.key:
            return self.top
        concept = self._concepts.get(values.key)
        if concept is None:
            concept = self._new(values.key, VALUES)
            concept.name = values
        return concept

    def gap(self, gap: Undecided) -> Concept:
        concept = self._concepts.get(gap) or self._new(gap, GAP)
        concept.name = gap
        return concept

    def all_of(self, parts: Iterable[Concept]) -> Concept:
        return self._junction(AND, parts)

    def any_of(self, parts: Iterable[Concept]) -> Concept:
        return self._junction(OR, parts)

    def either_way(self, concept: Concept) -> Concept:
        """`concept or not concept`, unsimplified: it makes the tableau decide."""
        key = ("either", concept)
        made = self._concepts.get(key) or self._new(key, OR)
        made.parts = (self.negate(concept), concept)
        return made

    def operands_of(self, kind: int, parts: Iterable[Concept]) -> tuple[Concept, ...] | None:
        """Of the conjunction or the disjunction of these. None if it is plainly ⊥ or ⊤ in turn."""
        neutral, absorbing = (self.top, self.bottom) if kind == AND else (self.bottom, self.top)
        flat: dict[Concept, None] = {}
        for part in parts:
            if part.kind == kind:
                flat.update(dict.fromkeys(part.parts))
            elif part is not neutral:
                flat[part] = None
        if absorbing in flat or any(part.kind == NOT and part.filler in flat for part in flat):
            return None
        return tuple(sorted(flat, key=_cheapest_first) if len(flat) > 1 else flat)

    def _junction(self, kind: int, parts: Iterable[Concept]) -> Concept:
        ordered = self.operands_of(kind, parts)
        if ordered is None:
            return self.bottom if kind == AND else self.top
        if len(ordered) < 2:
            return ordered[0] if ordered else self.top if kind == AND else self.bottom
        concept = self._concepts.get((kind, ordered))
        if concept is None:
            concept = self._new((kind, ordered), kind)
            concept.parts = ordered
        return concept

    def _restriction(self, kind: int, count: int, role: Role, filler: Concept) -> Concept:
        key = (kind, count, role, filler)
        concept = self._concepts.get(key)
        if concept is None:
            concept = self._new(key, kind)
            concept.count, concept.role, concept.filler = count, role, filler
        return concept

    def at_least(self, count: int, role: Role, filler: Concept) -> Concept:
        if count == 0:
            return self.top
        self.demanded.add(filler)
        return filler if filler is self.bottom else self._restriction(AT_LEAST, count, role, filler)

    def some(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler)

    def along(self, steps: Sequence[Role], end: Concept) -> Concept:
        for step in reversed(steps):
            end = self.some(step, end)
        return end

    def only(self, role: Role, filler: Concept) -> Concept:
        return filler if filler is self.top else self._restriction(ALL, 0, role, filler)

    def only_on_edges(self, role: Role, filler: Concept) -> Concept:
        """Weaker than `only`: it says nothing of the pairs that chains imply. Its `count` is 1."""
        return self._restriction(ALL, 1, role, filler)

    def at_most(self, count: int, role: Role, filler: Concept) -> Concept:
        if count == 0 or filler is self.bottom:
            return self.only(role, self.negate(filler))
        if filler is not self.top:
            self.counted.add(filler)
        self.limited_roles.add(role)
        return self._restriction(AT_MOST, count, role, filler)

    def has_self(self, role: Role) -> Concept:
        return self._restriction(SELF, 0, role, self.top)

    def path(self, role: Role, seen: Role, filler: Concept) -> Concept:
        key = (PATH, role, seen, filler)
        concept = self._concepts.get(key) or self._new(key, PATH)
        concept.role, concept.name, concept.filler = role, seen, filler
        return concept

    def negate(self, concept: Concept) -> Concept:
        if concept.negation is None:
            negation = concept.negation = self._negation(concept)
            if negation.negation is None:
                negation.negation = concept
        return concept.negation

    def _negation(self, concept: Concept) -> Concept:
        kind = concept.kind
        if kind in (ATOM, NOMINAL):
            negation = self._new((NOT, concept), NOT)
            negation.filler = concept
            return negation
        if kind in (AND, OR):
            parts = [self.negate(part) for part in concept.parts]
            return self.any_of(parts) if kind == AND else self.all_of(parts)
        if kind == AT_LEAST:
            return self.at_most(concept.count - 1, concept.role, concept.filler)
        if kind == AT_MOST:
            return self.at_least(concept.count + 1, concept.role, concept.filler)
        if kind == ALL:
            return self.some(concept.role, self.negate(concept.filler))
        if kind == SELF:
            return self._restriction(NOT_SELF, 0, concept.role, self.top)
        if kind == VALUES:
            negation = self._new((NOT, concept), VALUES)
            negation.name = ~concept.values
            return negation
        raise AssertionError(f"a concept of kind {kind} has no negation")


_COST = {NOT: 0, NOT_SELF: 0, VALUES: 1, ALL: 1, AT_MOST: 2, ATOM: 3, NOMINAL: 4, AT_LEAST: 6}


def _cheapest_first(concept: Concept) -> tuple[int, int]:
    """The tableau tries disjuncts in this order, so those that build nothing come first."""
    return _COST.get(concept.kind, 5), concept.number
