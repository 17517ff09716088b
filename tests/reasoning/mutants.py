"""Breaks each stage and shortcut of the reasoner in turn, and shows that a test then fails. CI does not run this.

    python -m tests.reasoning.mutants [NAME...]

Each mutant is one plausible mistake that gives wrong answers. It is made in a copy of the project.
"""

# ruff: noqa: E501
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from tests.reasoning.firing import FIRING

PROJECT = Path(__file__).parents[2]
PACKAGE = PROJECT / "owl_xlite"
_WRITTEN = "tests/reasoning/test_limits_of_shortcuts.py"
_TESTS = {
    "check_questions": "test_random_questions.py::test_answers_agree_with_the_oracles",
    "check_starved": "test_random_questions.py::test_the_automata_decide_what_the_tableau_has_no_steps_for",
    "check_crowded": "test_random_questions.py::test_answers_stay_right_when_links_are_narrowed",
    "check_asked_again": "test_random_questions.py::test_a_countermodel_is_used_again_only_where_it_fits",
    "check_edited": "incremental/test_taking_over.py::test_answers_stay_right_when_engines_are_taken_over",
    "check_hierarchy": "test_random_questions.py::test_the_inferred_hierarchy_agrees_with_the_oracles",
    "check_reports": "test_random_reports.py::test_reports_are_exact",
}


class Mutant(NamedTuple):
    name: str
    file: str
    old: str
    new: str


def _rewired(name, old, new):
    """A stage of the table with another function to run."""
    row = re.search(rf'Stage\("{name}",.*', (PACKAGE / "reasoning/pipeline.py").read_text())[0]
    return Mutant(name, "pipeline.py", row, re.sub(rf"{old}\b", new, row))


def _forgetful(name, function):
    """A stage that does not leave out the axioms that it should."""
    return _rewired(name, function, f"lambda q: {function}(type(q)(q.base, q.things, q.engines.view))")


def _hasty(name):
    """A tableau stage that takes running out of steps, or any doubt, for a model."""
    return _rewired(name, "s.folding_tableau", "lambda q: REFUTED")


_HORN, _TABLEAU = "engines/horn/", "engines/tableau/"
MUTANTS = [
    Mutant("graph-model", "stages.py", " and not base.graph.concerns_individuals", ""),
    Mutant("model", "pipeline.py", "engines.view.leaving_out(question.without)))", "engines.view))"),
    Mutant("graph-emptiness", "engines/graph/engine.py", "False if self._is_complete(node) else None", "False"),
    Mutant("member", "pipeline.py", "return base.memberless[entity] or Proved(NONE)", "return REFUTED"),
    Mutant("only-parent", "pipeline.py", " and axiom.sup not in classes", ""),
    Mutant("known-member", "stages.py", "goal.sup not in possible and", "goal.sub in possible and"),
    Mutant("lone-assertion", _TABLEAU + "lone_assertions.py", " or atom in self._atoms", ""),
    Mutant("told-path", _HORN + "lookups.py", "if without.isdisjoint(rule.axioms) and self._may", "if self._may"),
    Mutant("graph", "engines/graph/engine.py", "REFUTED if all(map(self._is_complete, sources)) else None", "REFUTED"),
    Mutant("counterexamples", "pipeline.py", "used |= verdict.axioms", "used = set(verdict.axioms)"),
    Mutant("el-part", "pipeline.py", "if isinstance(verdict, Proved):\n        return verdict.by", "if verdict:\n        return verdict.by"),
    _forgetful("automata-first", "s.automata"),
    Mutant("earlier-model", _TABLEAU + "kept_model.py", "view.without | self._gone if self._gone else view.without", "view.without"),
    _forgetful("tableau-model", "s.tableau"),
    _forgetful("folded-model", "s.folding_tableau"),
    Mutant("class-context", _HORN + "engine.py", "return self._refuted(model) if model else None", "return REFUTED"),
    _forgetful("quick-tableau", "s.tableau"),
    Mutant("recent-model", _TABLEAU + "recent_models.py", "returning.isdisjoint(model.unheeded)", "True"),
    Mutant("saturation", _HORN + "saturation.py", "context.is_open |= link.target.is_open", "pass"),
    Mutant("kept-model", _TABLEAU + "kept_model.py", "if not clash[0] and absent", "if absent"),
    _forgetful("least-tableau", "s.tableau"),
    _forgetful("brief-tableau", "s.brief_tableau"),
    _hasty("brief-folding"),
    _forgetful("tableau", "s.tableau"),
    _hasty("folding"),
    _forgetful("automata-last", "s.last_automata"),
    Mutant("terminology", "shortcuts/terminology.py", " and premise not in theory.rules_by_pair", ""),
    Mutant("abbreviations", "shortcuts/abbreviations.py", "if name not in named:", "if named:"),
    Mutant("stand-in", "engines/graph/structure.py", "if len(parents) == 1 and", "if parents and"),
    Mutant("one-pass", _HORN + "spare_facts.py", " and fact not in context.repeated", ""),
    Mutant("fingerprints", _HORN + "lookups.py", "return context.fingerprint", "return concept.number"),
    Mutant("known-subsumers", "reasoner.py", "ClassesIn(engines.horn.shared.context_of(concept).label, self._base.words)",
           "set(self.maybe_above(expression) if type(expression) is owl.Class else ())"),
    Mutant("wide-disjointness", "normal/compiler.py", "(len(concepts) - 1).bit_length()", "len(concepts).bit_length() - 1"),
    Mutant("key-lemmas", "counting/key_values.py", "link.count > rooms[", "link.count >= rooms["),
    Mutant("covered-chains", "normal/role_box.py", "if not all(sup in self.supers(sub) for sub, sup in inclusions):\n            return None",
           "if not all(sup in self.supers(sub) for sub, sup in inclusions):\n            return ()"),
    Mutant("quieter-end", "shortcuts/quieter_end.py", "owl.inverse(goal.property)", "goal.property"),
    Mutant("inherited-contexts", _HORN + "contexts.py", "label[parent.concept] = why", "label[parent.concept] = None"),
    Mutant("route-index", _HORN + "routes.py", "by_target[link.target].append((context, link))", "pass"),
    Mutant("known-proof", _HORN + "lookups.py", "Proved(used) if without.isdisjoint(used) else None", "Proved(used - without)"),
    Mutant("partial-redo", _HORN + "engine.py", "blamed |= outcome.axioms & view.without", "blamed |= outcome.axioms"),
    Mutant("strengthening", _HORN + "strengthening.py", "return None if witness.failed else witness", "return witness"),
    Mutant("cases", _HORN + "cases.py", "for case in splits[disjunction]:", "for case in splits[disjunction][:1]:"),
    Mutant("abstraction", _HORN + "abstraction.py", "            elif facts:\n", "            elif not facts:\n"),
    Mutant("flat-chains", "normal/role_box.py", " and None not in taken_in", ""),
    Mutant("narrow-links", _HORN + "calculus.py", "            _add_gap(core, self._view.theory.vocabulary.gap(OUT_OF_STEPS))\n", ""),
    Mutant("saturated-trees", _TABLEAU + "saturated.py", "rule.head in parent.label for", "True for"),
    Mutant("presumed-disjuncts", _TABLEAU + "disjunctions.py", "_watch(graph, *support, (node, disjunction))", "pass"),
    Mutant("plain-chain", "justifications/by_sight.py", "        and len(set(visited)) == len(axioms) + 1\n", "        or goal.sup in visited\n"),
    Mutant("conjunct", "justifications/by_sight.py", " and sup in side.operands", ""),
    Mutant("one-element", "justifications/one_element.py", "used & needs.get(head, _ALL)", "needs.get(head, used)"),
    Mutant("renaming", "justifications/renaming.py", "key.append(numbers.setdefault(name, len(numbers)))", "pass"),
    Mutant("lazy-justification", "justifications/lazy.py", "return self._minimiser.justify(goal, proof).axioms", "return proof"),
]  # fmt: skip


def failing_test(mutant, copy, is_thorough=True):
    """Tries the written cases, the random test in which it must fire, and then all the tests of reasoning."""
    path = copy / "owl_xlite/reasoning" / mutant.file
    original = path.read_text()
    check, language = next(key for key, names in FIRING.items() if mutant.name in names)
    path.write_text(original.replace(mutant.old, mutant.new))
    try:
        for tests in [_WRITTEN, f"tests/reasoning/{_TESTS[check]}[{language}]", *["tests/reasoning"] * is_thorough]:
            # test_pipeline.py would notice the changed line itself.
            command = [sys.executable, "-m", "pytest", "-qx", "--ignore", "tests/reasoning/test_pipeline.py", tests]
            environment = {**os.environ, "PYTHONPATH": str(copy), "OWL_XLITE_SHRINK": "0"}
            run = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True, check=False)
            if failed := re.search(r"^FAILED (.+?)(?: - |$)", run.stdout, re.MULTILINE):
                return failed[1]
    finally:
        path.write_text(original)
    return None


def main(names):
    survivors = []
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "project")
        shutil.copytree(PROJECT, copy, ignore=shutil.ignore_patterns(".*", "build"))
        if broken := failing_test(MUTANTS[0]._replace(old="", new=""), copy, is_thorough=False):
            return f"{broken} fails without any mutant"
        for mutant in [one for one in MUTANTS if one.name in names or not names]:
            failed = failing_test(mutant, copy)
            print(f"{mutant.name:<20} {failed or 'SURVIVES'}", flush=True)
            survivors += [] if failed else [mutant.name]
    return f"no test fails for {', '.join(survivors)}" if survivors else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
