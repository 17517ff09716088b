"""What the rules about shapes share: the translation, its reasoner, and the shapes' own words for its axioms."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from owl_xlite.findings.finding import Citation, ShapeCoverage
from owl_xlite.findings.rule import Observation
from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.vocabulary import SH
from owl_xlite.reachability import reachable
from owl_xlite.reasoning.analysis.emptiness import find_empty
from owl_xlite.reasoning.justifications.justification import Justification
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.shapes.translation import Translation
from owl_xlite.reasoning.verdict import NONE, Proved, Undecided
from owl_xlite.rules.context import RuleContext
from owl_xlite.syntax.render import SHOWN_MEMBERS
from owl_xlite.syntax.shapes.graph import Node, ShapesGraph, Statement, is_iri
from owl_xlite.syntax.shapes.syntax_rules import breaches
from owl_xlite.syntax.shapes.vocabulary import TARGETS

_DEEPEST_NAME = 4
"""A blank shape is named by the way to it from a named one, of at most so many steps."""


class Shapes:
    def __init__(self, context: RuleContext) -> None:
        self.context = context
        self.graph = ShapesGraph(context.ontology.documents)
        self.breaches = list(breaches(self.graph))

    @cached_property
    def hierarchy(self) -> list[ax.SubClassOf]:
        """SHACL follows rdfs:subClassOf between named classes, and no other axiom."""
        inclusions = self.context.ontology.parts.of_kind(ax.SubClassOf)
        return [one for one in inclusions if type(one.sub) is owl.Class and type(one.sup) is owl.Class]

    @cached_property
    def translation(self) -> Translation:
        return Translation(self.graph, (breach.statement for breach in self.breaches), self.hierarchy)

    @cached_property
    def reasoner(self) -> Reasoner:
        reasoner = Reasoner(self.translation.axioms, self.context.options.budget())
        reasoner.budget.start_phase("shapes")
        reasoner.inconsistency()  # The empty graph conforms. Its model serves the later questions.
        return reasoner

    @cached_property
    def targets(self) -> dict[owl.Class, list[ax.SubClassOf]]:
        """For each class that is targeted, the axioms that say so."""
        found: dict[owl.Class, list[ax.SubClassOf]] = {}
        for axiom, statement in self.translation.written.items():
            if statement.predicate == "targetClass" and isinstance(axiom.sub, owl.Class):
                found.setdefault(axiom.sub, []).append(axiom)
        return found

    @cached_property
    def unsatisfiable(self) -> dict[owl.Entity, None]:
        """Of the classes that shapes bind, and the predicates whose subjects or objects they target."""
        subclasses: dict[owl.ClassExpression, list[owl.ClassExpression]] = {}
        for axiom in self.hierarchy:
            subclasses.setdefault(axiom.sup, []).append(axiom.sub)
        starts: list[owl.ClassExpression] = list(self.targets)
        bound = [*reachable(starts, lambda name: subclasses.get(name, ()))]
        bound += [axiom.sub for axiom, one in self.translation.written.items() if one.predicate.endswith("sOf")]
        names = {name for one in bound for name in owl.signature(one) if name not in owl.BUILT_IN}
        found = find_empty(self.reasoner, sorted(names, key=str))
        for name, doubt in found.undecided.items():
            self.context.leave_open("whether anything can conform to the shapes of these", doubt, name)
        return {name: None for name in found.empty if isinstance(name, owl.Class) or not self._is_banned(name)}

    def _is_banned(self, predicate: owl.Entity) -> bool:
        """As by `sh:targetSubjectsOf` with `sh:maxCount 0`."""
        statements = self.statements_in(self.justified(emptiness_of(predicate)) or ())
        constraints = [one for one in statements if one.predicate not in TARGETS]
        return bool(constraints) and all(forbids_on_purpose(one, self.graph) for one in constraints)

    def property_shapes_of(self, name: owl.Class) -> Iterator[str]:
        """Those of the shapes that target the class itself, as far as their paths are translated."""
        for axiom in self.targets[name]:
            shape = self.translation.written[axiom].subject
            for one in (shape, *self.graph.values(shape, "property")):
                if isinstance(one, str) and self.graph.is_active(one) and self.graph.path_of(one):
                    yield one

    def justified(self, goal: ax.Axiom, without: frozenset[ax.Axiom] = NONE) -> Justification | None:
        verdict = self.reasoner.entails_if_consistent(goal, without)
        if isinstance(verdict, Undecided):
            self.context.leave_search_open(self.context.current_rule, verdict)
        return self.reasoner.explain(goal, verdict) if isinstance(verdict, Proved) else None

    def statements_in(self, axioms: Iterable[ax.Axiom]) -> list[Statement]:
        """Without those that only lead to a blank property shape, or make a class its own target."""
        written = self.translation.written
        found = [written[axiom] for axiom in axioms if isinstance(axiom, ax.SubClassOf) and axiom in written]
        return sorted(
            (one for one in found if (one.predicate != "property" or is_iri(one.value)) and one.value != one.subject),
            key=lambda one: (one.document.path, one.line or 0, self.text(one)),
        )

    def observation(
        self,
        message: str,
        place: Statement,
        statements: Sequence[Statement],
        axioms: Iterable[ax.Axiom],
        **more: object,
    ) -> Observation:
        """Of the `axioms`, the ontology's own are cited. It is a note if all its statements are in others' files."""
        own = self.context.own.documents
        return Observation(
            message,
            because=[axiom for axiom in axioms if axiom in self.context.usage.homes],
            cited=[Citation(self.text(one, True), self.text(one), one.document.path, one.line) for one in statements],
            assumes="shacl",
            document=place.document,
            line=place.line,
            severity=None if any(one.document in own for one in (place, *statements)) else "note",
            **more,  # type: ignore[arg-type]
        )

    def coverage(self) -> tuple[ShapeCoverage, ...]:
        counts = Counter(place.document for shape, place in self.graph.shapes.items() if self.graph.is_active(shape))
        left_out, in_part = self.translation.left_out, self.translation.in_part
        return tuple(
            ShapeCoverage(
                one.path, counts[one], *(tuple(sorted(some.get(one, {}).items())) for some in (left_out, in_part))
            )
            for one in self.context.ontology.documents
            if one in counts or one in left_out
        )

    # Wording

    def text(self, statement: Statement, in_full: bool = False) -> str:
        """Such as `CycleShape: wheels sh:minCount 1`. In full, it has IRIs, and stays the same when labels change."""
        shape, predicate, value, *_ = statement
        text = f"{self.name(shape, in_full)} sh:{predicate} {self.node(value, in_full)}"
        if predicate.startswith("qualifiedM") and (qualified := self.graph.value(shape, "qualifiedValueShape")):
            return f"{text} of {self.node(qualified, in_full)}"
        return text

    def name(self, shape: str, in_full: bool = False, depth: int = _DEEPEST_NAME) -> str:
        path = self.graph.path_of(shape)
        step = f" {'inverse ' * path[1]}{self.node(path[0], in_full)}" if path else ""
        if is_iri(shape):
            return f"{self.node(shape, in_full)}:{step}"
        reference = next(iter(self.graph.references.get(shape, ())), None)
        if reference is None or not depth:
            targets = [self.node(one.value, in_full) for one in self.graph.targets_of(shape)]
            return f"the shape of {targets[0]}:{step}" if targets else f"a blank shape:{step}"
        way = "" if reference.predicate == "property" else f" in sh:{reference.predicate},"
        return f"{self.name(reference.subject, in_full, depth - 1)}{way}{step}"

    def node(self, node: Node, in_full: bool = False) -> str:
        if isinstance(node, owl.Literal):
            return str(node) if in_full else self.context.shown(node)
        if (members := self.graph.members(node)) is not None:
            shown = [self.node(one, in_full) for one in members[:SHOWN_MEMBERS] if not self._is_list(one)]
            return f"({' '.join(shown)}{' ...' * (len(members) > len(shown))})"
        if not is_iri(node):
            return "[...]"
        if node.startswith(SH):
            return f"sh:{node.removeprefix(SH)}"
        return f"<{node}>" if in_full else self.context.names.of(owl.Entity(node))

    def _is_list(self, node: Node) -> bool:
        return self.graph.members(node) is not None


def forbids_on_purpose(statement: Statement, graph: ShapesGraph) -> bool:
    is_none = statement.predicate == "maxCount" and getattr(statement.value, "lexical", "") == "0"
    return is_none or (statement.predicate == "in" and graph.members(statement.value) == [])
