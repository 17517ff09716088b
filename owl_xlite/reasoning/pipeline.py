"""The route to a verdict: a question goes down the table `STAGES` until a stage decides it.

A few stages only turn a question into searches, which then go down the same table.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any, NamedTuple

from owl_xlite.model import axioms as ax, expressions as owl
from owl_xlite.model.swrl import DLSafeRule
from owl_xlite.reasoning import stages as s
from owl_xlite.reasoning.budget import OUT_OF_STEPS, OutOfBudget
from owl_xlite.reasoning.knowledge_base import LARGE_SHARE, KnowledgeBase
from owl_xlite.reasoning.normal.compiler import limit_of, needs_universal_role
from owl_xlite.reasoning.normal.gaps import doubt_about_datatypes
from owl_xlite.reasoning.normal.goals import counterexamples
from owl_xlite.reasoning.questions import (
    CounterexampleSearch,
    Emptiness,
    Entailment,
    Inconsistency,
    MemberSearch,
    ModelSearch,
    Question,
    Search,
    users_of,
)
from owl_xlite.reasoning.shortcuts.abbreviations import spelt_out
from owl_xlite.reasoning.shortcuts.quieter_end import from_quieter_end
from owl_xlite.reasoning.verdict import NONE, REFUTED, Proved, Refuted, Undecided, Verdict

PROVE = (Proved,)
REFUTE = (Refuted,)
DECIDE = (Proved, Refuted)
ANSWER = (Proved, Refuted, Undecided)
"""If such a stage is undecided, and no later one decides, its reason is the one reported."""


class Stage(NamedTuple):
    name: str
    questions: type[Question] | tuple[type[Question], ...]
    applies: Callable[[Any], bool]
    run: Callable[[Any], Verdict | None]
    share: float | None
    """Of the steps that one question may take. None for a stage that spends none itself."""
    may: tuple[type, ...]
    """Any other verdict of the stage is dropped."""


def _model(question: Inconsistency) -> Verdict:
    return decide(ModelSearch(question.base, (), question.base.engines.view.leaving_out(question.without)))


def _member(question: Emptiness) -> Verdict:
    return search_for_member(question.base, question.base.only_parents.stand_in(question.entity))


def _only_parent(question: Entailment) -> Verdict | None:
    return REFUTED if is_needed_as_only_parent(question.base, question.goal) else None


def _counterexamples(question: Entailment) -> Verdict:
    """The goal follows if each of its counterexamples is impossible, and fails if one is possible."""
    base, goal = question.base, question.goal
    # The normal form meets the special needs of its own axioms, such as the universal property.
    is_provided_for = question.is_redundancy or base.is_small
    if not (is_provided_for or base.engines.view.theory.has_universal_role) and needs_universal_role(goal):
        base = base.with_universal_role
    engines, tuning = base.engines, base.tuning
    view = engines.view.leaving_out(question.without)
    definitions = engines.abbreviations.used_by(goal, question.without)
    asked = spelt_out(goal, definitions)
    asked = asked if engines.automata_go_first else from_quieter_end(asked, view.theory)
    used: set[ax.Axiom] = set(definitions)
    stage, doubt = "", None
    for number, things in enumerate(counterexamples(base.words, asked)):
        if number >= tuning.counterexamples:
            return OUT_OF_STEPS
        verdict = decide(CounterexampleSearch(base, things, view, question))
        if isinstance(verdict, Refuted):
            may_have_limit = not is_provided_for or isinstance(goal, ax.PathDependency | DLSafeRule)
            limit = limit_of(goal) if may_have_limit else None
            limit = limit or doubt_about_datatypes(goal, view.theory.doubtful_datatypes)
            return limit or engines.abbreviations.widened(verdict)
        if isinstance(verdict, Proved):
            used |= verdict.axioms
            stage = verdict.stage
        elif number >= tuning.open_counterexamples:
            return verdict
        else:
            doubt = verdict
    return doubt or Proved(frozenset(used), stage)


def _abstraction(search: Search) -> Verdict | None:
    """A clash counts only if its axioms give a proof by themselves. They are too few for links to be narrowed."""
    base = search.base
    found = search.engines.horn.abstract_model_of(search.things[0], search.view)
    if isinstance(found, Refuted):
        return found
    if base.is_small:
        return None
    with KnowledgeBase(sorted(found, key=str), base.words, base.budget, is_small=True) as few:
        verdict = decide(CounterexampleSearch(few, search.things, few.engines.view))
    return verdict.by("abstraction") if isinstance(verdict, Proved) else None


def _el_part(question: Inconsistency | Emptiness | Entailment) -> Verdict | None:
    """What a part entails, the whole does."""
    if question.doubt is None or (part := question.base.el_part) is None:
        return None
    verdict = part.inconsistency = part.inconsistency or decide(Inconsistency(part, NONE))
    if isinstance(verdict, Refuted) and isinstance(question, Emptiness):
        verdict = decide(Emptiness(part, question.entity))
    elif isinstance(verdict, Refuted) and isinstance(question, Entailment):
        verdict = decide(Entailment(part, question.goal, NONE))
    if isinstance(verdict, Proved):
        return verdict.by("el-part")
    return replace(question.doubt, is_beyond_el=isinstance(verdict, Refuted))


_QUESTION = (Inconsistency, Emptiness, Entailment)
_THING_SEARCH = (MemberSearch, CounterexampleSearch)
# fmt: off
STAGES = (
    Stage("graph-model",      Inconsistency, s.graph_covers_model,         s.graph_model,      None, REFUTE),
    Stage("model",            Inconsistency, s.always,                     _model,             None, ANSWER),

    Stage("graph-emptiness",  Emptiness,     s.has_graph,                  s.graph_emptiness,  None, DECIDE),
    Stage("member",           Emptiness,     s.always,                     _member,            None, ANSWER),

    Stage("only-parent",      Entailment,    s.is_redundancy,              _only_parent,       None, REFUTE),
    Stage("known-member",     Entailment,    s.asks_for_subsumer,          s.known_member,     None, REFUTE),
    Stage("lone-assertion",   Entailment,    s.is_assertion_without_rules, s.lone_assertion,   None, REFUTE),
    Stage("told-path",        Entailment,    s.has_closed_context,         s.told_path,        1,    PROVE),
    Stage("graph",            Entailment,    s.graph_covers_goal,          s.graph_entailment, 1,    DECIDE),
    Stage("counterexamples",  Entailment,    s.always,                     _counterexamples,   None, ANSWER),

    Stage("el-part",          _QUESTION,     s.is_about_all_axioms,        _el_part,           None, ANSWER),

    Stage("automata-first",   Search,               s.automata_go_first,    s.automata,        1,           DECIDE),
    Stage("earlier-model",    ModelSearch,          s.has_earlier_model,    s.earlier_model,   0.5,         DECIDE),
    Stage("tableau-model",    ModelSearch,          s.always,               s.tableau,         LARGE_SHARE, ANSWER),
    Stage("folded-model",     ModelSearch,          s.blocking_failed,      s.folding_tableau, 2,           DECIDE),
    Stage("class-context",    MemberSearch,         s.always,               s.class_context,   LARGE_SHARE, DECIDE),
    Stage("quick-tableau",    CounterexampleSearch, s.is_about_few_axioms,  s.tableau,         0,           DECIDE),
    Stage("recent-model",     CounterexampleSearch, s.is_repeated,          s.recent_model,    0.1,         REFUTE),
    Stage("saturation",       CounterexampleSearch, s.is_one_unnamed_thing, s.saturation,      1,           DECIDE),
    Stage("abstraction",      _THING_SEARCH,        s.suits_abstraction,    _abstraction,      LARGE_SHARE, DECIDE),
    Stage("kept-model",       _THING_SEARCH,        s.may_meet_individuals, s.kept_model,      0.25,        DECIDE),
    Stage("least-tableau",    _THING_SEARCH,        s.is_clear_of_crowds,   s.tableau,         0,           DECIDE),
    # Briefly at first, since a graph that grows under blocking may fold at once.
    Stage("brief-tableau",    _THING_SEARCH,        s.is_worth_a_tableau,   s.brief_tableau,   0.15,        ANSWER),
    Stage("brief-folding",    _THING_SEARCH,        s.blocking_failed,      s.folding_tableau, 0.075,       DECIDE),
    Stage("tableau",          _THING_SEARCH,        s.needs_more_steps,     s.tableau,         1,           ANSWER),
    Stage("folding",          _THING_SEARCH,        s.full_tableau_failed,  s.folding_tableau, 0.5,         DECIDE),
    Stage("automata-last",    Search,               s.automata_are_untried, s.last_automata,   1,           DECIDE),
)
# fmt: on
PLAIN_ROUTE = frozenset(["model", "member", "counterexamples", "tableau-model", "tableau"])
"""The stages that cannot be switched off. They are a complete tableau procedure by themselves."""

_ROUTES: dict[type[Question], list[Stage]] = {
    kind: [stage for stage in STAGES if issubclass(kind, stage.questions)]
    for kind in (Inconsistency, Emptiness, Entailment, ModelSearch, MemberSearch, CounterexampleSearch)
}


def decide(question: Question) -> Verdict:
    budget, tuning = question.base.budget, question.base.tuning
    has_all_stages = not (tuning.is_plain or tuning.off)
    for name, _, applies, run, share, allowed in _ROUTES[type(question)]:
        if not ((has_all_stages or name in PLAIN_ROUTE or tuning.is_on(name)) and applies(question)):
            continue
        if budget.ended and (share is not None or allowed is ANSWER):
            return budget.ended
        if share is not None:
            budget.begin(share)
        try:
            verdict = run(question)
        except OutOfBudget as stop:
            verdict = stop.verdict
        if verdict is None or type(verdict) not in allowed:
            continue
        verdict = verdict if verdict.stage else verdict.by(name)
        if isinstance(verdict, Undecided):
            question.doubt = verdict
            continue
        if tuning.tally is not None:
            tuning.tally[name] += 1
        return verdict
    return question.doubt or OUT_OF_STEPS


def is_needed_as_only_parent(base: KnowledgeBase, axiom: ax.Axiom) -> bool:
    """Without such an axiom its class could contain anything, so it is enough that something is outside the parent."""
    if type(axiom) is not ax.SubClassOf or not base.only_parents.is_all_about_its_class(axiom):
        return False
    classes = base.classes_of_something
    if classes is None:
        is_inhabited = isinstance(decide(Emptiness(base, owl.THING)), Refuted)
        found = classes_of_a_member(base, owl.THING) if is_inhabited else OUT_OF_STEPS
        classes = base.classes_of_something = found if isinstance(found, Undecided) else frozenset(found)
    return not isinstance(classes, Undecided) and axiom.sup not in classes


def search_for_member(base: KnowledgeBase, entity: owl.Entity) -> Verdict:
    """*Refuted* if there is one, whose classes are then in `base.members`. Each entity is searched once."""
    if entity in base.members:
        return REFUTED
    if entity in base.memberless:
        return base.memberless[entity] or Proved(NONE)
    engines = base.engines
    verdict = decide(MemberSearch(base, ((engines.concept_of(users_of(entity)),),), engines.view))
    if isinstance(verdict, Refuted):
        classes = engines.abbreviations.widened(verdict).classes
        base.members[entity] = frozenset(base.parts.of_kind(owl.Class)) if classes is None else classes
    else:
        base.memberless[entity] = verdict if isinstance(verdict, Undecided) else None
    return verdict


def classes_of_a_member(base: KnowledgeBase, entity: owl.Entity) -> Collection[owl.Class] | Undecided:
    """For a class that is not empty, or the subjects of such a property. Its subsumers are among them."""
    engine = base.graph_engine
    if engine and isinstance(entity, owl.Class) and engine.is_empty(entity) is False:
        base.budget.begin(LARGE_SHARE)
        try:
            ancestors = base.graph.above(entity, owl.THING)
        except OutOfBudget as stop:
            return stop.verdict
        return [node for node in ancestors if isinstance(node, owl.Class) and node is not owl.THING]
    verdict = search_for_member(base, entity)
    return verdict if isinstance(verdict, Undecided) else base.members.get(entity, frozenset())
