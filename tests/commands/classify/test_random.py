"""Hierarchies of random ontologies, pair by pair against HermiT."""

from itertools import permutations, product

import pytest

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reasoning.analysis.hierarchy import infer_hierarchy
from owl_xlite.reasoning.analysis.property_values import property_values
from owl_xlite.reasoning.analysis.told_properties import subproperty_axiom
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.verdict import Refuted
from tests.oracles.hermit import hermit
from tests.reasoning import data_generators, generators as g, shortcut_generators
from tests.seeds import SEED_FACTOR

LANGUAGES = [
    *(g.Extralite, g.El, g.Horn, g.Shiq, g.Sroiq, g.Abox, g.Nominals, g.RoleBoxes),
    *(shortcut_generators.NearlyHorn, shortcut_generators.CodeLists, shortcut_generators.PartWebs),
    data_generators.Datatypes,
]


def claims(hierarchy, entities):
    """Every question about the names, with the hierarchy's answer."""

    def of_kind(kind):
        return [name for name in entities if isinstance(name, kind) and name not in hierarchy.empty]

    classes = [owl.THING, *of_kind(owl.Class)]
    for name in entities:
        if not isinstance(name, owl.NamedIndividual):
            yield emptiness_of(name), name in hierarchy.empty
    for sub, sup in permutations(classes, 2):
        yield ax.SubClassOf(sub, sup), sup in hierarchy.classes.above([sub])
    for kind in (owl.ObjectProperty, owl.DataProperty):
        for sub, sup in permutations(of_kind(kind), 2):
            yield subproperty_axiom(sub, sup), sup in hierarchy.properties.above([sub])
    for individual, name in product(of_kind(owl.NamedIndividual), classes[1:]):
        yield ax.ClassAssertion(name, individual), name in hierarchy.classes.above(hierarchy.types[individual])


@pytest.mark.parametrize("language", LANGUAGES)
def test_agrees_with_hermit(language):
    compared = 0
    for seed in range(6 * SEED_FACTOR):
        axioms = language(seed).premises()
        reasoner = Reasoner(axioms)
        if not isinstance(reasoner.inconsistency(), Refuted):
            continue
        named = {*owl.entities_in(axioms), g.A, g.INDIVIDUALS[0]} - owl.BUILT_IN
        entities = sorted((name for name in named if not isinstance(name, owl.Datatype)), key=str)
        hierarchy = infer_hierarchy(reasoner, entities)
        for goal, holds in claims(hierarchy, entities):
            if (holds or not hierarchy.open) and (expected := hermit().entails(axioms, goal)) is not None:
                assert holds == expected, (seed, str(goal), list(map(str, axioms)))
                compared += not hierarchy.open
        classes = hierarchy.classes
        for lowest in (*classes.parents.values(), *hierarchy.types.values()):
            assert not any(other in classes.above(classes.parents[one]) for one, other in permutations(lowest, 2))
    assert compared


@pytest.mark.parametrize("language", [g.Abox, g.Nominals, g.Sroiq, shortcut_generators.Catalogues])
def test_property_values_agree_with_hermit(language):
    compared = 0
    for seed in range(6 * SEED_FACTOR):
        axioms = language(seed).premises()
        reasoner = Reasoner(axioms)
        if not isinstance(reasoner.inconsistency(), Refuted):
            continue
        named = sorted({*owl.entities_in(axioms), owl.NamedIndividual("urn:x:lone")} - owl.BUILT_IN, key=str)
        roles, things = (
            [name for name in named if type(name) is kind] for kind in (owl.ObjectProperty, owl.NamedIndividual)
        )
        edges, doubt = property_values(reasoner, roles, things)
        for edge in product(things, roles, things):
            expected = hermit().entails(axioms, ax.ObjectPropertyAssertion(edge[1], edge[0], edge[2]))
            if expected is not None and (edge in edges or not doubt):
                assert (edge in edges) == expected, (seed, edge)
                compared += 1
    assert compared
