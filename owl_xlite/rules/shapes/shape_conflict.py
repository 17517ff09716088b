"""A shape allows a property, and with the ontology or other shapes it can never have a value.

Data that has such a value either breaks a shape, or is inconsistent with the ontology.

    :Mast sh:property [ sh:path :height ; sh:datatype xsd:decimal ] .
    :height rdfs:range xsd:string .

**Fix:** make the shape and the range agree. To forbid the property, write `sh:maxCount 0`.
"""

from collections.abc import Iterator

from owl_xlite.findings.rule import Observation, Rule
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.shapes.presence import shapes_of


def check(context: RuleContext) -> Iterator[Observation]:
    if shapes := shapes_of(context):
        from owl_xlite.rules.shapes.analysis.conflicts import conflicts

        context.shapes = shapes.coverage()
        yield from conflicts(shapes)


RULE = Rule(
    "shape-conflict", "warning", __doc__ or "", check, ("conflict of shapes", "conflicts of shapes"), reasons=False
)
