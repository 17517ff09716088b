"""How each tool is called, and how its answer is read."""

import json
import os
import re
import shutil
import sys
import sysconfig
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from subprocess import run as run_process
from xml.etree import ElementTree

from inputs import Failure, Input, Source, last_words, robot_command
from measure import Run

OURS = "owl-xlite"
OURS_AS_TEXT = "owl-xlite-text"
NAMES = [OURS, OURS_AS_TEXT, "robot-elk", "robot-hermit", "konclude", "rustdl", "owlready2"]
_OWL = "http://www.w3.org/2002/07/owl#"


class Absent(Exception):
    """The tool is not installed."""


@dataclass(frozen=True)
class Answer:
    empty_classes: int | None
    """None for an inconsistent ontology."""
    note: str = ""


@dataclass(frozen=True)
class Tool:
    name: str
    version: str
    prepare: Callable[[Source], Input]
    command: Callable[[Input], list[str]]
    read: Callable[[Run], Answer]


def find_tool(name: str, robot: Path | None) -> Tool:
    match name:
        case "owl-xlite":
            return _ours(name, "json", _read_json_report)
        case "owl-xlite-text":
            return _ours(name, "text", _read_text_report)
        case "robot-elk":
            return _robot(name, "ELK", robot)
        case "robot-hermit":
            return _robot(name, "HermiT", robot)
        case "konclude":
            return _konclude()
        case "rustdl":
            return _library(name, ["owlxml", "rdfxml", "functional", "manchester"])
        case _:
            _program("java")
            return _library(name, ["rdfxml", "owlxml"])


def _program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise Absent(f"{name} is not on PATH")
    return os.path.abspath(path)


def _version(command: list[str]) -> str:
    printed = run_process(command, capture_output=True, text=True, check=False)
    found = re.search(r"\d+\.\d+\.\d+[\w-]*", printed.stdout)
    if found is None:
        raise Absent(f"it does not start: {printed.stderr.strip()[:200]}")
    return found[0]


def _ours(name: str, form: str, read: Callable[[Run], Answer]) -> Tool:
    program = shutil.which(OURS, path=sysconfig.get_path("scripts")) or _program(OURS)

    def command(given: Input) -> list[str]:
        return [program, "check", "--no-config", "--format", form, str(given.path)]

    return Tool(name, _version([program, "--version"]), lambda source: Input(source.path), command, read)


def _report_of(run: Run) -> str:
    if run.status not in (0, 1) or not (printed := run.printed("stdout")):
        raise Failure(last_words(run))
    return printed


def _read_text_report(run: Run) -> Answer:
    report = _report_of(run)
    if "error[inconsistent-ontology]" in report:
        return Answer(None)
    found = re.search(
        r"([\d,]+) (?:root |derived )?empty class(?:es)?(?: \(([\d,]+) derived)?", report.splitlines()[-1]
    )
    return Answer(sum(int(count.replace(",", "")) for count in found.groups("0")) if found else 0)


def _read_json_report(run: Run) -> Answer:
    (report,) = json.loads(_report_of(run))["ontologies"]
    if report["consistent"] is False:
        return Answer(None)
    undecided = [question for question in ("emptiness", "redundancy") if not report["complete"][question]]
    empty = {finding["entity"] for finding in report["findings"] if finding["rule"] == "empty-class"}
    return Answer(len(empty), f"{' and '.join(undecided)} incomplete" if undecided else "")


def _robot(name: str, reasoner: str, jar: Path | None) -> Tool:
    if jar is None:
        raise Absent("no --robot JAR was given")
    _program("java")

    def command(given: Input) -> list[str]:
        reduce = ["reduce", "-r", reasoner, "-s", "true"]
        return [*robot_command(jar, "reason", given), "-r", reasoner, *reduce]

    return Tool(name, _version(["java", "-jar", str(jar), "--version"]), Source.with_catalog, command, _read_robot)


def _read_robot(run: Run) -> Answer:
    if run.status == 0:
        return Answer(0)
    log = run.printed("stdout") + run.printed("stderr")
    if "The ontology is inconsistent" in log:
        return Answer(None, "stopped before reduce")
    if found := re.search(r"There are (\d+) unsatisfiable classes", log):
        return Answer(int(found[1]), "stopped before reduce")
    if re.search(r"There are \d+ unsatisfiable (object )?properties", log):
        return Answer(0, "stopped before reduce, at an empty property")
    raise Failure(last_words(run))


def _konclude() -> Tool:
    program = _program("Konclude")

    def command(given: Input) -> list[str]:
        return [program, "classification", "-w", "AUTO", "-i", str(given.path), "-o", "hierarchy.owx"]

    return Tool("konclude", _version([program, "-h"]), lambda source: source.alone(["owlxml"]), command, _read_konclude)


def _read_konclude(run: Run) -> Answer:
    log = run.printed("stdout")
    if "is inconsistent" in log:
        return Answer(None)
    # After an error, even one that leaves nothing of the file, Konclude writes a hierarchy and exits with 0.
    errors = re.findall(r"\{error\}.*? >> (.*)", log)
    if fatal := [error for error in errors if "All parsers failed" in error or "step failed" in error]:
        raise Failure(fatal[0])
    note = errors[0] if errors else ""
    hierarchy = run.folder / "hierarchy.owx"
    if run.status != 0 or not hierarchy.exists():
        raise Failure(last_words(run))
    for group in ElementTree.parse(hierarchy).iterfind(f"{{{_OWL}}}EquivalentClasses"):
        if any(member.get("IRI") == f"{_OWL}Nothing" for member in group):
            return Answer(len(group) - 1, note)
    return Answer(0, note)


def _library(name: str, syntaxes: list[str]) -> Tool:
    if find_spec(name) is None:
        raise Absent(f"not installed (pip install {name})")
    script = str(Path(__file__).resolve().with_name("python_peers.py"))

    def command(given: Input) -> list[str]:
        return [sys.executable, script, name, given.syntax, str(given.path)]

    return Tool(name, version(name), lambda source: source.alone(syntaxes), command, _read_library)


def _read_library(run: Run) -> Answer:
    if run.status != 0:
        raise Failure(last_words(run))
    return Answer(**json.loads(run.printed("stdout").splitlines()[-1]))
