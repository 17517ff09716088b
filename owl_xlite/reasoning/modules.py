"""The part of an ontology that bears on some names: its syntactic ⊥-locality module.

An axiom is left out if it is true whenever every class and property outside the module's signature is empty.
So a model of the module extends to one of the whole, and the two agree on which of those names are empty.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from functools import cache, cached_property
from typing import Generic, Literal, TypeVar

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.model.term import Term, subterms
from owl_xlite.model.vocabulary import OWL, RDF, RDFS, XSD
from owl_xlite.reachability import reachable

Edits = Mapping[ax.Axiom, Sequence[ax.Axiom]]
"""Axioms, each with the weaker ones that take its place."""

ABOX = None
"""As a name, it stands for all the individuals. Its module decides consistency."""
Name = owl.Entity | None
_Trigger = Name | Literal["always"]
_Key = TypeVar("_Key")

_UNIVERSAL = {owl.TOP_OBJECT_PROPERTY, owl.TOP_DATA_PROPERTY}
_NEVER_EMPTY: set[Name] = {owl.THING, *_UNIVERSAL}
_FEW_NAMES = 20


def module_for(names: Iterable[owl.Entity], axioms: Sequence[ax.Axiom]) -> list[ax.Axiom]:
    module = set(Modules(axioms).of([*names, ABOX], {}))
    return [axiom for axiom in axioms if axiom in module]


class Modules:
    """An index of some axioms, which gives a module in time proportional to the module's own size.

    A module has the ABox only if it names an individual, or if some axiom relates all things. Otherwise a model of it
    can be put beside any model of the whole, so in a consistent ontology the ABox makes nothing in it empty.
    """

    def __init__(self, axioms: Sequence[ax.Axiom]) -> None:
        self._triggers = _Index(_triggers_or_always)
        self._names_in = cache(_names_in)
        self._names = _Index(self._names_in)
        self._relating_all = _Index(lambda axiom: [_relates_all_things(axiom)])
        self._tied = _Index(lambda axiom: [not (isinstance(axiom, ax.Assertion) or is_about_any_things(axiom))])
        self.update(axioms)

    def update(self, axioms: Sequence[ax.Axiom]) -> None:
        """From now on it is about these axioms. Those that it had are not indexed again."""
        self._axioms = axioms
        if self._names_in.cache_info().currsize > 2 * len(axioms):
            self._names_in.cache_clear()
        self._by_trigger = self._triggers.of(axioms)
        self._in_every_module = dict.fromkeys(self._by_trigger.get("always", ()))
        for outdated in ("_by_name", "_ties_all_to_abox", "_abox_module"):
            vars(self).pop(outdated, None)

    def of(self, names: Iterable[Name], edits: Edits) -> list[ax.Axiom]:
        """The module after the edits. A weaker axiom is local wherever the one that it replaces is."""
        signature = _Signature({*_NEVER_EMPTY})
        module: dict[ax.Axiom, None] = {}
        taken: set[ax.Axiom] = set()
        waiting = list(self._in_every_module)

        def admit(names: Iterable[Name]) -> None:
            for name in names:
                if name not in signature.names:
                    signature.names.add(name)
                    waiting.extend(self._by_trigger.get(name, ()))

        admit(map(_as_name, names))
        admit([ABOX] if self._ties_all_to_abox else [])
        while waiting:
            axiom = waiting.pop()
            if axiom not in taken and not signature.is_local(axiom):
                taken.add(axiom)
                for edited in edits.get(axiom, (axiom,)):
                    module[edited] = None
                    admit(self._names_in(edited))
        return list(module)

    def names_affected_by(self, axioms: Iterable[ax.Axiom]) -> list[owl.Entity] | None:
        """Among them is each name whose module has one of the axioms. None if that may be every name."""
        found = self._leading_to(axioms, ())
        if any(node in self._in_every_module for node in found):
            return None
        return [node for node in found if isinstance(node, owl.Entity)]

    def names_affected_beside_abox(self, axioms: Set[ax.Axiom]) -> frozenset[owl.Entity] | None:
        """A module for the ABox and some names has one of the axioms only if one of those names is among these.

        None if the module for the ABox alone has one. Any other axiom gets in only through a name outside that module.
        """
        if any(ABOX in _triggers_of(axiom) for axiom in axioms) or not axioms.isdisjoint(self._abox_module):
            return None
        found = self._leading_to(axioms, {name for axiom in self._abox_module for name in self._names_in(axiom)})
        return frozenset(node for node in found if isinstance(node, owl.Entity))

    def names_affected_or_tied_to_abox(self, axioms: Iterable[ax.Axiom]) -> frozenset[owl.Entity] | None:
        """A module for other names has none of the axioms, and a model of it can be put beside any model of the whole.

        The individuals are all in the second model, so an enumeration counts only where its class is in the module.
        None if that may fail for every name.
        """
        if self._ties_all_to_abox:
            return None
        tied = self._tied.of(self._axioms).get(True, ())
        found = self._leading_to([*axioms, *tied], [ABOX])
        if any(axiom in found and not _is_enumeration(axiom) for axiom in self._in_every_module):
            return None
        return frozenset(node for node in found if isinstance(node, owl.Entity))

    @cached_property
    def _by_name(self) -> Mapping[Name, Sequence[ax.Axiom]]:
        return self._names.of(self._axioms)

    @cached_property
    def _ties_all_to_abox(self) -> bool:
        return True in self._relating_all.of(self._axioms)

    @cached_property
    def _abox_module(self) -> list[ax.Axiom]:
        return self.of([ABOX], {})

    def _leading_to(self, axioms: Iterable[ax.Axiom], settled: Collection[Name]) -> Collection[ax.Axiom | Name]:
        """The names and axioms that can bring these into a module, if the `settled` names bring in nothing."""

        def before(node: ax.Axiom | Name) -> Iterable[ax.Axiom | Name]:
            return self._gates_of(node, settled) if isinstance(node, ax.Axiom) else self._by_name.get(node, ())

        starts: list[ax.Axiom | Name] = list(axioms)
        return reachable(starts, before)

    def _gates_of(self, axiom: ax.Axiom, settled: Collection[Name]) -> list[Name]:
        """Names of which a module must have one to have the axiom. Where there is a choice, they are the rarer ones."""
        triggers = _triggers_of(axiom)
        gates = [name for name in triggers if name not in settled]
        for name in (
            sorted(gates, key=lambda name: -len(self._by_name.get(name, ()))) if 1 < len(gates) <= _FEW_NAMES else ()
        ):
            others = [gate for gate in gates if gate is not name]
            if _Signature({*_NEVER_EMPTY, *triggers}.difference(set(others) - _NEVER_EMPTY)).is_local(axiom):
                gates = others
        return gates


class _Index(Generic[_Key]):
    """Axioms by their keys. Given other axioms, it looks only at those that came or went."""

    def __init__(self, keys_of: Callable[[ax.Axiom], Iterable[_Key]]) -> None:
        self._keys_of = keys_of
        self._indexed: set[ax.Axiom] = set()
        self._by_key: dict[_Key, list[ax.Axiom]] = {}

    def of(self, axioms: Sequence[ax.Axiom]) -> Mapping[_Key, Sequence[ax.Axiom]]:
        gone = self._indexed.difference(axioms)
        self._indexed -= gone
        for key in {key for axiom in gone for key in self._keys_of(axiom)}:
            if remaining := [axiom for axiom in self._by_key.pop(key) if axiom not in gone]:
                self._by_key[key] = remaining
        for axiom in axioms:
            if axiom not in self._indexed:
                self._indexed.add(axiom)
                for key in self._keys_of(axiom):
                    self._by_key.setdefault(key, []).append(axiom)
        return self._by_key


def is_about_any_things(axiom: ax.Axiom) -> bool:
    """Whether it names nothing that two models side by side would have to share, as they would a user's datatype."""
    return not any(
        isinstance(part, owl.Individual)
        or part in _UNIVERSAL
        or (type(part) is owl.Datatype and not part.iri.startswith((OWL, RDF, RDFS, XSD)))
        for part in subterms(axiom)
    )


def _relates_all_things(axiom: ax.Axiom) -> bool:
    """Whether it may be true in two models, and false when they are put side by side."""
    if isinstance(axiom, ax.IdentificationConstraint | ax.PathDependency):
        return True
    if isinstance(axiom, ax.PropertyAssertion):
        return False
    return not _UNIVERSAL.isdisjoint(owl.signature(axiom.sub if isinstance(axiom, ax.SubPropertyOf) else axiom))


def _is_enumeration(axiom: ax.Axiom) -> bool:
    match axiom:
        case ax.EquivalentClasses((owl.Class() as name, owl.ObjectOneOf())):
            return name is not owl.THING
    return False


def _as_name(entity: Name) -> Name:
    return ABOX if isinstance(entity, owl.NamedIndividual) or entity in _UNIVERSAL else entity


def _names_in(axiom: ax.Axiom) -> list[Name]:
    return [_as_name(entity) for entity in owl.signature(axiom) if entity is not owl.THING]


def _triggers_of(axiom: ax.Axiom) -> Sequence[Name]:
    """The names on which it depends whether the axiom is local."""
    match axiom:
        case ax.Assertion() | ax.HasKey() | DLSafeRule():
            return [ABOX]
        case (
            ax.SubClassOf(subject, _)
            | ax.SubPropertyOf(subject, _)
            | ax.PropertyDomain(subject, _)
            | ax.PropertyRange(subject, _)
        ):
            return owl.signature(subject)
        case ax.SubPropertyChainOf(chain, _):
            return [name for step in chain for name in owl.signature(step)]
    return owl.signature(axiom)


def _triggers_or_always(axiom: ax.Axiom) -> Sequence[_Trigger]:
    triggers = _triggers_of(axiom)
    return triggers if ABOX in triggers or _Signature(_NEVER_EMPTY).is_local(axiom) else ["always"]


class _Signature:
    def __init__(self, names: set[Name]) -> None:
        self.names = names

    def is_local(self, axiom: ax.Axiom) -> bool:
        empty = self._is_empty
        match axiom:
            case ax.SubClassOf(sub, sup) | ax.PropertyDomain(sub, sup) | ax.PropertyRange(sub, sup):
                return empty(sub) or sup is owl.THING
            case ax.SubPropertyOf(subject, _) | ax.Characteristic(subject):
                return empty(subject) and not isinstance(axiom, ax.ReflexiveObjectProperty)
            case ax.EquivalentClasses(operands) | ax.EquivalentProperties(operands):
                return all(map(empty, operands))
            case ax.DisjointClasses(operands) | ax.DisjointProperties(operands):
                return sum(not empty(operand) for operand in operands) < 2
            case ax.DisjointUnion(union, parts):
                return empty(union) and all(map(empty, parts))
            case ax.InverseObjectProperties(first, second):
                return empty(first) and empty(second)
            case ax.SubPropertyChainOf(chain, _):
                return any(map(empty, chain))
        return False

    def _is_empty(self, part: Term) -> bool:
        match part:
            case owl.Class() | owl.ObjectProperty() | owl.DataProperty():
                return part not in self.names
            case owl.ObjectInverseOf(link) | owl.HasValue(link, _) | owl.ObjectHasSelf(link):
                return self._is_empty(link)
            case owl.SomeValuesFrom(link, filler):
                return self._is_empty(link) or self._is_empty(filler)
            case owl.MinCardinality(count, link, filler) | owl.ExactCardinality(count, link, filler) if count:
                return self._is_empty(link) or self._is_empty(filler)
            case owl.ObjectIntersectionOf(operands):
                return any(map(self._is_empty, operands))
            case owl.ObjectUnionOf(operands):
                return all(map(self._is_empty, operands))
        return False
