"""Defined classes that no other axiom names. A question spells them out, and the engines never hear of them.

Recognising the members of `Bone and partOf some Hand` marks every part of a hand, bone or not. Where `hasPart`
passes such marks back down, each set of them makes a context of its own. Nothing follows from being in a class
that no other axiom names, so all that work can wait for a question about the class.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.expressions import BUILT_IN, Class
from owl_xlite.model.term import Term, fields_of, map_parts
from owl_xlite.reachability import walk
from owl_xlite.reasoning.normal.el import ELI, names_if_in
from owl_xlite.reasoning.normal.labels import ClassesIn, Genera
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import Refuted

T = TypeVar("T", bound=Term)


class Abbreviations:
    def __init__(self, definitions: Iterable[ax.EquivalentClasses] = ()) -> None:
        self.definitions: dict[Term, ax.EquivalentClasses] = {one.operands[0]: one for one in definitions}
        self.genera = Genera({name: _genus(one) for name, one in self.definitions.items() if isinstance(name, Class)})

    def used_by(self, goal: Term, without: Set[ax.Axiom]) -> list[ax.EquivalentClasses]:
        if not self.definitions or (type(goal) is Class and goal not in self.definitions):
            return []
        named = map(self.definitions.get, owl.signature(goal))
        return [definition for definition in named if definition and definition not in without]

    def widened(self, member: Refuted) -> Refuted:
        """With the abbreviations that the member may be in: those whose genus it is in."""
        classes = member.classes
        if classes is None or not self.definitions:
            return member
        assert type(classes) is ClassesIn
        return Refuted(classes.with_species(self.genera), member.stage)


def spelt_out(term: T, definitions: Sequence[ax.EquivalentClasses]) -> T:
    if not definitions:
        return term
    spelt: T = _spelt({definition.operands[0]: definition.operands[1] for definition in definitions}, term)
    return spelt


def _spelt(meanings: Mapping[Term, Term], part: Term) -> Any:
    if isinstance(part, ax.DisjointClasses | ax.DisjointUnion):
        *union, operands = fields_of(part)
        make: Callable[..., Term] = type(part)
        spelt = partial(_spelt, meanings)
        return make(*map(spelt, union), _kept_apart(map(spelt, operands)))
    return meanings.get(part) or map_parts(partial(_spelt, meanings), part)


def _kept_apart(operands: Iterable[Any]) -> tuple[owl.ClassExpression, ...]:
    """Two operands may be spelt alike, and a disjointness would keep only one of them."""
    found: dict[owl.ClassExpression, None] = {}
    for operand in operands:
        while operand in found:
            operand = owl.ObjectIntersectionOf((operand, owl.THING))
        found[operand] = None
    return tuple(found)


def find_abbreviations(
    axioms: Sequence[ax.Axiom], subclasses_of: Callable[[Term], Iterable[Term]], tuning: Tuning
) -> Abbreviations:
    """Those over a transitive property or a chain, as far as few classes lie below their genus."""
    far_reaching = _far_reaching_properties(axioms)
    equivalences = [axiom for axiom in axioms if type(axiom) is ax.EquivalentClasses] if far_reaching else []
    stated: set[Term] = {axiom.sub for axiom in axioms if type(axiom) is ax.SubClassOf} if equivalences else set()
    candidates = {
        axiom.operands[0]: axiom
        for axiom in equivalences
        if axiom.operands[0] not in stated and _is_costly(axiom, far_reaching)
    }
    if not candidates:
        return Abbreviations()
    own = set(candidates.values())
    others: list[Term] = [axiom for axiom in axioms if axiom not in own]
    named: set[Term] = set(owl.entities_in(others + [axiom.operands[1] for axiom in own]))
    by_genus: dict[Term, list[ax.EquivalentClasses]] = {}
    for name, definition in candidates.items():
        if name not in named:
            by_genus.setdefault(_genus(definition), []).append(definition)
    chosen, allowance = [], tuning.questions_per_axiom * len(axioms)
    for genus, definitions in by_genus.items():
        if len(definitions) > tuning.abbreviations_per_genus:
            continue
        below = sum(1 for _ in islice(walk([genus], subclasses_of), allowance // len(definitions) + 1))
        is_cheap = below * len(definitions) <= allowance
        chosen += definitions if is_cheap else []
        allowance = max(0, allowance - (below * len(definitions) if is_cheap else below))
    return Abbreviations(chosen if chosen and tuning.takes("abbreviations") else ())


def _far_reaching_properties(axioms: Sequence[ax.Axiom]) -> set[Term]:
    found: set[Term] = {axiom.property for axiom in axioms if type(axiom) is ax.TransitiveObjectProperty}
    found.update(axiom.sup for axiom in axioms if type(axiom) is ax.SubPropertyChainOf)
    pairs = [fields_of(axiom) for axiom in axioms if type(axiom) is ax.InverseObjectProperties] if found else []
    return found.union(*(pair for pair in pairs if not found.isdisjoint(pair)))


def _is_costly(definition: ax.EquivalentClasses, far_reaching: Set[Term]) -> bool:
    match definition.operands:
        case (Class(), owl.ObjectIntersectionOf((Class(), *_))):
            names = names_if_in(ELI, definition)
            return names is not None and not far_reaching.isdisjoint(names) and BUILT_IN.isdisjoint(names)
    return False


def _genus(definition: ax.EquivalentClasses) -> Term:
    genus: Term = fields_of(definition.operands[1])[0][0]
    return genus
