"""Assertions that nothing else could imply, seen without any search.

If no axiom ever calls for a member of a class, or for an edge of a role, then a model stays a model
when one is taken away. For an edge, it is enough that neither end calls for one in the kept model.
Most assertions of a large data set are of this kind.
"""

from collections import Counter
from collections.abc import Hashable

from owl_xlite.model import axioms as ax
from owl_xlite.model.expressions import Literal
from owl_xlite.reasoning.datatypes.values import value_of
from owl_xlite.reasoning.engines.tableau.expansion import Expansion
from owl_xlite.reasoning.engines.tableau.graph import Node
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, AT_MOST, ATOM, NOMINAL, OR, SELF
from owl_xlite.reasoning.normal.theory import Theory


class LoneAssertions:
    def __init__(self, model: Expansion) -> None:
        self._model = model
        self._atoms, self._roles = _called_for(model.theory)
        self._edges: dict[Concept, Counter[tuple[Role, Hashable]]] = {}
        # Which of them a merged node got from where is not known.
        self._merged = {
            end for node in model.nodes if node.merged and not node.parent for end in (node, node.merged[0])
        }

    def includes(self, axiom: ax.Assertion) -> bool:
        """For one of the theory's own assertions."""
        words, named = self._model.words, self._model.named
        if isinstance(axiom, ax.ClassAssertion):
            atom, name = words.concept_of(axiom.type), words.concept_of(axiom.individual)
            if atom.kind != ATOM or atom in self._atoms or named[name] in self._merged:
                return False
            return sum(rule.head is atom for rule in self._model.theory.rules_by_premise[name]) == 1
        if not isinstance(axiom, ax.PropertyAssertion):
            return False
        role, name = words.role_of(axiom.property), words.concept_of(axiom.subject)
        value = (value_of(axiom.value) if isinstance(axiom.value, Literal) else None) or words.concept_of(axiom.value)
        return not (
            role in self._roles
            or named[name] in self._merged
            or named[value] in self._merged
            or _calls_for(named[name], role)
            or _calls_for(named[value], role.inverse)
            or self._times_asserted(name)[role, value] > 1
        )

    def _times_asserted(self, name: Concept) -> Counter[tuple[Role, Hashable]]:
        """An edge may be asserted again by the inverse, or with another spelling of its value."""
        if name not in self._edges:
            self._edges[name] = Counter([(role, end) for role, end, _ in self._model.theory.links_by_individual[name]])
        return self._edges[name]


def _calls_for(node: Node, role: Role) -> bool:
    """A disjunct may hold by an edge without being in the label."""
    for fact in node.label:
        if fact.kind == AT_LEAST and fact.role is role:
            return True
        if fact.kind == OR and any(part.kind == AT_LEAST and part.role is role for part in fact.parts):
            return True
    return False


def _asserts_a_class(rule: Rule) -> bool:
    return len(rule.premises) == 1 and rule.premises[0].kind == NOMINAL and rule.head.kind == ATOM


def _called_for(theory: Theory) -> tuple[set[Concept], set[Role]]:
    rules = [rule for rule in theory.rules() if not _asserts_a_class(rule)] + theory.ranges()
    words = theory.vocabulary
    concepts = {words.top, *(rule.head for rule in rules)}
    roles = {*theory.children_by_role, *theory.chains_by_implied}
    waiting = list(concepts)
    for concept in waiting:
        inside: tuple[Concept, ...] = ()
        if concept.kind in (AND, OR):
            inside = concept.parts
        elif concept.kind in (AT_LEAST, ALL, SELF):
            inside = (concept.filler,)
        elif concept.kind == AT_MOST:
            inside = (words.negate(concept.filler),)
        if concept.kind == SELF:
            roles.update((concept.role, concept.role.inverse))
        waiting += [part for part in inside if part not in concepts]
        concepts.update(inside)
    return concepts, roles
