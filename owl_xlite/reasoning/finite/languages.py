"""The languages in which the finite check is complete."""

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.parts import Parts
from owl_xlite.model.swrl import ClassAtom, DLSafeRule
from owl_xlite.model.term import Term

_LIMITING_AXIOMS = (
    ax.FunctionalObjectProperty,
    ax.InverseFunctionalObjectProperty,
    ax.IdentificationConstraint,
    ax.PathDependency,
    ax.IrreflexiveObjectProperty,
    ax.AsymmetricObjectProperty,
    ax.DisjointObjectProperties,
)


def may_force_infinity(parts: Parts, negated: bool = False) -> bool:
    """Whether some axiom limits the pairs of a property. If none does, any model folds into a finite one."""
    if parts.has_any(_LIMITING_AXIOMS):
        return True
    for axiom in parts.of_kind(ax.Axiom) if parts.has_any((owl.Cardinality, owl.ObjectHasSelf)) else ():
        match axiom:
            case ax.SubClassOf(sub, sup):
                found = (type(sub) is not owl.Class and _limits(sub, negated)) or (
                    type(sup) is not owl.Class and _limits(sup, not negated)
                )
            case ax.EquivalentClasses(operands) | ax.DisjointUnion(_, operands):
                found = any(_limits(operand, True) or _limits(operand, False) for operand in operands)
            case ax.DisjointClasses(operands):
                found = any(_limits(operand, negated) for operand in operands)
            case ax.ClassAssertion(kind, _) | ax.PropertyDomain(_, kind) | ax.PropertyRange(_, kind):
                found = _limits(kind, not negated)
            case ax.HasKey(keyed, _):
                found = _limits(keyed, negated)
            case DLSafeRule(body, head):
                kinds = [atom.type for atom in (*body, *head) if isinstance(atom, ClassAtom)]
                found = any(_limits(kind, True) or _limits(kind, False) for kind in kinds)
            case _:
                found = False
        if found:
            return True
    return False


def _limits(expression: Term, holds: bool) -> bool:
    """Whether asserting the expression, or else denying it, sets a maximum above zero or forbids a loop."""
    match expression:
        case owl.ObjectHasSelf():
            return not holds
        case owl.ObjectSomeValuesFrom(_, filler) | owl.ObjectAllValuesFrom(_, filler):
            return _limits(filler, holds)
        case owl.ObjectIntersectionOf(operands) | owl.ObjectUnionOf(operands):
            return any(_limits(operand, holds) for operand in operands)
        case owl.ObjectComplementOf(operand):
            return _limits(operand, not holds)
        case owl.ObjectMinCardinality(count, _, filler):
            return (count > 1 and not holds) or _limits(filler, holds)
        case owl.ObjectMaxCardinality(count, _, filler):
            return (count > 0 and holds) or _limits(filler, not holds)
        case owl.ObjectExactCardinality(count, _, filler):
            return count > 0 or _limits(filler, not holds)
    return False


def is_dl_lite_horn_f(axiom: ax.Axiom) -> bool:
    match axiom:
        case ax.SubClassOf(sub, sup):
            return _is_conjunction(sub) and _is_conjunction(sup, or_negations=True)
        case ax.EquivalentClasses(operands) | ax.DisjointClasses(operands):
            return all(map(_is_conjunction, operands))
        case ax.ObjectPropertyDomain(prop, kind) | ax.ObjectPropertyRange(prop, kind):
            return _is_plain(prop) and _is_conjunction(kind, or_negations=True)
        case (
            ax.FunctionalObjectProperty(prop)
            | ax.InverseFunctionalObjectProperty(prop)
            | ax.ObjectPropertyAssertion(prop, _, _)
        ):
            return _is_plain(prop)
        case ax.ClassAssertion(kind, _):
            return _is_conjunction(kind)
    return False


def _is_plain(prop: owl.PropertyExpression) -> bool:
    return owl.TOP_OBJECT_PROPERTY not in (prop, owl.inverse(prop))


def _is_conjunction(expression: Term, or_negations: bool = False) -> bool:
    match expression:
        case owl.Class():
            return True
        case owl.ObjectSomeValuesFrom(prop, owl.THING) | owl.ObjectMinCardinality(1, prop, owl.THING):
            return _is_plain(prop)
        case owl.ObjectIntersectionOf(operands):
            return all(_is_conjunction(operand, or_negations) for operand in operands)
        case owl.ObjectComplementOf(operand):
            return or_negations and _is_conjunction(operand)
    return False
