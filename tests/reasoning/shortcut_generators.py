"""Random axioms that lean on one shortcut of the engines each, and axioms beyond OWL 2 DL."""

from owl_xlite.model import axioms as ax, expressions as owl, swrl
from owl_xlite.model.term import subterms
from owl_xlite.model.vocabulary import XSD
from tests.oracles.first_order import FirstOrderProver
from tests.reasoning.data_generators import STRING, typed
from tests.reasoning.generators import CLASSES, NAMESPACE, Abox, El, Flat, Horn, P, Q, R, S, T, U

X, Y, Z, VALUE = (swrl.Variable(NAMESPACE + name) for name in ("x", "y", "z", "value"))


class Loops(Horn):
    """Reflexive properties and Self, which saturation keeps as loops."""

    def loop(self):
        return owl.ObjectHasSelf(self.simple_role())

    def axiom(self):
        return self.pick(
            (10, super().axiom),
            (2, lambda: ax.ReflexiveObjectProperty(self.role())),
            (2, lambda: ax.SubClassOf(self.name(), self.loop())),
            (1, lambda: ax.SubClassOf(self.loop(), self.consequence())),
            (1, self.characteristic),
        )


class NearlyHorn(Horn):
    """A few unions and counts among Horn axioms, so that a strengthening or a proof by cases decides."""

    def union(self):
        return owl.ObjectUnionOf(self.several(lambda: self.concept(1)))

    def axiom(self):
        return self.pick(
            (10, super().axiom),
            (2, lambda: ax.EquivalentClasses((self.name(), self.union()))),
            (1, lambda: ax.SubClassOf(self.concept(1), self.union())),
            (1, lambda: ax.SubClassOf(self.name(), owl.ObjectSomeValuesFrom(self.role(), self.union()))),
            (1, lambda: ax.ObjectPropertyRange(self.role(), self.union())),
            (0.7, lambda: ax.SubClassOf(owl.ObjectAllValuesFrom(self.role(), self.name()), self.name())),
            (0.7, lambda: ax.SubClassOf(self.name(), owl.at_most(2, self.simple_role()))),
            (0.4, lambda: ax.ReflexiveObjectProperty(self.role())),
        )


class CodeLists(NearlyHorn):
    """Classes that point to individuals, so that saturation leans on the kept model of the assertions."""

    sizes = (7, 15)

    def pointer(self):
        return self.pick(
            (3, lambda: owl.ObjectHasValue(self.role(), self.individual())),
            (1, lambda: owl.ObjectOneOf([self.individual() for _ in range(self.count())])),
            (1, lambda: owl.ObjectAllValuesFrom(self.role(), owl.ObjectOneOf(self.several(self.individual)))),
        )

    def axiom(self):
        return self.pick(
            (7, super().axiom),
            (3, lambda: ax.SubClassOf(self.name(), self.pointer())),
            (1, lambda: ax.EquivalentClasses((self.name(), self.pointer()))),
            (5, lambda: self.assertion(lambda: self.consequence(1))),
        )


class Catalogues(CodeLists):
    """Mostly assertions, so that questions are answered by taking one back from the kept model."""

    sizes = (10, 20)

    def axiom(self):
        return self.pick(
            (3, super().axiom),
            (1, self.role_axiom),
            (0.5, self.characteristic),
            (6, lambda: self.assertion(self.name)),
        )


class PartWebs(Horn):
    """Parts and wholes in cycles, with defined classes that nothing else names."""

    sizes = (7, 14)
    defined = tuple(owl.Class(NAMESPACE + name) for name in "FG")

    def part(self, filler=None):
        return owl.ObjectSomeValuesFrom(self.random.choice((T, T, T, U, R)), filler or self.name())

    def premises(self):
        definitions = [
            ax.EquivalentClasses((name, owl.ObjectIntersectionOf((self.name(), self.part())))) for name in self.defined
        ]
        return [ax.TransitiveObjectProperty(T), ax.InverseObjectProperties(T, U), *definitions, *super().premises()]

    def axiom(self):
        return self.pick(
            (8, lambda: ax.SubClassOf(self.name(), self.part())),
            (5, lambda: ax.SubClassOf(*self.several(self.name, 2))),
            (1, lambda: ax.SubClassOf(self.name(), self.part(self.part()))),
            (0.5, lambda: ax.SubClassOf(self.part(), self.name())),
            (0.5, lambda: ax.SubClassOf(self.name(), owl.ObjectAllValuesFrom(self.random.choice((T, U)), self.part()))),
            (0.5, lambda: ax.SubPropertyChainOf(self.random.choice(((T, R), (R, T))), T)),
            (0.3, lambda: ax.SymmetricObjectProperty(T)),
            (0.3, lambda: ax.ReflexiveObjectProperty(T)),
            (0.3, lambda: ax.FunctionalObjectProperty(R)),
            (0.3, lambda: ax.DisjointClasses(self.several(self.name, 2))),
        )

    def goal(self):
        def name():
            return self.random.choice((*self.classes, *self.defined))

        return self.pick(
            (1, lambda: ax.SubClassOf(name(), name())),
            (1, lambda: ax.SubClassOf(name(), self.part(name()))),
            (0.3, lambda: ax.SubClassOf(name(), self.part(owl.ObjectIntersectionOf((name(), self.part(name())))))),
        )


class Regions(NearlyHorn):
    """Wholes that share kinds of part, and regions that nothing is part of both of."""

    sizes = (7, 14)

    def __init__(self, seed):
        super().__init__(seed)
        self.classes = CLASSES

    def within(self):
        return owl.ObjectSomeValuesFrom(T, self.name())

    def premises(self):
        apart = ax.DisjointClasses(tuple(owl.ObjectSomeValuesFrom(T, name) for name in self.classes[:2]))
        return [ax.TransitiveObjectProperty(T), ax.InverseObjectProperties(T, U), apart, *super().premises()]

    def axiom(self):
        return self.pick(
            (6, lambda: ax.SubClassOf(self.name(), owl.ObjectSomeValuesFrom(U, self.random.choice(self.classes[2:])))),
            (2, lambda: ax.SubClassOf(self.name(), self.within())),
            (2, lambda: ax.SubClassOf(owl.ObjectIntersectionOf((self.name(), self.within())), self.consequence(1))),
            (1, lambda: ax.SubClassOf(self.name(), owl.ObjectAllValuesFrom(T, self.name()))),
            (1, lambda: ax.SubClassOf(self.name(), owl.ObjectUnionOf((self.name(), self.within())))),
            (2, lambda: ax.SubClassOf(self.name(), self.consequence())),
        )


class Relays(Horn):
    """Chains that carry a property along others, as `in taxon` goes along `part of` and `develops from`."""

    sizes = (5, 9)

    def step(self):
        return self.directed(self.random.choice((R, S, T)))

    def path(self, length):
        return owl.ObjectSomeValuesFrom(self.step(), self.path(length - 1)) if length else self.name()

    def chain(self):
        return self.pick(
            (3, lambda: ax.SubPropertyChainOf((U, self.step()), U)),
            (2, lambda: ax.SubPropertyChainOf(self.random.choice(((R, T), (T, S), (R, S), (R, R, S))), T)),
            (1, lambda: ax.SubPropertyChainOf((self.step(), self.step()), U)),
            (2, lambda: ax.SubObjectPropertyOf(*self.random.choice(((R, S), (S, T), (R, T), (R, U))))),
        )

    def premises(self):
        loops = [ax.SubPropertyChainOf((U, step), U) for step in (T, R, S)[: self.random.choice((2, 3, 3))]]
        return [*loops, ax.SubPropertyChainOf((R, S), T), self.chain(), self.chain(), *super().premises()]

    def start(self):
        """Of a path that goes down the tree of successors, or one that comes back up."""
        steps = [U, *self.random.choices((R, S, R, S, T), k=self.random.randint(1, 3))]
        end = self.name()
        for step in reversed(steps) if self.random.random() < 0.5 else map(owl.inverse, steps):
            end = owl.ObjectSomeValuesFrom(step, end)
        return end

    def axiom(self):
        return self.pick(
            (4, lambda: ax.SubClassOf(self.name(), self.start())),
            (2, lambda: ax.SubClassOf(self.name(), self.path(1))),
            (3, lambda: ax.SubClassOf(self.name(), owl.ObjectAllValuesFrom(U, self.name()))),
            (2, lambda: ax.SubClassOf(owl.ObjectSomeValuesFrom(U, self.name()), self.name())),
            (0.5, lambda: ax.DisjointClasses(self.several(self.name, 2))),
        )

    def goal(self):
        return ax.SubClassOf(
            self.name(), self.pick((2, self.name), (1, lambda: owl.ObjectSomeValuesFrom(U, self.name())))
        )


class Terminologies(Horn):
    """Named parents, links and definitions that are partly restated, so that a look at the saturation settles most."""

    sizes = (6, 12)
    inverses = 0.15

    def part(self):
        return owl.ObjectSomeValuesFrom(self.directed(self.random.choice((R, S, T, T))), self.name())

    def premises(self):
        axioms = super().premises()
        for _ in range(self.random.randint(0, 2)):
            defined, conjuncts = self.name(), (self.name(), self.part())
            axioms.append(ax.EquivalentClasses((defined, owl.ObjectIntersectionOf(conjuncts))))
            axioms += [ax.SubClassOf(defined, conjunct) for conjunct in conjuncts if self.random.random() < 0.4]
        return axioms

    def axiom(self):
        return self.pick(
            (6, lambda: ax.SubClassOf(self.name(), self.name())),
            (8, lambda: ax.SubClassOf(self.name(), self.part())),
            (1, lambda: ax.SubClassOf(self.part(), self.name())),
            (1, lambda: ax.ObjectPropertyDomain(self.simple_role(), self.name())),
            (0.3, lambda: ax.SubClassOf(owl.THING, self.name())),
            (2, self.chain),
            (2, self.role_axiom),
        )


class NonSimple(Flat):
    """Transitive and chained properties where OWL 2 DL wants simple ones."""

    sizes = (4, 9)
    inverses = 0.25
    prover = FirstOrderProver

    def role(self):
        return self.directed(self.random.choice((R, S, T, T, T, U)))

    simple_role = role

    def chain(self):
        lower = self.directed(self.random.choice((R, S)))
        return self.pick(
            (3, lambda: ax.TransitiveObjectProperty(self.random.choice((T, U)))),
            (2, lambda: ax.SubObjectPropertyOf(lower, T)),
            (1, lambda: ax.SubObjectPropertyOf(T, U)),
            (2, lambda: ax.SubPropertyChainOf(self.random.choice(((lower, T), (T, lower), (lower, R))), T)),
        )

    def premises(self):
        return [self.chain(), ax.TransitiveObjectProperty(T), *super().premises()]

    def axiom(self):
        return self.pick(
            (8, super().axiom),
            (3, lambda: ax.SubClassOf(self.name(), owl.ObjectSomeValuesFrom(self.role(), self.name()))),
            (1, self.characteristic),
            (1, lambda: ax.DisjointObjectProperties(self.several(self.role, 2))),
        )


class Rules(Abox):
    """SWRL rules over simple properties, where HermiT applies them in full."""

    role = Abox.simple_role

    def argument(self):
        return self.pick((8, lambda: self.random.choice((X, X, Y, Y, Z))), (1, self.individual))

    def atom(self, argument):
        return self.pick(
            (4, lambda: swrl.ClassAtom(self.name(), argument())),
            (1, lambda: swrl.ClassAtom(self.concept(1), argument())),
            (5, lambda: swrl.ObjectPropertyAtom(self.role(), argument(), argument())),
        )

    def body(self):
        return [self.atom(self.argument) for _ in range(self.count())]

    def rule(self):
        body = self.body()
        mentioned = [part for atom in body for part in subterms(atom) if part in (X, Y, Z)] or [self.individual()]

        def bound():
            return self.random.choice(mentioned)

        head = self.pick(
            (8, lambda: self.atom(bound)),
            (1, lambda: swrl.SameIndividualAtom(bound(), bound())),
            (1, lambda: swrl.DifferentIndividualsAtom(bound(), bound())),
        )
        return swrl.DLSafeRule([*body, *self.tests(bound)], [head])

    def tests(self, bound):
        return []

    def premises(self):
        return [self.rule(), self.rule(), *super().premises()]

    def axiom(self):
        return self.pick((8, super().axiom), (1, self.rule))


class RulesOnValues(Rules):
    """Rules that join two things on a data value."""

    def body(self):
        return [*super().body()[:1], *(swrl.DataPropertyAtom(P, holder, VALUE) for holder in (X, Y))]

    def axiom(self):
        return self.pick(
            (5, super().axiom),
            (3, lambda: ax.DataPropertyAssertion(P, self.individual(), typed(self.random.choice("12")))),
        )


class RulesOnChains(Rules):
    """Rules that see the pairs which a chain implies, and that test for sameness and difference."""

    prover = FirstOrderProver
    role = Abox.role

    def class_axiom(self):
        return ax.SubClassOf(self.concept(1), self.concept(1))

    def tests(self, bound):
        return self.pick(
            (4, lambda: [swrl.ClassAtom(self.name(), bound())]),
            (1, lambda: [swrl.SameIndividualAtom(bound(), bound())]),
            (1, lambda: [swrl.DifferentIndividualsAtom(bound(), bound())]),
        )

    def premises(self):
        return [self.chain(), *super().premises()]


class RulesBesideContexts(RulesOnChains):
    """Horn axioms that name individuals, so that saturation's models lean on one that the rules have bound."""

    sizes = (4, 9)
    role = Horn.role

    def leaf(self):
        return self.pick(
            (6, self.name),
            (2, lambda: owl.ObjectHasValue(self.role(), self.individual())),
            (0.5, lambda: owl.ObjectOneOf([self.individual()])),
        )

    def concept(self, depth=2):
        return self.pick(
            (5, self.leaf),
            (depth * 1.5, lambda: owl.ObjectSomeValuesFrom(self.role(), self.concept(depth - 1))),
            (depth * 0.7, lambda: owl.ObjectIntersectionOf(self.several(lambda: self.concept(depth - 1), 2))),
        )

    def body(self):
        return [self.atom(self.argument) for _ in range(self.count() + 1)]

    def axiom(self):
        return self.pick(
            (5, lambda: ax.SubClassOf(self.name(), self.concept())),
            (2, lambda: ax.SubClassOf(self.concept(), self.concept(1))),
            (1, lambda: ax.SubClassOf(self.name(), owl.ObjectAllValuesFrom(self.role(), self.leaf()))),
            (1, lambda: ax.DisjointClasses(self.several(self.concept, 2))),
            (4, lambda: self.assertion(self.leaf)),
        )


class Constraints(Rules):
    """Rules with empty heads. HermiT ignores those, so the schema is kept to what small models decide."""

    prover = None
    sizes = (3, 7)

    def concept(self, depth=0):
        return self.pick((4, self.name), (1, lambda: owl.ObjectUnionOf(self.several(self.name, 2))))

    def rule(self):
        rule = super().rule()
        return swrl.DLSafeRule(rule.body, ()) if self.random.random() < 0.5 else rule

    def premises(self):
        # Each individual stays named whichever axiom is left out.
        naming = [ax.ClassAssertion(owl.THING, one) for one in self.individuals]
        return [*naming, *super().premises()]

    def axiom(self):
        return self.pick(
            (5, lambda: self.assertion(self.concept)),
            (2, lambda: ax.SubClassOf(self.name(), self.concept())),
            (1, lambda: ax.DisjointClasses(self.several(self.name, 2))),
        )

    def goal(self):
        return self.pick((2, self.axiom), (1, lambda: ax.SubClassOf(owl.ObjectOneOf([self.individual()]), self.name())))


class RulesOnFewValues(Constraints):
    """Joins on a value that is not stated, and that a pattern or a bound limits to a few."""

    sizes = (5, 9)

    def body(self):
        return [swrl.ClassAtom(self.name(), Y), swrl.DataPropertyAtom(P, X, VALUE), swrl.DataPropertyAtom(Q, Y, VALUE)]

    def few_values(self):
        facet, base = self.random.choice(
            [
                *((owl.FacetRestriction(XSD + "pattern", owl.literal(text)), STRING) for text in ("a", "a|b", "[a-c]")),
                (owl.FacetRestriction(XSD + "maxLength", typed(0)), STRING),
            ]
        )
        return owl.DatatypeRestriction(base, (facet,))

    def axiom(self):
        def stated():
            value = owl.literal(self.random.choice(("a", "a", "b", "b", "c", "")))
            return ax.DataPropertyAssertion(Q, self.random.choice(self.individuals[:2]), value)

        def limited():
            return ax.ClassAssertion(
                owl.DataSomeValuesFrom(self.random.choice((P, P, Q)), self.few_values()), self.individual()
            )

        return self.pick((4, stated), (3, limited), (4, lambda: ax.ClassAssertion(self.name(), self.individual())))

    def goal(self):
        return ax.ClassAssertion(self.name(), self.individual())


class PureTerminologies(El):
    """Only what is reasoned with without the graph. Many classes have one parent, and F and G only a definition."""

    sizes = (4, 9)
    inverses = 0.15

    def __init__(self, seed):
        super().__init__(seed)
        self.classes = CLASSES

    def part(self):
        return owl.ObjectSomeValuesFrom(self.random.choice((R, T, T)), self.name())

    def premises(self):
        definitions = [
            ax.EquivalentClasses((name, owl.ObjectIntersectionOf((self.name(), self.part()))))
            for name in PartWebs.defined[: self.random.randint(0, 2)]
        ]
        return [ax.TransitiveObjectProperty(T), *definitions, *super().premises()]

    def axiom(self):
        drawn = self.pick(
            (5, lambda: ax.SubClassOf(self.name(), self.name())),
            (2, lambda: ax.SubClassOf(self.name(), self.part())),
            (0.3, lambda: ax.InverseObjectProperties(T, U)),
            (3, super().axiom),
        )
        return self.axiom() if isinstance(drawn, ax.SymmetricObjectProperty) else drawn
