"""The Reasoner's answers against the oracles. One Reasoner gets all questions of a case, to try what it keeps."""

import random
from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.reasoning.analysis.hierarchy import infer_hierarchy
from owl_xlite.reasoning.budget import QUESTION_STEPS, Budget
from owl_xlite.reasoning.profiles import el_part_of
from owl_xlite.reasoning.reasoner import Reasoner, emptiness_of
from owl_xlite.reasoning.tuning import Tuning
from owl_xlite.reasoning.verdict import REFUTED, Proved, Refuted, Undecided
from tests.oracles.judge import CONTRADICTION
from tests.reasoning import data_generators, generators, shortcut_generators
from tests.reasoning.engines.test_automata import Dependencies
from tests.reasoning.firing import fired_by
from tests.reasoning.generators import INDIVIDUALS, A, B, R, U
from tests.reasoning.trials import EFFORT, THREE_WAYS, Case, Trial, run

LANGUAGES = [
    generators.Extralite,
    generators.El,
    generators.Horn,
    shortcut_generators.Terminologies,
    generators.HornCounting,
    generators.Shiq,
    generators.Sroiq,
    generators.Abox,
    generators.Nominals,
    generators.Flat,
    generators.RoleBoxes,
    generators.BuiltInProperties,
    shortcut_generators.Loops,
    shortcut_generators.NearlyHorn,
    shortcut_generators.CodeLists,
    shortcut_generators.Catalogues,
    shortcut_generators.PartWebs,
    shortcut_generators.Relays,
    shortcut_generators.NonSimple,
    shortcut_generators.Rules,
    shortcut_generators.RulesOnValues,
    shortcut_generators.RulesOnChains,
    shortcut_generators.RulesBesideContexts,
    shortcut_generators.Constraints,
    shortcut_generators.RulesOnFewValues,
    data_generators.KeysOnChains,
    data_generators.Datatypes,
    data_generators.HasKeys,
    data_generators.Identification,
    data_generators.UnnamedKeyed,
    data_generators.Paths,
    data_generators.UnnamedPaths,
    data_generators.KeyedRecords,
    shortcut_generators.PureTerminologies,
    Dependencies,
]
_some = owl.ObjectSomeValuesFrom


def check_struck_off(trial, reasoner):
    """Not tallied, since these easy answers would dilute the share of undecided ones."""
    kept, tally = reasoner.maybe_redundant(trial.axioms), trial.tally
    trial.tally = Counter()
    for axiom in trial.axioms:
        if axiom not in kept:
            trial.expect_verdict("maybe_redundant", {axiom}, axiom, REFUTED)
    trial.tally = tally


def check_questions(trial, effort=EFFORT):
    reasoner = Reasoner(trial.axioms, Budget(effort))
    inconsistency = reasoner.inconsistency()
    trial.expect_verdict("inconsistency", (), CONTRADICTION, inconsistency)
    if not isinstance(inconsistency, Proved | Undecided):
        for entity in owl.entities_in(trial.axioms):
            if isinstance(entity, owl.Class | owl.PropertyExpression) and entity not in owl.BUILT_IN:
                answer = reasoner.is_empty(entity)
                claimed = None if isinstance(answer, Undecided) else answer
                trial.expect("is_empty", trial.axioms, emptiness_of(entity), claimed)
        check_struck_off(trial, reasoner)
    questions = [(goal, set()) for goal in trial.goals]
    # A datatype means nothing without its definition.
    optional = [axiom for axiom in trial.axioms if not isinstance(axiom, ax.DatatypeDefinition)]
    questions += [(axiom, {axiom}) for axiom in optional]
    for goal in [*trial.goals[:3], *optional[:3]]:
        others = {axiom for axiom in optional if random.Random(f"{goal} {axiom}").random() < 0.25}
        questions.append((goal, others | {goal}.intersection(optional)))
    # The order is arbitrary, yet stays the same while a failing case shrinks.
    questions.sort(key=lambda question: random.Random(str(question[0])).random())
    for goal, without in questions:
        reasoner.budget.start_phase()
        trial.expect_verdict("entails", without, goal, reasoner.entails(goal, without))
    for axiom in optional if isinstance(inconsistency, Proved) else ():
        trial.expect_verdict("inconsistency", {axiom}, CONTRADICTION, reasoner.inconsistency({axiom}))


def check_starved(trial):
    """Attempts are cut short at many different points, and what they leave behind must mislead no later one."""
    for steps in (10, 25, 60, 150):
        check_questions(trial, effort=steps / QUESTION_STEPS)


@pytest.mark.parametrize(
    "language", [generators.HornCounting, generators.Sroiq, data_generators.HasKeys, shortcut_generators.CodeLists]
)
def test_answers_stay_right_when_the_budget_runs_out(language):
    assert run(check_starved, language, seeds=6, first=500, undecided=0.8)[None]


@pytest.mark.parametrize("language", [Dependencies])
def test_the_automata_decide_what_the_tableau_has_no_steps_for(language):
    ways = {"with the automata last": Tuning(off=frozenset(["automata-first"]))}
    run(check_starved, language, seeds=6, undecided=0.8, ways=ways, fires=fired_by(check_starved, language))


def check_crowded(trial):
    """Nothing that the EL part entails is missing where the reasoner says so."""
    check_questions(trial)
    in_el = el_part_of(trial.axioms)
    for steps in (25, 150, 5000):
        reasoner = Reasoner(trial.axioms, Budget(steps / QUESTION_STEPS))
        for goal in trial.goals if not isinstance(reasoner.inconsistency(), Proved) else ():
            verdict = reasoner.entails_if_consistent(goal)
            if isinstance(verdict, Proved):
                trial.expect_verdict("entails", (), goal, verdict)
            elif isinstance(verdict, Undecided) and verdict.is_beyond_el:
                trial.expect("the EL part", in_el, goal, False)


@pytest.mark.parametrize(
    "language", [generators.Horn, generators.Nominals, shortcut_generators.PartWebs, shortcut_generators.Regions]
)
def test_answers_stay_right_when_links_are_narrowed(language):
    crowded = Tuning(contexts_per_filler=0, excess_contexts=0, contexts_per_nominal=0, crowded_failures=0)
    ways = {"with every link narrowed": crowded, "and no abstraction": replace(crowded, off=frozenset(["abstraction"]))}
    run(check_crowded, language, seeds=9, first=800, undecided=0.8, ways=ways, fires=fired_by(check_crowded, language))


def check_hierarchy(trial):
    reasoner = Reasoner(trial.axioms, Budget(EFFORT))
    if not isinstance(reasoner.inconsistency(), Refuted):
        return
    hierarchy = infer_hierarchy(reasoner, owl.entities_in(trial.axioms))
    taxonomy, absent = hierarchy.classes, None if hierarchy.open else False
    for sub, sup in permutations(taxonomy.group, 2):
        trial.expect("the hierarchy", trial.axioms, ax.SubClassOf(sub, sup), sup in taxonomy.above([sub]) or absent)


@pytest.mark.parametrize("language", [shortcut_generators.NearlyHorn, shortcut_generators.PureTerminologies])
def test_the_inferred_hierarchy_agrees_with_the_oracles(language):
    run(check_hierarchy, language, seeds=6, first=600, ways=THREE_WAYS, fires=fired_by(check_hierarchy, language))


def check_asked_again(trial):
    """One goal with many sets of axioms left out, so that the countermodel of one is tried for the next."""
    reasoner = Reasoner(trial.axioms, Budget(EFFORT))
    draw = random.Random(len(trial.axioms))
    for goal in trial.goals[:3] if len(trial.axioms) > 4 else ():
        for _ in range(8):
            without = set(draw.sample(trial.axioms, 3))
            reasoner.budget.start_phase()
            trial.expect_verdict("entails", without, goal, reasoner.entails(goal, without, is_repeated=True))


@pytest.mark.parametrize("language", [generators.Shiq, generators.Flat, shortcut_generators.NonSimple])
def test_a_countermodel_is_used_again_only_where_it_fits(language):
    # Saturation would answer most of these before the tableau has a model to keep.
    ways = {"without saturation": Tuning(off=frozenset(["saturation"]))}
    run(check_asked_again, language, seeds=6, first=700, ways=ways, fires=fired_by(check_asked_again, language))


def check_redundancy(trial):
    """As a check asks: each class first, so that its context is there to look in, and then each axiom."""
    reasoner = Reasoner(trial.axioms, Budget(EFFORT))
    if isinstance(reasoner.inconsistency(), Proved):
        return
    for name in generators.CLASSES:
        reasoner.is_empty(name)
    check_struck_off(trial, reasoner)
    for goal, without in [*((axiom, {axiom}) for axiom in trial.axioms), *((goal, set()) for goal in trial.goals)]:
        verdict = reasoner.entails(goal, without)
        trial.expect_verdict("entails", without, goal, verdict)
        if isinstance(verdict, Proved) and not (because := reasoner.explain(goal, verdict)).doubt:
            trial.expect_explanation("entails", because.axioms, goal)


@pytest.mark.parametrize("language", [shortcut_generators.PartWebs, shortcut_generators.Loops, generators.El])
def test_redundancy_agrees_with_the_oracles(language):
    run(check_redundancy, language, seeds=6, first=900, ways=THREE_WAYS, fires=fired_by(check_redundancy, language))


def test_one_pass_leaves_only_the_redundant_axioms_of_a_terminology_to_ask_about():
    hand, arm, finger, thumb, thumb_part, nail = (owl.Class(f"urn:x:{name}") for name in "HAFTPN")
    redundant = [ax.SubClassOf(finger, _some(R, arm)), ax.SubClassOf(hand, B)]
    transitive = ax.TransitiveObjectProperty(R)
    needed = [
        ax.SubClassOf(thumb, finger),
        ax.SubClassOf(finger, A),
        ax.SubClassOf(finger, _some(R, hand)),
        ax.SubClassOf(hand, A),
        ax.SubClassOf(hand, _some(R, arm)),
        ax.SubClassOf(A, B),
        ax.SubClassOf(nail, thumb_part),
        ax.EquivalentClasses((thumb_part, owl.ObjectIntersectionOf((B, _some(R, thumb))))),
    ]
    reasoner = Reasoner([*needed, *redundant, transitive])
    assert not any(map(reasoner.is_empty, (hand, arm, finger, thumb, thumb_part, nail, A, B)))
    assert reasoner.maybe_redundant([*needed, *redundant, transitive]) == [*redundant, transitive]


@pytest.mark.parametrize("language", LANGUAGES)
def test_answers_agree_with_the_oracles(language):
    run(check_questions, language, seeds=9, ways=THREE_WAYS, fires=fired_by(check_questions, language))


@pytest.mark.parametrize(
    ("axioms", "goals"),
    [
        pytest.param([], [ax.ObjectPropertyAssertion(owl.TOP_OBJECT_PROPERTY, *INDIVIDUALS[:2])], id="universal link"),
        pytest.param(
            [ax.SubClassOf(owl.THING, owl.ObjectHasValue(owl.inverse(R), INDIVIDUALS[0]))],
            [ax.ObjectPropertyAssertion(R, *INDIVIDUALS[:2])],
            id="individual named only by the goal",
        ),
        pytest.param(
            [
                ax.ObjectPropertyRange(R, B),
                ax.SubClassOf(B, _some(U, _some(R, B))),
                ax.DisjointClasses((B, _some(R, B))),
                ax.ObjectPropertyRange(R, _some(U, A)),
                ax.EquivalentClasses((_some(R, A), _some(U, _some(R, B)))),
            ],
            [],
            id="emptiness that goes round a cycle of contexts",
        ),
    ],
)
def test_cases_that_few_seeds_reach(axioms, goals):
    check_questions(Trial(generators.Sroiq, Case(axioms, goals), Counter()))
