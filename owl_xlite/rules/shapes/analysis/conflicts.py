"""The properties that a shape allows in vain, by the other shapes or by the ontology."""

from collections.abc import Iterator, Sequence

from owl_xlite.findings.rule import Observation
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.vocabulary import SH, XSD
from owl_xlite.reasoning.analysis.repair.generalising import intersection_of, union_of
from owl_xlite.reasoning.analysis.strict_satisfiability import any_value, some
from owl_xlite.reasoning.datatypes.datatype_map import value_space
from owl_xlite.reasoning.datatypes.values import value_of
from owl_xlite.reasoning.verdict import Proved, Refuted, Undecided
from owl_xlite.rules.shapes.analysis.shapes import Shapes, forbids_on_purpose
from owl_xlite.syntax.shapes.graph import Statement, is_iri
from owl_xlite.syntax.shapes.vocabulary import BOUNDS

_Filler = owl.ClassExpression | owl.DataRange
_HELP = "make these agree; to forbid the property, write sh:maxCount 0"


def conflicts(shapes: Shapes) -> Iterator[Observation]:
    graph, seen = shapes.graph, set[object]()
    for name in sorted(shapes.targets.keys() - shapes.unsatisfiable.keys(), key=str):
        own = list(shapes.property_shapes_of(name))
        banned = {graph.path_of(one) for one in own if any(forbids_on_purpose(s, graph) for s in graph.all_about(one))}
        allowed = [one for one in own if graph.path_of(one) not in banned]
        agree = _all_have_values(shapes, name, allowed)
        for shape in allowed:
            found = (None if agree else _among_shapes(shapes, name, shape)) or _with_ontology(shapes, name, shape)
            if found and (key := (frozenset(found.cited), frozenset(found.because))) not in seen:
                seen.add(key)
                yield found


def _observed(
    shapes: Shapes, name: owl.Class, shape: str, why: str, statements: Sequence[Statement], axioms: Sequence[ax.Axiom]
) -> Observation:
    iri, is_inverse = shapes.graph.path_of(shape) or ("", False)
    link = f"{'inverse ' * is_inverse}{shapes.node(iri)}"
    return shapes.observation(
        f"a shape allows {link} for {shapes.context.shown(name)}, but {why}",
        shapes.graph.statements(shape, "path")[0],
        statements,
        axioms,
        entities=[name, owl.Entity(iri)],
        help=_HELP,
    )


def _all_have_values(shapes: Shapes, name: owl.Class, allowed: Sequence[str]) -> bool:
    """One node can mostly have a value for each of the property shapes, which spares their questions."""
    values = [any_value(role) for role in map(shapes.translation.role_of, allowed) if role]
    together = ax.SubClassOf(intersection_of([name, *values]), owl.NOTHING)
    return len(values) > 1 and isinstance(shapes.reasoner.entails_if_consistent(together), Refuted)


def _among_shapes(shapes: Shapes, name: owl.Class, shape: str) -> Observation | None:
    role = shapes.translation.role_of(shape)
    assert role is not None
    because = shapes.justified(ax.SubClassOf(name, owl.at_most(0, role)))
    if not because:
        return None
    # A value that must be in an unsatisfiable class is that class's fault.
    if any(entity in shapes.unsatisfiable for entity in owl.entities_in(because)):
        return None
    return _observed(shapes, name, shape, "no value can conform", shapes.statements_in(because), because)


def _with_ontology(shapes: Shapes, name: owl.Class, shape: str) -> Observation | None:
    """A value that conforms is a member of each filler, so the ontology is asked whether such a value can exist."""
    context, graph = shapes.context, shapes.graph
    iri, is_inverse = graph.path_of(shape) or ("", False)
    links = [kind(iri) for kind in (owl.DataProperty, owl.ObjectProperty) if kind(iri) in context.usage.declared]
    if len(links) != 1 or context.is_inconsistent or not context.emptiness.empty.keys().isdisjoint([name, *links]):
        return None
    is_data, statements = isinstance(links[0], owl.DataProperty), graph.all_about(shape) * graph.is_binding(shape)
    if is_data and is_inverse:
        return None
    for statement in statements:
        if _asks_for_literals(statement) is (not is_data):
            values, kind = ("IRIs", "a data") if is_data else ("literals", "an object")
            return _observed(shapes, name, shape, f"only with {values}, and it is {kind} property", [statement], ())
    link = owl.inverse(links[0]) if is_inverse else links[0]
    fillers = {one: filler for one in statements if (filler := _filler(shapes, one, is_data))}

    def proof(kept: Sequence[Statement]) -> tuple[ax.Axiom, Proved] | None:
        value = some(link, intersection_of([fillers[one] for one in kept])) if kept else any_value(link)
        goal = ax.DisjointClasses((name, value))
        verdict = context.reasoner.entails_if_consistent(goal)
        if isinstance(verdict, Undecided):
            context.leave_search_open(context.current_rule, verdict)
        return (goal, verdict) if isinstance(verdict, Proved) else None

    needed = list(fillers)
    if (found := proof(needed)) is None:
        return None
    for spare in fillers:
        if shorter := proof(fewer := [one for one in needed if one is not spare]):
            found, needed = shorter, fewer
    because = context.reasoner.explain(*found)
    if not because or any(entity in context.emptiness.empty for entity in owl.entities_in(because)):
        return None
    return _observed(shapes, name, shape, "any value that conforms contradicts the ontology", needed, because)


def _asks_for_literals(statement: Statement) -> bool | None:
    """False if it asks for what is no literal, and None if it allows both."""
    if statement.predicate == "nodeKind":
        kinds = {SH + "Literal": True, SH + "IRI": False, SH + "BlankNode": False, SH + "BlankNodeOrIRI": False}
        return kinds.get(str(statement.value))
    return {"datatype": True, "class": False}.get(statement.predicate)


def _filler(shapes: Shapes, statement: Statement, is_data: bool, depth: int = 3) -> _Filler | None:
    """An OWL class or data range that has at least the values that the constraint allows."""
    graph, (shape, name, value, *_) = shapes.graph, statement
    members = graph.members(value) or []
    if name == "class" and not is_data and isinstance(value, str) and is_iri(value):
        return owl.Class(value)
    if name == "datatype" and is_data and isinstance(value, str) and value_space(value):
        return owl.Datatype(value)
    if name in BOUNDS and is_data and isinstance(value, owl.Literal):
        if graph.value(shape, "datatype") == value.datatype and _is_exact_number(value):
            return owl.DatatypeRestriction(owl.Datatype(value.datatype), (owl.FacetRestriction(XSD + name, value),))
    elif name == "in" and members:
        literals = [one for one in members if isinstance(one, owl.Literal) and value_of(one)]
        individuals = [owl.NamedIndividual(one) for one in members if isinstance(one, str) and is_iri(one)]
        if len(literals if is_data else individuals) == len(members):
            return owl.DataOneOf(tuple(literals)) if is_data else owl.ObjectOneOf(tuple(individuals))
    elif name in ("or", "xone", "node") and depth:
        cases = [_all_fillers(shapes, one, is_data, depth - 1) for one in graph.shapes_named_by(statement)]
        return union_of(*map(intersection_of, cases)) if cases and all(cases) else None
    return None


def _all_fillers(shapes: Shapes, shape: str, is_data: bool, depth: int) -> list[_Filler]:
    graph = shapes.graph
    is_about_the_value = graph.is_active(shape) and graph.is_binding(shape) and not graph.values(shape, "path")
    found = (_filler(shapes, one, is_data, depth) for one in graph.all_about(shape) * is_about_the_value)
    return list(filter(None, found))


def _is_exact_number(literal: owl.Literal) -> bool:
    return literal.datatype in (XSD + "integer", XSD + "decimal") and value_of(literal) is not None
