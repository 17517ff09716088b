"""What the stages of the pipeline ask of the engines, and when they apply. Their order is in `pipeline`."""

from collections.abc import Set

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.reasoning.budget import OUT_OF_STEPS
from owl_xlite.reasoning.engines.tableau.keys import UNRAVELLING
from owl_xlite.reasoning.normal.concepts import Concept
from owl_xlite.reasoning.normal.goals import fresh_individuals
from owl_xlite.reasoning.normal.kinds import NOMINAL
from owl_xlite.reasoning.normal.non_simple import NOT_SIMPLE
from owl_xlite.reasoning.questions import Emptiness, Entailment, Inconsistency, Question, Search, users_of
from owl_xlite.reasoning.verdict import NONE, REFUTED, Proved, Verdict


def always(_: Question) -> bool:
    return True


def is_redundancy(question: Entailment) -> bool:
    return question.is_redundancy


def is_about_all_axioms(question: Inconsistency | Emptiness | Entailment) -> bool:
    return isinstance(question, Emptiness) or not question.without


# The constraint graph


def graph_covers_model(question: Inconsistency) -> bool:
    base = question.base
    return not question.without and base.graph_engine is not None and not base.graph.concerns_individuals


def graph_model(question: Inconsistency) -> Verdict | None:
    engine = question.base.graph_engine
    return REFUTED if engine and engine.is_empty(owl.THING) is False else None


def has_graph(question: Question) -> bool:
    return question.base.graph_engine is not None


def graph_emptiness(question: Emptiness) -> Verdict | None:
    engine = question.base.graph_engine
    is_empty = engine.is_empty(users_of(question.entity)) if engine else None
    return None if is_empty is None else Proved(NONE) if is_empty else REFUTED


def graph_covers_goal(question: Entailment) -> bool:
    return has_graph(question) and not isinstance(question.goal, ax.Assertion | DLSafeRule)


def graph_entailment(question: Entailment) -> Verdict | None:
    engine = question.base.graph_engine
    return engine.entails(question.goal, question.without) if engine else None


# What earlier questions left behind


def asks_for_subsumer(question: Entailment) -> bool:
    goal = question.goal
    return type(goal) is ax.SubClassOf and type(goal.sup) is owl.Class and goal.sub in question.base.members


def known_member(question: Entailment) -> Verdict | None:
    """A member that was found outside the superclass is still one when axioms are left out."""
    goal, base = question.goal, question.base
    assert type(goal) is ax.SubClassOf
    possible: Set[object] = base.possible_subsumers.get(goal.sub, base.members[goal.sub])
    return REFUTED if goal.sup not in possible and goal.sup is not owl.THING else None


def is_assertion_without_rules(question: Entailment) -> bool:
    is_assertion = question.is_redundancy and isinstance(question.goal, ax.Assertion)
    return is_assertion and question.base.rules <= question.without


def lone_assertion(question: Entailment) -> Verdict | None:
    assert isinstance(question.goal, ax.Assertion)
    return REFUTED if question.base.engines.tableau.is_lone(question.goal) else None


def _atoms(question: Entailment) -> tuple[Concept, Concept]:
    goal, concept_of = question.goal, question.base.words.concept_of
    assert type(goal) is ax.SubClassOf
    return concept_of(goal.sub), concept_of(goal.sup)


def has_closed_context(question: Entailment) -> bool:
    """Whether the goal gives a named parent to a class whose context describes a model."""
    if not (question.is_redundancy and asks_for_subsumer(question)) or question.base.engines.automata_go_first:
        return False
    return question.base.engines.horn.lookups.is_known_closed(_atoms(question)[0])


def told_path(question: Entailment) -> Verdict | None:
    sub, sup = _atoms(question)
    return question.base.engines.horn.lookups.told_path(sub, sup, question.without)


# The automata


def automata_go_first(search: Search) -> bool:
    return search.engines.automata_go_first


def automata(search: Search) -> Verdict | None:
    return search.engines.automata.rule_out(search.things, search.view.without)


def automata_are_untried(search: Search) -> bool:
    return not (search.engines.automata_go_first or search.base.is_small)


def last_automata(search: Search) -> Verdict | None:
    """Once they have decided what the others could not, they go first."""
    verdict = automata(search)
    search.engines.automata_go_first = verdict is not None and search.base.tuning.is_on("automata-first")
    return verdict


# Saturation


def _names_only_known_individuals(search: Search) -> bool:
    """Saturation leans on the kept model, which lacks those that only the question names."""
    theory = search.view.theory
    return not (theory.individuals and fresh_individuals(search.things[0], theory))


def is_one_unnamed_thing(search: Search) -> bool:
    things = search.things
    return len(things) == 1 and things[0][0].kind != NOMINAL and _names_only_known_individuals(search)


def saturation(search: Search) -> Verdict | None:
    return search.engines.horn.rule_out(search.things[0], search.view)


def class_context(search: Search) -> Verdict | None:
    horn, concept = search.engines.horn, search.things[0][0]
    if horn.is_unsatisfiable(concept):
        return Proved(NONE)
    return horn.member_of(concept) if _names_only_known_individuals(search) else None


def suits_abstraction(search: Search) -> bool:
    return search.engines.horn.suits_abstraction(search.view) and is_one_unnamed_thing(search)


# The tableau


def has_earlier_model(search: Search) -> bool:
    return search.engines.tableau.earlier_model is not None


def earlier_model(search: Search) -> Verdict | None:
    return search.engines.tableau.catch_up(search.view)


def is_about_few_axioms(search: Search) -> bool:
    return search.base.is_small and is_one_unnamed_thing(search)


def is_clear_of_crowds(search: Search) -> bool:
    return _has_given_up(search) and not any(map(search.engines.horn.is_crowded, search.things))


def is_repeated(search: Search) -> bool:
    return search.is_repeated and is_one_unnamed_thing(search)


def recent_model(search: Search) -> Verdict | None:
    return search.engines.tableau.refute_again(search.things, search.view)


def may_meet_individuals(search: Search) -> bool:
    theory = search.view.theory
    may_meet = theory.shared_individuals or theory.unnamed_key_markers or search.things[0][0].kind == NOMINAL
    return search.engines.tableau.model is not None and bool(may_meet)


def kept_model(search: Search) -> Verdict | None:
    model = search.engines.tableau.model
    return model.rule_out(search.things, search.view, search.goal) if model else None


def _has_given_up(search: Search) -> bool:
    """Where saturation had too many kinds of successor, a completion graph seldom has fewer."""
    return search.engines.crowded_failures >= search.base.tuning.crowded_failures


def is_worth_a_tableau(search: Search) -> bool:
    return not _has_given_up(search)


def brief_tableau(search: Search) -> Verdict:
    search.engines.crowded_failures += search.engines.horn.has_narrowed
    verdict = tableau(search)
    search.engines.crowded_failures = 0
    return verdict


def tableau(search: Search, folding: bool = False) -> Verdict:
    if not search.things:
        return search.engines.tableau.rule_out_everything(search.view, folding)
    return search.engines.tableau.rule_out(search.things, search.view, folding, keeps_model=search.is_repeated)


def folding_tableau(search: Search) -> Verdict:
    return tableau(search, folding=True)


def needs_more_steps(search: Search) -> bool:
    return (search.doubt is None or search.doubt.cause == OUT_OF_STEPS.cause) and not search.engines.horn.has_narrowed


def blocking_failed(search: Search) -> bool:
    """Blocking goes first, since its models serve later questions. Folding finds some models that it cannot."""
    return search.doubt is not None and search.doubt.cause in (OUT_OF_STEPS.cause, UNRAVELLING, NOT_SIMPLE)


def full_tableau_failed(search: Search) -> bool:
    return blocking_failed(search) and search.doubt is not None and search.doubt.stage == "tableau"
