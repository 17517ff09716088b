"""Part of an axiom can never apply: a filler, a disjunct, a left side, a chain, or `only` against the range.

No class is empty, so a reasoner says nothing, but the axiom does not do what it seems to. A key and the body of a
SWRL rule count as left sides. `only Nothing` and `max 0` say "none" on purpose, and are not reported.

    ElectricMotor DisjointWith DieselEngine
    Hybrid SubClassOf hasEngine only (ElectricMotor and DieselEngine)       <- a Hybrid has no engine

An axiom that is redundant because it can never apply is reported here and not as redundant, and `reduce` keeps it.

**Fix:** correct the part, often by `or` for `and`, or by the inverse of a property. Otherwise remove it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from owl_xlite.findings.rule import Observation
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.term import Term, fields_of, subterms
from owl_xlite.reasoning.analysis.repair.generalising import conjuncts_of, intersection_of, union_of
from owl_xlite.reasoning.analysis.strict_satisfiability import Part, parts_of
from owl_xlite.reasoning.budget import OutOfBudget
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.verdict import Refuted, Undecided
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.modelling.inquiry import Inquiry, modelling_rule
from owl_xlite.rules.modelling.suggestions import either, with_part, writing
from owl_xlite.syntax.editing.changes import Suggestion

_DISJUNCTS_AT_ONCE = 250
"""The work grows with the square of the number of values of one property."""


class DeadPart(NamedTuple):
    part: Part
    witness: owl.ClassExpression
    """With no more of its surroundings than the proof needs."""
    because: Justification


class DeadParts:
    def __init__(self, context: RuleContext) -> None:
        self._inquiry = context.shared(Inquiry)
        self.by_axiom: dict[ax.Axiom, list[DeadPart]] = {}
        self._is_satisfiable: dict[owl.ClassExpression, bool] = {}

    def of(self, axiom: ax.Axiom) -> list[DeadPart]:
        """Without those inside another, and those that an empty class or property is behind."""
        if axiom in self.by_axiom:
            return self.by_axiom[axiom]
        found: list[DeadPart] = []
        inside_dead: set[Term] = set()
        for part in self._maybe_dead(list(parts_of(axiom))):
            if part.expression not in inside_dead and (dead := self._if_dead(part, axiom)):
                found.append(dead)
                inside_dead.update(subterms(part.expression))
        self.by_axiom[axiom] = found
        return found

    def clear_together(self, axioms: Iterable[ax.Axiom]) -> None:
        """One member of a class can mostly have a value for each of its restrictions, which spares their questions."""
        by_class: dict[tuple[Term, str], list[owl.ClassExpression]] = {}
        for axiom in axioms:
            if type(axiom) is ax.SubClassOf and type(axiom.sub) is owl.Class and axiom not in self.by_axiom:
                for part in parts_of(axiom):
                    if part.context[1:]:  # One member is seldom in all classes of a union, but its values can be.
                        by_class.setdefault((axiom.sub, part.kind), []).append(part.witness())
        batches: list[list[owl.ClassExpression]] = []
        for (_, kind), witnesses in by_class.items():
            size = _DISJUNCTS_AT_ONCE if kind == "disjunct" else len(witnesses)
            batches += (witnesses[start : start + size] for start in range(0, len(witnesses), size))
        for batch in (batch for batch in batches if batch[1:]):
            together = intersection_of(conjuncts_of(intersection_of(batch)))
            verdict = self._inquiry.reasoner.entails_if_consistent(ax.SubClassOf(together, owl.NOTHING))
            if isinstance(verdict, Undecided):
                return  # Nothing is lost, since each is still asked by itself.
            if isinstance(verdict, Refuted):
                self._is_satisfiable.update(dict.fromkeys(batch, True))

    def _maybe_dead(self, parts: list[Part]) -> Iterator[Part]:
        """If one thing can be in all classes of a union at once, then one question does for them all."""
        for _, run in groupby(parts, key=lambda part: part.context if type(part.core) is owl.Class else id(part)):
            alike = [part for part in run if not self._is_satisfiable.get(part.witness())]
            if alike[1:]:
                together = alike[0]._replace(core=intersection_of([part.core for part in alike]))
                if not self._may_be_empty(together.witness()):
                    continue
            yield from alike

    def _may_be_empty(self, witness: owl.ClassExpression) -> bool:
        if witness not in self._is_satisfiable:
            self._is_satisfiable[witness] = isinstance(self._inquiry.ask(ax.SubClassOf(witness, owl.NOTHING)), Refuted)
        return not self._is_satisfiable[witness]

    def never_applying(self, axioms: Iterable[ax.Axiom]) -> set[ax.Axiom]:
        """Those that say nothing just because of a dead part."""
        inquiry, found = self._inquiry, set()
        inquiry.start(RULE.name)
        try:
            self.clear_together(axioms := list(filter(_may_have_parts, axioms)))
            for axiom in axioms:
                reasons = (dead.because for dead in self.of(axiom) if axiom not in dead.because)
                if any(inquiry.reasoner.follows_from(because, axiom) for because in reasons):
                    found.add(axiom)
        except OutOfBudget as stop:
            inquiry.note(stop.verdict)
        return found

    def _if_dead(self, part: Part, axiom: ax.Axiom) -> DeadPart | None:
        inquiry, witness = self._inquiry, part.witness()
        if not isinstance(witness, owl.ClassExpression) or inquiry.names_empty(witness):
            return None
        if not self._may_be_empty(witness):
            return None
        goal = ax.SubClassOf(witness, owl.NOTHING)
        because = inquiry.justified(goal, {axiom})
        if because is None and not _may_be_denial(axiom):
            because = inquiry.justified(goal)
        if because is None or inquiry.names_empty(*because):
            return None
        for smaller in part.witnesses()[:-1]:
            if (shorter := inquiry.justified_by(ax.SubClassOf(smaller, owl.NOTHING), because)) is not None:
                return DeadPart(part, smaller, shorter)
        return DeadPart(part, witness, because)


def find(inquiry: Inquiry) -> Iterator[Observation]:
    dead_parts = inquiry.context.shared(DeadParts)
    axioms = [axiom for axiom in inquiry.reasoner.axioms if _may_have_parts(axiom) and axiom in inquiry.own]
    try:
        dead_parts.clear_together(axioms)
        for axiom in axioms:
            dead_parts.of(axiom)
    except OutOfBudget as stop:
        inquiry.note(stop.verdict)
    found = [(axiom, dead_parts.by_axiom[axiom]) for axiom in axioms if dead_parts.by_axiom.get(axiom)]
    # An `only` that allows no value kills every part about those values below it, so the shortest proofs go first.
    consequences: dict[ax.Axiom, list[ax.Axiom]] = {}
    first_with_witness: dict[owl.ClassExpression, ax.Axiom] = {}
    for axiom, (first, *_) in sorted(found, key=lambda pair: len(pair[1][0].because)):
        cause = next((one for one in first.because if one in consequences), None)
        consequences.setdefault(cause or first_with_witness.setdefault(first.witness, axiom), []).append(axiom)
    for axiom, (_, *others) in consequences.items():
        first, *further = dead_parts.of(axiom)
        yield inquiry.observation(
            _message(inquiry, axiom, first),
            axiom,
            ax.SubClassOf(first.witness, owl.NOTHING),
            first.because,
            _advice(inquiry, axiom, first),
            details=[
                *(
                    f"nor can {inquiry.show(dead.part.expression)} apply"
                    for dead in further
                    if dead.part.kind != "body"
                ),
                *(f"for the same reason, part of this never applies: {inquiry.show(other)}" for other in others),
            ],
            cases=["", *map(str, others)] if others else (),
            suggestions=_suggestions(inquiry, axiom, first),
        )


def _may_have_parts(axiom: ax.Axiom) -> bool:
    """False for the commonest axioms, which plainly have none."""
    if type(axiom) is ax.SubClassOf and type(axiom.sub) is owl.Class:
        return not _is_plain(axiom.sup)
    if type(axiom) is ax.EquivalentClasses and type(axiom.operands[0]) is owl.Class:
        return not all(map(_is_plain, axiom.operands))
    return not isinstance(axiom, ax.PropertyAssertion)


def _may_be_denial(axiom: ax.Axiom) -> bool:
    """An axiom that is there to rule its own part out, such as `A and B SubClassOf not A`, does apply."""
    if isinstance(axiom, ax.SubClassOf):
        return type(axiom.sub) is not owl.Class and not _is_plain(axiom.sup)
    return not isinstance(axiom, ax.SubPropertyChainOf)


def _is_plain(expression: Term) -> bool:
    if type(expression) is owl.ObjectSomeValuesFrom:
        return _is_plain(expression.filler)
    if type(expression) is owl.ObjectIntersectionOf:
        return all(map(_is_plain, expression.operands))
    return type(expression) is owl.Class


def _message(inquiry: Inquiry, axiom: ax.Axiom, dead: DeadPart) -> str:
    show, (kind, expression, *_) = inquiry.show, dead.part
    reason = f"because {show(dead.witness)} is impossible"
    if names := _named_conjuncts(dead.witness):
        reason = f"because nothing can be {inquiry.all_of(names)}"
    if kind == "body":
        return f"a rule can never apply to any {show(expression)}, {reason}"
    first = fields_of(axiom)[0]
    subject = first[0] if isinstance(first, tuple) else axiom.individual if type(axiom) is ax.ClassAssertion else first
    place = f"in an axiom about {show(subject)}" if isinstance(subject, owl.Entity) else "in a general axiom"
    if isinstance(axiom, ax.TransitiveObjectProperty):
        return f"{show(axiom.property)} is transitive, but no value of it can have a value of it"
    if kind == "chain":
        return f"the chain {show(expression)} can never apply, because no such path can exist"
    if kind == "key":
        return f"the key of {show(expression)} can never apply, {reason}"
    if kind == "left side":
        return f"{show(expression)} can never have members, so what is said of it never applies"
    if kind == "disjunct":
        reason = "because it can have no members" if dead.witness is expression else reason
        return f"{place}, the case {show(expression)} can never hold, {reason}"
    effect = "allows no value at all" if isinstance(expression, owl.AllValuesFrom) else "never has a value to count"
    return f"{place}, {show(expression)} {effect}, {reason}"


def _named_conjuncts(expression: Term) -> Sequence[Term]:
    conjuncts = expression.operands if isinstance(expression, owl.ObjectIntersectionOf) else ()
    return conjuncts if all(type(conjunct) is owl.Class for conjunct in conjuncts) else ()


def _advice(inquiry: Inquiry, axiom: ax.Axiom, dead: DeadPart) -> str:
    kind, expression, core, _ = dead.part
    if kind == "body":
        return "check the variables of its atoms, and their order against the domains and ranges"
    if dead.witness is core and (conjuncts := _named_conjuncts(core)):
        return f"if you mean either, write {either(inquiry, conjuncts, axiom)}"
    if kind == "chain":
        return "check the order and the direction of the properties against their domains and ranges"
    is_only = kind == "filler" and isinstance(expression, owl.AllValuesFrom)
    if is_only and any(_is_rival(part, expression) for reason in dead.because for part in subterms(reason)):
        return "two `only` restrictions on one property mean both; if you mean either, write one with `or`"
    if kind == "filler":
        return "check the property and the filler; if no values are meant, say so with `max 0`"
    return "check its classes and properties, or remove it"


def _suggestions(inquiry: Inquiry, axiom: ax.Axiom, dead: DeadPart) -> list[Suggestion]:
    core = dead.part.core
    conjuncts = _named_conjuncts(core) if dead.witness is core else ()
    meant = with_part(axiom, core, union_of(*conjuncts)) if conjuncts else axiom
    return [] if meant is axiom else [writing(inquiry, meant, axiom)]


def _is_rival(part: Term, only: Any) -> bool:
    return isinstance(part, owl.AllValuesFrom) and part is not only and part.property is only.property


RULE = modelling_rule("empty-expression", __doc__, find, ("empty expression", "empty expressions"))
