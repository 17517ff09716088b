"""An ontology as indexed rules. `compiler` fills it; the engines only read it."""

from dataclasses import dataclass
from typing import NamedTuple

from owl_xlite.model.axioms import Axiom
from owl_xlite.reasoning.datatypes.values import Value
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import Undecided

Axioms = tuple[Axiom, ...]
Link = tuple[Role, Concept | Value, Axiom]
"""An asserted edge, to an individual's nominal or to a value."""


@dataclass(eq=False, repr=False)
class Chain:
    steps: tuple[Role, ...]
    implied: Role
    axioms: Axioms


@dataclass(eq=False, repr=False)
class Dependency:
    """Any key: two things with these markers that share a value on each determinant share the dependent's."""

    left: Concept
    right: Concept
    determinants: tuple[tuple[Role, ...], ...]
    dependent: tuple[Role, ...]
    named_only: bool
    axiom: Axiom


class Membership(NamedTuple):
    """Of an individual or a data value. Here and below, a number is a variable."""

    concept: Concept
    member: int


class Relationship(NamedTuple):
    role: Role
    subject: int
    value: int


class Equality(NamedTuple):
    holds: bool
    first: int
    second: int


class BuiltIn(NamedTuple):
    iri: str
    arguments: tuple[int | Value | None, ...]
    """None for a literal whose value is not known."""


Atom = Membership | Relationship | Equality | BuiltIn


@dataclass(eq=False, repr=False)
class SafeRule:
    """A SWRL rule over variables alone: a constant is a variable that is a member of its nominal."""

    plans: dict[int, tuple[Atom, ...]]
    """For each variable that stands for an individual, the body in an order that starts from it."""
    head: tuple[Atom, ...]
    joined_values: frozenset[int]
    """The variables for data values that more than one atom of the body must agree on."""
    axiom: Axiom


class Theory:
    """Role facts are stored for a role and, mirrored, for its inverse."""

    def __init__(self, vocabulary: Vocabulary, tuning: Tuning) -> None:
        self.vocabulary = vocabulary
        self.tuning = tuning
        self.rules_by_premise: dict[Concept, list[Rule]] = {}
        self.rules_by_pair: dict[Concept, dict[Concept, list[Rule]]] = {}
        self.ranges_by_role: dict[Role, list[Rule]] = {}
        self.parents_by_role: dict[Role, list[tuple[Role, Axioms]]] = {}
        self.children_by_role: dict[Role, list[tuple[Role, Axioms]]] = {}
        self.chains_by_first: dict[Role, list[Chain]] = {}
        self.chains_by_implied: dict[Role, list[Chain]] = {}
        self.disjointness_by_role: dict[Role, list[tuple[int, Axiom]]] = {}
        """The role's place in each axiom that sets roles apart."""
        self.irreflexive: dict[Role, list[Axiom]] = {}
        self.role_axioms: set[Axiom] = set()
        """Those that the tables about roles name."""
        self.links_by_individual: dict[Concept, list[Link]] = {}
        self.individuals: dict[Concept, None] = {}
        self.shared_individuals: set[Concept] = set()
        """Those that class expressions can bring in, and through which any part of a model may meet any other."""
        self.dependency_by_marker: dict[Concept, Dependency] = {}
        self.unnamed_key_markers: set[Concept] = set()
        """The markers of the keys that bind unnamed things too."""
        self.unnamed_key_roles: set[Role] = set()
        """The steps of their paths."""
        self.safe_rules: list[SafeRule] = []
        self.safe_rules_by_atom: dict[Concept, list[SafeRule]] = {}
        self.safe_rules_by_role: dict[Role, list[SafeRule]] = {}
        """By what their bodies name."""
        self.definitions_by_datatype: dict[Concept, list[Axiom]] = {}
        self.doubtful_datatypes: dict[str, Undecided] = {}
        self.has_universal_role = False
        self.uses_empty_role = False

    def rules(self) -> list[Rule]:
        """Those with premises. One with two is listed twice."""
        by_pair = [found for partners in self.rules_by_pair.values() for found in partners.values()]
        return [rule for found in (*self.rules_by_premise.values(), *by_pair) for rule in found]

    def ranges(self) -> list[Rule]:
        return [rule for rules in self.ranges_by_role.values() for rule in rules]

    def heads(self) -> list[Concept]:
        """All that a rule, a range or a SWRL rule concludes."""
        stated = [atom.concept for rule in self.safe_rules for atom in rule.head if isinstance(atom, Membership)]
        return [rule.head for rule in self.rules() + self.ranges()] + stated
