"""A constraint follows from the shapes that its class inherits.

    :Vehicle sh:property [ sh:path :wheels ; sh:maxCount 1 ] .
    :Truck rdfs:subClassOf :Vehicle ; sh:property [ sh:path :wheels ; sh:maxCount 2 ] .

**Fix:** remove it, unless the data is also validated without the class hierarchy, or it has a message of its own.
"""

from collections.abc import Iterator

from owl_xlite.findings.rule import REDUNDANCY, Observation, Rule
from owl_xlite.rules.context import RuleContext
from owl_xlite.rules.shapes.presence import shapes_of


def check(context: RuleContext) -> Iterator[Observation]:
    if shapes := shapes_of(context):
        from owl_xlite.rules.shapes.analysis.inherited import inherited_constraints

        yield from inherited_constraints(shapes)


RULE = Rule(
    "redundant-shape",
    "note",
    __doc__ or "",
    check,
    ("redundant constraint of a shape", "redundant constraints of shapes"),
    REDUNDANCY,
    reasons=False,
    by_default=True,
)
