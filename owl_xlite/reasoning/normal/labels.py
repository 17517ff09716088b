"""The named classes among the facts of an element."""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from typing import Protocol

from owl_xlite.model.expressions import Class
from owl_xlite.model.term import Term
from owl_xlite.reasoning.normal.concepts import Concept, Concepts


class Described(Protocol):
    """What saturation and the tableau see of each other: a context, or the node of an individual."""

    @property
    def label(self) -> Collection[Concept]: ...
    @property
    def universals(self) -> Sequence[Concept]: ...
    @property
    def maximums(self) -> Sequence[Concept]: ...


class Genera:
    """Defined classes, each with the class that its definition narrows."""

    def __init__(self, by_species: Mapping[Class, Term]) -> None:
        self.by_species = by_species
        self.species: dict[Term, list[Class]] = {}
        for name, genus in by_species.items():
            self.species.setdefault(genus, []).append(name)


class ClassesIn(Set[Class]):
    """A view of a label that stays as it is, and is quick to look a concept up in."""

    __slots__ = ("_genera", "_label", "_words")

    def __init__(self, label: Collection[Concept], words: Concepts, genera: Genera | None = None) -> None:
        """Each class in `genera` counts as being in the label if its genus is."""
        self._label = label
        self._words = words
        self._genera = genera

    def with_species(self, genera: Genera) -> "ClassesIn":
        return ClassesIn(self._label, self._words, genera)

    def __contains__(self, name: object) -> bool:
        if type(name) is not Class:
            return False
        if self._words.known(name) in self._label:
            return True
        genus = self._genera.by_species.get(name) if self._genera else None
        return genus is not None and self._words.known(genus) in self._label

    def __iter__(self) -> Iterator[Class]:
        names = [name for concept in self._label if not concept.kind and type(name := concept.name) is Class]
        if self._genera:
            own, species = set(names), self._genera.species
            names += [name for genus in names for name in species.get(genus, []) if name not in own]
        return iter(names)

    def __len__(self) -> int:
        return len(list(iter(self)))

    def __bool__(self) -> bool:
        return any(not concept.kind and type(concept.name) is Class for concept in self._label)
