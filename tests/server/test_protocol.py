import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.cli.support import COMMAND, REPOSITORY, spawn, write
from tests.server.client import Editor
from tests.server.samples import EMPTYING, POTS

PLUGIN = """
import time
from owl_xlite import Rule
from owl_xlite.reasoning.budget import OutOfBudget
from owl_xlite.server.open_file import OpenFile, Step

def late_check(file, step, view, check=OpenFile.check):
    if step is Step.MISTAKES and b"# late" in view.ontology.root.text:
        while "# late" in file.lines.text:
            time.sleep(0.01)
        time.sleep(0.1)
    return check(file, step, view)

OpenFile.check = late_check

def check(context):
    print("noise")
    while b"# endless" in context.ontology.root.text:
        context.reasoner.budget.begin()
    if b"# crash" in context.ontology.root.text:
        raise KeyError("crash")
    return []

RULE = Rule("unruly", "note", "Misbehaves.", check)
"""


@pytest.fixture(scope="module")
def plain_editor(tmp_path_factory):
    """It counts bytes, can do nothing that is optional, and its server has a rule that misbehaves on request."""
    folder = tmp_path_factory.mktemp("plugin")
    write(folder / "unruly.py", PLUGIN)
    write(folder / "unruly-1.dist-info" / "METADATA", "Name: unruly\nVersion: 1\n")
    write(folder / "unruly-1.dist-info" / "entry_points.txt", "[owl_xlite.rules]\nunruly = unruly:RULE\n")
    editor = Editor({"general": {"positionEncodings": ["utf-8"]}}, plugins=folder)
    yield editor
    assert editor.quit() == 0


def test_a_plain_client_gets_plain_text_and_ready_edits(plain_editor, tmp_path):
    text = POTS + ':Mug rdfs:label "🏺é" ; a owl:Class ; rdfs:subclassOf :Pot .\n'
    path = plain_editor.open(tmp_path / "pots.ttl", text)
    assert plain_editor.hover(path, "subclassOf |:Pot")[0] == "pot"
    (action,) = plain_editor.actions(path, "misspelt-name")  # It cannot make the file that accepting would need.
    assert plain_editor.edited(path, action.edit.changes[path.as_uri()]) == text.replace("subclassOf", "subClassOf")


def test_a_request_or_a_newer_edit_stops_a_check_that_would_never_end(plain_editor, tmp_path):
    path = plain_editor.open(tmp_path / "slow.ttl", POTS + EMPTYING + "# endless\n")
    plain_editor.wait_until(lambda: plain_editor.history(path))
    assert plain_editor.hover(path, ":P|ot")[0] == "pot"
    plain_editor.type(path, POTS)
    assert plain_editor.codes(path) == []
    assert [bool(each.diagnostics) for each in plain_editor.history(path)] == [True, False, False, False]


def test_an_edit_stops_a_check_that_had_yet_to_begin(plain_editor, tmp_path):
    path = plain_editor.open(tmp_path / "late.ttl", POTS + EMPTYING + "# endless\n# late\n")
    plain_editor.wait_until(lambda: plain_editor.history(path))
    plain_editor.type(path, POTS)
    assert plain_editor.codes(path) == []


def test_an_exception_does_not_end_the_server(plain_editor, tmp_path):
    path = plain_editor.open(tmp_path / "crash.ttl", POTS + "# crash\n")
    assert "the rule unruly failed" in plain_editor.diagnostic(path, "not-checked").message
    with pytest.raises(JsonRpcException, match="KeyError"):
        plain_editor.ask(types.CODE_ACTION_RESOLVE, types.CodeAction("made up", data={"no": "uri"}))
    unopened = types.HoverParams(types.TextDocumentIdentifier("untitled:1"), types.Position(0, 0))
    assert plain_editor.ask(types.TEXT_DOCUMENT_HOVER, unopened) is None
    plain_editor.type(path, POTS + EMPTYING)
    assert plain_editor.codes(path) == ["empty-class"]


def test_the_end_of_input_without_shutdown_gives_status_1():
    assert spawn([*COMMAND, "server", "--stdio"], cwd=REPOSITORY) == (1, "", "")


def test_only_the_server_needs_pygls():
    script = """
import sys
sys.modules["pygls"] = sys.modules["lsprotocol"] = None
import owl_xlite, owl_xlite.cli.watch
from owl_xlite.cli import main
[getattr(owl_xlite, name) for name in owl_xlite.__all__]
sys.exit(10 * main(["check", "ontologies/conference-call.ofn"]) + main(["server"]))
"""
    run = spawn([sys.executable, "-c", script], cwd=REPOSITORY)
    assert run.status == 12
    assert "pip install 'owl-xlite[server]'" in run.err
