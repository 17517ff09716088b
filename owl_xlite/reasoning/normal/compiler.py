"""From axioms to a `Theory`."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.cause import Cause
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.model.term import Term, subterms
from owl_xlite.reasoning.datatypes.datatype_map import value_space
from owl_xlite.reasoning.datatypes.values import value_of
from owl_xlite.reasoning.normal.absorption import Absorber
from owl_xlite.reasoning.normal.chain_ranges import carry_ranges_along_chains
from owl_xlite.reasoning.normal.concepts import Concept, Role, Rule
from owl_xlite.reasoning.normal.gaps import TOP_DATA, bearers_of, doubt_about_datatypes, doubtful_datatypes
from owl_xlite.reasoning.normal.kinds import ALL, AND, AT_LEAST, AT_MOST, NOMINAL, NOT, OR
from owl_xlite.reasoning.normal.safe_rules import BUILT_IN, compile_rule, has_built_in
from owl_xlite.reasoning.normal.theory import Axioms, Chain, Dependency, Membership, Relationship, Theory
from owl_xlite.reasoning.normal.translation import Vocabulary
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import Undecided

INTRACTABLE = Cause("intractable-dependency", "a path dependency is outside the tractable form")


def compile_theory(
    vocabulary: Vocabulary,
    axioms: Sequence[ax.Axiom],
    tuning: Tuning,
    universal_role: bool = False,
    lemmas: Iterable[tuple[ax.SubClassOf, Axioms]] = (),
) -> Theory:
    """The rules of a lemma name the axioms that it follows from."""
    compiler = _Compiler(Theory(vocabulary, tuning))
    for axiom in axioms:
        compiler.add(axiom)
    for lemma, because in lemmas:
        compiler.add_lemma(lemma, because)
    compiler.doubt_uses_of_faulty_datatypes(axioms)
    compiler.finish(universal_role)
    return compiler.theory


def is_tractable(dependency: ax.PathDependency) -> bool:
    """Condition (1) of Toman and Weddell: all but the dependent's last step start some determinant."""
    stem = dependency.dependent.steps[:-1]
    return any(path.steps[: len(stem)] == stem for path in dependency.determinants)


def limit_of(goal: ax.Axiom) -> Undecided | None:
    """Why a goal can be proved at best, and never refuted."""
    if isinstance(goal, ax.PathDependency) and not is_tractable(goal):
        return Undecided(INTRACTABLE, frozenset([goal]))
    if isinstance(goal, DLSafeRule) and has_built_in(goal):
        return Undecided(BUILT_IN, frozenset([goal]))
    if not isinstance(goal, ax.SubPropertyOf) or goal.sub is owl.TOP_DATA_PROPERTY:
        return Undecided(TOP_DATA, frozenset([goal])) if owl.TOP_DATA_PROPERTY in subterms(goal) else None
    return None


def needs_universal_role(axiom: ax.Axiom) -> bool:
    if isinstance(axiom, ax.SubPropertyOf | ax.SubPropertyChainOf) and axiom.sup is owl.TOP_OBJECT_PROPERTY:
        return False
    return owl.TOP_OBJECT_PROPERTY in subterms(axiom)


class _Compiler:
    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self._words = theory.vocabulary
        self._absorber = Absorber(theory)
        self._surveyed: set[tuple[Concept, bool]] = set()
        self._axiom: ax.Axiom | None = None
        self._wants_universal_role = False
        self._definitions: list[ax.DatatypeDefinition] = []

    def add(self, axiom: ax.Axiom) -> None:
        self._axiom = axiom
        concept, because = self._words.concept_of, (axiom,)
        match axiom:
            case ax.SubClassOf(sub, sup):
                self._include(concept(sub), concept(sup), because)
            case ax.Assertion():
                self._add_assertion(axiom)
            case ax.EquivalentClasses(operands):
                self._equate([concept(operand) for operand in operands], because)
            case ax.DisjointClasses(operands):
                self._separate([concept(operand) for operand in operands], axiom)
            case ax.DisjointUnion(union, operands):
                parts = [concept(operand) for operand in operands]
                self._equate([concept(union), self._words.any_of(parts)], because)
                self._separate(parts, axiom)
            case ax.DatatypeDefinition(datatype, defined_as):
                self._define_datatype(concept(datatype), concept(defined_as), axiom)
            case ax.Key() | ax.PathDependency():
                self._add_dependency(axiom)
            case DLSafeRule():
                self._add_safe_rule(axiom)
            case _:
                self._add_property_axiom(axiom)

    def add_lemma(self, lemma: ax.SubClassOf, because: Axioms) -> None:
        self._include(self._words.concept_of(lemma.sub), self._words.concept_of(lemma.sup), because)

    def doubt_uses_of_faulty_datatypes(self, axioms: Iterable[ax.Axiom]) -> None:
        doubts = self.theory.doubtful_datatypes = doubtful_datatypes(self._definitions)
        for axiom in axioms if doubts else ():
            if type(axiom) is not ax.DatatypeDefinition and (doubt := doubt_about_datatypes(axiom, doubts)):
                self._doubt(axiom, doubt)

    def finish(self, universal_role: bool) -> None:
        words = self._words
        for never in (owl.BOTTOM_OBJECT_PROPERTY, owl.BOTTOM_DATA_PROPERTY):
            self._absorber.add_range(words.role_of(never).inverse, words.bottom, ())
        if universal_role or self._wants_universal_role:
            # Everything is tied to one hub, and any two things are related by way of it.
            spoke, hub = words.role("spoke", False), words.nominal("hub")
            self._include(words.top, words.some(spoke, hub), ())
            self._add_chain((spoke, spoke.inverse), words.role_of(owl.TOP_OBJECT_PROPERTY), ())
            self.theory.has_universal_role = True
        carry_ranges_along_chains(self.theory)

    def _add_property_axiom(self, axiom: ax.Axiom) -> None:
        words, role, because = self._words, self._role, (axiom,)
        match axiom:
            case ax.SubPropertyOf(_, owl.TOP_OBJECT_PROPERTY | owl.TOP_DATA_PROPERTY) | ax.SubPropertyChainOf(
                _, owl.TOP_OBJECT_PROPERTY
            ):
                pass
            case ax.SubPropertyOf(sub, sup) | ax.SubPropertyChainOf((sub,), sup):
                self._add_subrole(role(sub), role(sup), because)
            case ax.SubPropertyChainOf(chain, sup):
                self._add_chain(tuple(map(role, chain)), role(sup), because)
            case ax.EquivalentProperties(operands):
                for sub, sup in pairwise((*operands, operands[0])):
                    self._add_subrole(role(sub), role(sup), because)
            case ax.InverseObjectProperties(first, second):
                self._add_subrole(role(first), role(second).inverse, because)
                self._add_subrole(role(second).inverse, role(first), because)
            case ax.DisjointProperties(operands):
                self._separate_roles([role(operand) for operand in operands], axiom)
            case ax.PropertyDomain(prop, domain):
                self._absorber.add_range(role(prop).inverse, self._positive(words.concept_of(domain)), because)
            case ax.PropertyRange(prop, filler):
                self._absorber.add_range(role(prop), self._positive(words.concept_of(filler)), because)
            case ax.FunctionalProperty(prop):
                self._include(words.top, words.at_most(1, role(prop), words.top), because)
            case ax.InverseFunctionalObjectProperty(prop):
                self._include(words.top, words.at_most(1, role(prop).inverse, words.top), because)
            case ax.ReflexiveObjectProperty(prop):
                self._include(words.top, words.has_self(role(prop)), because)
            case ax.IrreflexiveObjectProperty(prop):
                for direction in (role(prop), role(prop).inverse):
                    self.theory.irreflexive.setdefault(direction, []).append(axiom)
                self.theory.role_axioms.add(axiom)
            case ax.SymmetricObjectProperty(prop):
                self._add_subrole(role(prop), role(prop).inverse, because)
            case ax.AsymmetricObjectProperty(prop):
                self._separate_roles([role(prop), role(prop).inverse], axiom)
            case ax.TransitiveObjectProperty(prop):
                self._add_chain((role(prop), role(prop)), role(prop), because)
            case _:
                raise TypeError(f"not an axiom: {axiom}")

    def _add_assertion(self, axiom: ax.Assertion) -> None:
        words, links = self._words, self.theory.links_by_individual
        match axiom:
            case ax.ClassAssertion(kind, individual):
                self._include(self._individual(individual), words.concept_of(kind), (axiom,))
            case ax.PropertyAssertion(prop, subject, owl.Literal() as literal):
                target = value_of(literal) or self._positive(words.concept_of(literal))
                links.setdefault(self._individual(subject), []).append((self._role(prop), target, axiom))
            case ax.PropertyAssertion(prop, subject, value):
                role, start, end = self._role(prop), self._individual(subject), self._individual(value)
                links.setdefault(start, []).append((role, end, axiom))
                links.setdefault(end, []).append((role.inverse, start, axiom))
            case ax.NegativePropertyAssertion(prop, subject, value):
                never = words.only(self._role(prop), words.negate(words.concept_of(value)))
                self._include(self._individual(subject), never, (axiom,))
            case ax.SameIndividual(operands):
                for one, other in pairwise(map(self._individual, (*operands, operands[0]))):
                    self._absorber.include(one, other, (axiom,))
            case ax.DifferentIndividuals(operands):
                self._separate([self._individual(operand) for operand in operands], axiom)

    def _add_dependency(self, axiom: ax.Key | ax.PathDependency) -> None:
        words, because = self._words, (axiom,)
        left = right = words.atom(("keyed by", axiom))
        determinants: tuple[tuple[Role, ...], ...]
        if isinstance(axiom, ax.Key):
            keyed = words.concept_of(axiom.keyed)
            determinants = tuple((self._role(prop),) for prop in axiom.properties)
            dependent: tuple[Role, ...] = ()
            self._include(keyed, left, because)
            if isinstance(axiom, ax.IdentificationConstraint):
                self._include(
                    keyed, words.all_of([words.at_most(1, role, words.top) for (role,) in determinants]), because
                )
                if self._limit_holders(keyed, keyed, determinants, because):
                    return
        elif is_tractable(axiom):
            right = words.atom(("compared by", axiom))
            determinants = tuple(tuple(map(self._role, path.steps)) for path in axiom.determinants)
            dependent = tuple(map(self._role, axiom.dependent.steps))
            sides = words.concept_of(axiom.sub), words.concept_of(axiom.other)
            if not dependent and self._limit_holders(*sides, determinants, because):
                return
            self._include(sides[0], left, because)
            self._include(sides[1], right, because)
        else:
            self._include(words.concept_of(axiom.sub), left, because)
            self._add_gap(left, Undecided(INTRACTABLE, frozenset([axiom])), axiom)
            return
        dependency = Dependency(left, right, determinants, dependent, isinstance(axiom, ax.HasKey), axiom)
        self.theory.dependency_by_marker.update({left: dependency, right: dependency})
        if not dependency.named_only:
            self.theory.unnamed_key_markers.update((left, right))
            self.theory.unnamed_key_roles.update(*determinants, dependent)

    def _limit_holders(self, left: Concept, right: Concept, paths: Sequence[tuple[Role, ...]], because: Axioms) -> bool:
        """A key whose paths all start with one object property makes that one-to-one. Says whether that is all."""
        words, starts = self._words, {path[:1] for path in paths}
        if len(starts) != 1 or not paths[0] or paths[0][0].ends_in_data:
            return False
        back = paths[0][0].inverse
        value = [words.along(path[1:], words.top) for path in paths]
        value += [words.some(back, left), words.some(back, right)] if left is not right else []
        self._include(words.all_of(value), words.at_most(1, back, words.any_of([left, right])), because)
        return all(len(path) == 1 for path in paths)

    def _add_safe_rule(self, axiom: DLSafeRule) -> None:
        theory = self.theory

        def marker_of(concept: Concept) -> Concept:
            self._survey(concept, False)
            return self._absorber.marker(concept)

        rule = compile_rule(self._words, axiom, marker_of)
        theory.safe_rules.append(rule)
        for atoms, in_body in ((next(iter(rule.plans.values())), True), (rule.head, False)):
            for atom in atoms:
                if isinstance(atom, Relationship):
                    self._notice_role(atom.role)
                    if in_body:
                        theory.safe_rules_by_role.setdefault(atom.role, []).append(rule)
                elif isinstance(atom, Membership) and in_body:
                    theory.safe_rules_by_atom.setdefault(atom.concept, []).append(rule)
                elif isinstance(atom, Membership):
                    self._survey(atom.concept, True)
        if -1 in rule.plans:  # It names nobody, so anybody will do to set it off.
            self.theory.individuals[self._words.nominal("somebody", is_named=True)] = None

    def _define_datatype(self, datatype: Concept, defined_as: Concept, axiom: ax.DatatypeDefinition) -> None:
        words = self._words
        self._definitions.append(axiom)
        if value_space(axiom.datatype.iri) is not None:
            return
        self.theory.definitions_by_datatype.setdefault(datatype, []).append(axiom)
        for premise, head in ((datatype, defined_as), (words.negate(datatype), words.negate(defined_as))):
            self.theory.rules_by_premise.setdefault(premise, []).append(
                Rule(self._positive(head), (premise,), (axiom,))
            )

    def _doubt(self, axiom: ax.Axiom, doubt: Undecided) -> None:
        for bearer in bearers_of(axiom):
            self._add_gap(self._absorber.marker(self._words.concept_of(bearer)), doubt, axiom)

    def _add_gap(self, premise: Concept, doubt: Undecided, axiom: ax.Axiom) -> None:
        rule = Rule(self._words.gap(doubt), (premise,), (axiom, *doubt.axioms))
        self.theory.rules_by_premise.setdefault(premise, []).append(rule)

    def _include(self, sub: Concept, sup: Concept, because: Axioms) -> None:
        if sub.kind or sup.kind:  # nothing to survey between two atoms
            self._survey(sub, False)
            self._survey(sup, True)
        self._absorber.include(sub, sup, because)

    def _equate(self, concepts: list[Concept], because: Axioms) -> None:
        hub = min(concepts, key=lambda concept: concept.kind)
        for concept in concepts:
            if concept is not hub:
                self._include(hub, concept, because)
                self._include(concept, hub, because)

    def _separate(self, concepts: list[Concept], axiom: ax.Axiom) -> None:
        words = self._words
        tuning = self.theory.tuning
        if len(concepts) <= tuning.pairwise_disjoint or not tuning.takes("wide-disjointness"):
            for one, other in combinations(concepts, 2):
                self._include(one, words.negate(other), (axiom,))
            return
        # Each member spells its place in binary, so any two disagree on a digit: n log n rules, not n².
        digits = [words.atom(("digit", axiom, place)) for place in range((len(concepts) - 1).bit_length())]
        for place, concept in enumerate(concepts):
            self._survey(concept, False)
            marker = self._absorber.marker(concept)
            spelling = words.all_of(
                digit if place >> shift & 1 else words.negate(digit) for shift, digit in enumerate(digits)
            )
            self.theory.rules_by_premise.setdefault(marker, []).append(Rule(spelling, (marker,), (axiom,)))

    def _separate_roles(self, roles: Sequence[Role], axiom: ax.Axiom) -> None:
        for place, role in enumerate(roles):
            self.theory.disjointness_by_role.setdefault(role, []).append((place, axiom))
        self.theory.role_axioms.add(axiom)

    def _add_subrole(self, sub: Role, sup: Role, because: Axioms) -> None:
        for child, parent in ((sub, sup), (sub.inverse, sup.inverse)):
            self.theory.parents_by_role.setdefault(child, []).append((parent, because))
            self.theory.children_by_role.setdefault(parent, []).append((child, because))
        self.theory.role_axioms.update(because)

    def _add_chain(self, steps: tuple[Role, ...], implied: Role, because: Axioms) -> None:
        backwards = tuple(step.inverse for step in reversed(steps))
        for chain in (Chain(steps, implied, because), Chain(backwards, implied.inverse, because)):
            self.theory.chains_by_first.setdefault(chain.steps[0], []).append(chain)
            self.theory.chains_by_implied.setdefault(chain.implied, []).append(chain)
        self.theory.role_axioms.update(because)

    def _individual(self, individual: Term) -> Concept:
        nominal = self._words.concept_of(individual)
        self.theory.individuals[nominal] = None
        return nominal

    def _role(self, expression: owl.PropertyExpression) -> Role:
        role = self._words.role_of(expression)
        self._notice_role(role)
        return role

    def _notice_role(self, role: Role) -> None:
        if owl.TOP_OBJECT_PROPERTY in (role.name, role.inverse.name):
            self._wants_universal_role = True
        elif owl.BOTTOM_OBJECT_PROPERTY in (role.name, role.inverse.name):
            self.theory.uses_empty_role = True
        elif role.name is owl.TOP_DATA_PROPERTY and self._axiom:
            self._doubt(self._axiom, Undecided(TOP_DATA, frozenset([self._axiom])))

    def _positive(self, concept: Concept) -> Concept:
        self._survey(concept, True)
        return concept

    def _survey(self, concept: Concept, positive: bool) -> None:
        """Note the individuals and the built-in roles inside a concept."""
        if not concept.kind:
            return
        if concept.kind in (AND, OR, AT_MOST):  # Only these branch, so only they are worth remembering.
            if (concept, positive) in self._surveyed:
                return
            self._surveyed.add((concept, positive))
        elif concept.kind == NOMINAL and not concept.is_data:
            self.theory.individuals[concept] = None
            if positive:
                self.theory.shared_individuals.add(concept)
        if hasattr(concept, "role"):
            self._notice_role(concept.role)
        for part, sign in _inside(concept, positive):
            self._survey(part, sign)


def _inside(concept: Concept, positive: bool) -> Iterator[tuple[Concept, bool]]:
    if concept.kind in (AND, OR):
        yield from ((part, positive) for part in concept.parts)
    elif concept.kind in (AT_LEAST, ALL):
        yield concept.filler, positive
    elif concept.kind == NOT:
        yield concept.filler, not positive
    elif concept.kind == AT_MOST:
        yield from ((concept.filler, True), (concept.filler, False))
