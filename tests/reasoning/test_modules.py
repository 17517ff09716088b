"""A module says all about its names that the whole ontology does."""

import random
from itertools import combinations

import pytest

from owl_xlite.model import expressions as owl
from owl_xlite.reasoning.modules import ABOX, Modules, module_for
from owl_xlite.reasoning.reasoner import emptiness_of
from tests.oracles.models import ModelFinder
from tests.reasoning import generators
from tests.reasoning.trials import case_of
from tests.reasoning.writing import axiom, ontology


def test_a_chain_is_in_the_module_once_all_its_steps_are():
    used = """SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :B)))
        SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyDomain(:t :C)"""
    axioms = ontology(f"{used} SubObjectPropertyOf(ObjectPropertyChain(:r :u) :v)").axioms
    assert module_for(owl.signature(axiom("SubClassOf(:A :A)")), axioms) == ontology(used).axioms


@pytest.mark.parametrize("language", [generators.El, generators.RoleBoxes, generators.Sroiq, generators.Abox])
def test_what_is_left_out_holds_when_the_other_names_are_empty(language):
    """Checked by z3 over all small interpretations."""
    left_out = 0
    for seed in range(0, 60, 3):
        axioms, name = case_of(language, seed).axioms, generators.A
        module = module_for([name], axioms)
        outside = set(owl.entities_in(axioms)) - {name, *owl.entities_in(module), *owl.BUILT_IN}
        emptied = [emptiness_of(one) for one in outside if isinstance(one, owl.Class | owl.PropertyExpression)]
        for one in set(axioms) - set(module):
            left_out += 1
            assert not ModelFinder().has_model(emptied, one), (seed, one)
    assert left_out > 10


@pytest.mark.parametrize("language", [generators.El, generators.RoleBoxes, generators.Sroiq, generators.Nominals])
def test_a_module_has_an_axiom_only_if_one_of_its_names_is_affected(language):
    spared = 0
    for seed in range(60):
        axioms = language(seed).premises()
        modules, names = Modules(axioms), owl.entities_in(axioms)
        by_pair = {pair: modules.of([*pair, ABOX], {}) for pair in combinations(names, 2)}
        for one in axioms:
            if (affected := modules.names_affected_beside_abox({one})) is not None:
                others = [module for pair, module in by_pair.items() if affected.isdisjoint(pair)]
                spared += len(others)
                assert not any(one in module for module in others), (seed, one)
    assert spared > 100


def test_an_updated_index_answers_as_a_new_one_does():
    def answers(modules, axioms):
        return (
            [set(modules.of([name], {})) for name in owl.entities_in(axioms)],
            [modules.names_affected_beside_abox({one}) for one in axioms],
            [modules.names_affected_or_tied_to_abox([one]) for one in axioms],
        )

    rng, updated, axioms = random.Random(0), Modules([]), []
    universal = axiom("SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))")
    for seed in range(80):
        language = rng.choice([generators.El, generators.RoleBoxes, generators.Sroiq, generators.Nominals])
        offered = [*axioms, *language(seed).premises(), universal]
        axioms = [one for one in dict.fromkeys(offered) if rng.random() < 0.5]
        updated.update(axioms)
        assert answers(updated, axioms) == answers(Modules(axioms), axioms), seed


def test_an_assertion_can_empty_a_class_through_the_universal_property():
    axioms = ontology("""SubClassOf(:N ObjectComplementOf(:B)) ClassAssertion(:A :a)
        SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))""").axioms
    assert set(Modules(axioms).of([axioms[0].sub], {})) == set(axioms)
