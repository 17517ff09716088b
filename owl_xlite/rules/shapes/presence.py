"""The way from a rule to the shapes, which costs nothing where there are none."""

from typing import TYPE_CHECKING

from owl_xlite.rules.context import RuleContext

if TYPE_CHECKING:
    from owl_xlite.rules.shapes.analysis.shapes import Shapes


def shapes_of(context: RuleContext) -> "Shapes | None":
    if not any(document.shape_triples for document in context.ontology.documents):
        return None
    from owl_xlite.rules.shapes.analysis.shapes import Shapes

    return context.shared(Shapes)
