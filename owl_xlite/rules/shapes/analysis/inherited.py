"""The constraints that a class would have anyway, by the shapes of its superclasses."""

from collections.abc import Iterator

from owl_xlite.findings.rule import Observation
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reachability import walk
from owl_xlite.reasoning.analysis.subsumptions import told_parents
from owl_xlite.reasoning.shapes.translation import conforming
from owl_xlite.rules.shapes.analysis.shapes import Shapes


def inherited_constraints(shapes: Shapes) -> Iterator[Observation]:
    graph, translation = shapes.graph, shapes.translation
    parents = told_parents(shapes.hierarchy)
    constraints: dict[owl.ClassExpression, list[ax.SubClassOf]] = {}
    for axiom in translation.written:
        constraints.setdefault(axiom.sub, []).append(axiom)
    paths = {name: {graph.path_of(one) for one in shapes.property_shapes_of(name)} for name in shapes.targets}
    for name in sorted(shapes.targets.keys() - shapes.unsatisfiable.keys(), key=str):
        above = list(walk([name], lambda one: parents.get(one, ())))[1:]
        for shape in shapes.property_shapes_of(name):
            is_inherited = any(graph.path_of(shape) in paths.get(other, ()) for other in above)
            if is_inherited and translation.is_exact(shape) and _binds_one_class(shapes, shape):
                for axiom in constraints.get(conforming(shape), ()):
                    yield from _if_inherited(shapes, name, axiom)


def _binds_one_class(shapes: Shapes, shape: str) -> bool:
    """Otherwise the constraint may be needed elsewhere."""
    graph = shapes.graph
    users = list(walk([shape], lambda one: [other.subject for other in graph.references.get(one, ())]))
    return len(users) <= 2 and sum(len(list(graph.targets_of(user))) for user in users) == 1


def _if_inherited(shapes: Shapes, name: owl.Class, constraint: ax.SubClassOf) -> Iterator[Observation]:
    statement = shapes.translation.written[constraint]
    if statement.document in shapes.context.own.documents:
        because = shapes.justified(ax.SubClassOf(name, constraint.sup), frozenset(shapes.targets[name]))
        if because and (statements := shapes.statements_in(because)):
            yield shapes.observation(
                f"{shapes.text(statement)} follows from the shapes that {shapes.context.shown(name)} inherits",
                statement,
                statements,
                because,
                cause=shapes.text(statement, in_full=True),
            )
