"""After each of a series of edits, a reasoner that recalls answers as one that starts from nothing."""

import random
from collections import Counter

import pytest

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.term import map_parts
from owl_xlite.reasoning.analysis.emptiness import classes_and_properties, find_empty
from owl_xlite.reasoning.budget import OUT_OF_STEPS, Budget
from owl_xlite.reasoning.incremental import recalling
from owl_xlite.reasoning.incremental.kept_answers import KeptAnswers
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import Proved, Refuted
from tests.reasoning import data_generators, generators, shortcut_generators
from tests.reasoning.incremental.versions import ontology_of
from tests.reasoning.writing import axiom, ontology, truth
from tests.seeds import SEED_FACTOR

LANGUAGES = [
    generators.Horn,
    generators.Sroiq,
    generators.Abox,
    generators.Nominals,
    generators.BuiltInProperties,
    shortcut_generators.Rules,
    data_generators.Datatypes,
    data_generators.HasKeys,
    data_generators.Identification,
]
EFFORT = 0.02
EARLIER, AFRESH = "earlier-model", "tableau-model"


def spread(term, rng):
    """With some classes renamed, so that not every module is the whole ontology."""
    if type(term) is owl.Class and term not in owl.BUILT_IN:
        return owl.Class(term.iri + rng.choice(["", "", "1", "2"]))
    return map_parts(lambda part: spread(part, rng), term)


def series(kind, seed, ways):
    language, rng, memory = kind(seed), random.Random(seed), recalling.Memory()
    axioms = list(dict.fromkeys(spread(one, rng) for one in language.premises()))
    goals = [spread(language.goal(), rng) for _ in range(3)]
    for _ in range(8):
        if axioms and rng.random() < 0.4:
            axioms.remove(rng.choice(axioms))
        if rng.random() < 0.8:
            # Authors mostly add superclasses and assertions.
            drawn = [spread(language.axiom(), rng) for _ in range(3)]
            new = max(drawn, key=lambda one: isinstance(one, ax.SubClassOf | ax.Assertion) * rng.random())
            axioms = list(dict.fromkeys([*axioms, new]))
        edited, cold = ontology_of(axioms), Reasoner(axioms, Budget(EFFORT))
        warm = memory.reasoner_for(edited, Budget(EFFORT), recalls=True)
        ways["carried"] += len(memory.answers.emptiness) + len(memory.answers.verdicts)
        case = f"{kind.__name__} {seed}: {' '.join(map(str, axioms))}"
        assert {truth(warm.inconsistency()), truth(cold.inconsistency())} != {True, False}, case
        if isinstance(cold.inconsistency(), Proved):
            axioms.remove(rng.choice(sorted(cold.inconsistency().axioms, key=str)))
        elif isinstance(cold.inconsistency(), Refuted):
            compare(warm, cold, classes_and_properties(edited.entities), goals, case)
            ways["taken over"] += warm.has_taken_over
        memory.retire(warm)


def compare(warm, cold, entities, goals, case):
    found, expected = find_empty(warm, entities), find_empty(cold, entities)
    assert found.empty.keys() ^ expected.empty.keys() <= {*found.undecided, *expected.undecided}, case
    for goal in [*map(emptiness_of, found.empty), *goals]:
        verdict = warm.entails(goal)
        assert {truth(verdict), truth(cold.entails(goal))} != {True, False}, f"{goal} in {case}"
        if isinstance(verdict, Proved):
            because = warm.explain(goal, verdict)
            assert cold.stated.issuperset(because), f"{goal} in {case}"
            if not cold.rules:  # Those also need the axioms that name their individuals.
                assert not isinstance(Reasoner(because, Budget(EFFORT)).entails(goal), Refuted), f"{goal} in {case}"
            for left_out in because:
                answers = {truth(each.entails_if_consistent(goal, {left_out})) for each in (warm, cold)}
                assert answers != {True, False}, f"{goal} without {left_out} in {case}"


@pytest.mark.parametrize("kind", LANGUAGES, ids=lambda kind: kind.__name__)
def test_recalled_answers_are_those_of_a_cold_reasoner(kind):
    ways = Counter()
    for seed in range(10 * SEED_FACTOR):
        series(kind, seed, ways)
    assert ways["carried"]
    assert ways["taken over"]


def after(before, *now, goal):
    """The answer once the edit is made, and where the new version got its model from, if it needed one."""
    memory = recalling.Memory()
    for texts in (before, now):
        budget = Budget(tuning=Tuning(tally=(tally := Counter())))
        reasoner = memory.reasoner_for(ontology_of(list(map(axiom, texts))), budget, recalls=True)
        answer = truth(reasoner.entails(axiom(goal)))
        memory.retire(reasoner)
    return answer, next((stage for stage in (EARLIER, AFRESH) if tally[stage]), None)


SHIP = ["SubClassOf(:Sloop :Boat)", "DisjointClasses(:Boat :Port)", "ClassAssertion(:Port :kiel)"]
NO_SLOOP = "SubClassOf(:Sloop owl:Nothing)"


@pytest.mark.parametrize(
    ("added", "expected"),
    [
        ("TransitiveObjectProperty(:tows)", (False, None)),
        ("SubClassOf(:Tug :Boat)", (False, None)),
        ("SubClassOf(:Boat :Craft)", (False, EARLIER)),
        ("SubClassOf(:Sloop :Port)", (True, EARLIER)),
        ("ClassAssertion(:Sloop :petrel)", (False, EARLIER)),
        ("ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty :Port) :kiel)", (True, AFRESH)),
        ("SubClassOf(:Boat ObjectComplementOf(:Sloop))", (True, EARLIER)),
        ("SubClassOf(:Boat :Port)", (True, EARLIER)),
        ("EquivalentClasses(:Sloop ObjectIntersectionOf(:Port :Quay))", (True, EARLIER)),
        ("SubClassOf(owl:Thing ObjectOneOf(:kiel))", (True, EARLIER)),
    ],
)
def test_what_an_added_axiom_costs(added, expected):
    assert after(SHIP, *SHIP, added, goal=NO_SLOOP) == expected


def test_a_proof_goes_with_its_axiom():
    assert after([*SHIP, "SubClassOf(:Sloop :Port)"], *SHIP, goal=NO_SLOOP) == (False, EARLIER)


def test_a_new_name_brings_a_key_into_force():
    keyed = [
        "HasKey(owl:Thing () (:code))",
        'SubClassOf(owl:Thing DataHasValue(:code "x"))',
        "ClassAssertion(:Port :kiel)",
    ]
    assert after(keyed, *keyed, "SubClassOf(:Sloop ObjectOneOf(:petrel))", goal="SubClassOf(:Sloop :Port)")[0]


def test_an_anonymous_individual_of_a_new_axiom_is_the_one_that_the_others_mean():
    before = [*SHIP, "ClassAssertion(:Port _:x)"]
    assert after(before, *before, "SubClassOf(:Sloop ObjectOneOf(_:x))", goal=NO_SLOOP)[0]


@pytest.mark.parametrize(
    ("tie", "stays"),
    [
        ("EquivalentClasses(:Hansa ObjectOneOf(:kiel))", True),
        ("SubClassOf(:Boat ObjectHasValue(:home :kiel))", False),
        ("SubClassOf(:Boat ObjectHasValue(:home _:somewhere))", False),
        ("SubClassOf(:Boat ObjectSomeValuesFrom(:home :Hansa)) EquivalentClasses(:Hansa ObjectOneOf(:kiel))", False),
        ("SubClassOf(:Quay ObjectAllValuesFrom(owl:topObjectProperty :Port))", False),
        ("SubClassOf(:Boat DataSomeValuesFrom(:code :Callsign))", False),
        ("SubClassOf(owl:Thing ObjectOneOf(:kiel :petrel))", False),
    ],
)
def test_a_refutation_outlives_a_new_assertion_unless_it_is_tied_to_individuals(tie, stays):
    before = frozenset([*map(axiom, SHIP), *ontology(tie).axioms])
    sloop = axiom(NO_SLOOP).sub
    answers = KeptAnswers(before, frozenset([sloop]), is_consistent=True, emptiness={sloop: False})
    carried = answers.carried_to(before | {axiom("ClassAssertion(:Quay :kiel)")}, answers.entities)
    assert (carried.is_consistent, sloop in carried.emptiness) == (False, stays)


def test_a_proof_by_a_rule_goes_with_the_name_that_it_binds():
    rule = ontology("DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x))) Head(ClassAtom(:Port Variable(:x))))").rules[0]
    proof, goal = Proved(frozenset([rule])), axiom("ClassAssertion(:Port :kiel)")
    answers = KeptAnswers(frozenset([rule, axiom("ClassAssertion(:Quay :kiel)")]), frozenset(), True)
    answers.verdicts[goal, frozenset()] = proof
    assert answers.carried_to(answers.axioms | {axiom("ClassAssertion(:Boat :petrel)")}, frozenset()).verdicts
    assert not answers.carried_to(frozenset([rule]), frozenset()).verdicts


def test_a_search_that_ran_out_is_tried_again_once_its_module_changes():
    before, sloop = frozenset(map(axiom, [*SHIP, "SubClassOf(:Tug :Boat)"])), axiom(NO_SLOOP).sub
    answers = KeptAnswers(before, frozenset([sloop]), True, {sloop: OUT_OF_STEPS})
    edits = ["SubClassOf(:Tug :Boat)", "SubClassOf(:Sloop :Boat)", "SubClassOf(:Sloop :Tug)"]
    kept = [answers.carried_to(before ^ {axiom(edit)}, answers.entities).emptiness for edit in edits]
    assert kept == [{sloop: OUT_OF_STEPS}, {}, {}]
