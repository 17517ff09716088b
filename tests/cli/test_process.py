"""The command as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from owl_xlite.findings.registry import built_in_rules
from owl_xlite.reasoning.analysis.redundancy import RedundancyFinder
from owl_xlite.reasoning.budget import Budget
from owl_xlite.reports.report import FORMATS
from owl_xlite.version import VERSION
from tests.cli.support import COMMAND, FAULTY, environment, functional, spawn, write

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals, pipes and signals")
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def imported_by(*arguments):
    program = (
        "import sys, contextlib, owl_xlite.cli\n"
        f"with contextlib.suppress(SystemExit): owl_xlite.cli.main({arguments})\n"
        "print(*sys.modules, file=sys.stderr)"
    )
    status, out, err = spawn([sys.executable, "-c", program])
    assert status == 0
    return out, set(err.split())


def test_version_imports_next_to_nothing():
    out, modules = imported_by("--version")
    assert out in (f"owl-xlite {VERSION} (pure Python)\n", f"owl-xlite {VERSION} (compiled)\n")
    assert not modules & {"owl_xlite.model", "owl_xlite.api", "dataclasses"}


def test_a_plain_check_imports_no_library_that_it_does_not_use():
    out, modules = imported_by("check", "faulty.ofn")
    assert "CatDog" in out
    assert not modules & {"rdflib", "jinja2", "networkx", "pyoxigraph", "bs4", "multiprocessing", "pytest"}
    assert not modules & {"importlib.metadata", "hashlib", "owl_xlite.rules.conventions"}
    assert not modules & {"owl_xlite.reasoning.analysis.repair.plan", "owl_xlite.reasoning.shapes"}


def test_pointing_into_xml_imports_no_network_code():
    program = "import sys, owl_xlite.syntax.formats.rdf.xml_editor; print(*sys.modules)"
    assert not {"urllib.request", "ssl"} & set(spawn([sys.executable, "-c", program])[1].split())


def test_the_rules_that_a_plain_check_does_not_import_are_the_optional_ones():
    assert list(built_in_rules("check", False)) == [
        name for name, one in built_in_rules("check").items() if not one.is_optional
    ]


def test_standard_input_and_an_ascii_locale():
    labelled = functional([*FAULTY, 'AnnotationAssertion(rdfs:label :CatDog "猫犬")'])
    status, out, err = spawn([*COMMAND, "check", "-"], stdin=labelled, PYTHONIOENCODING="ascii")
    assert (status, err) == (1, "")
    assert "猫犬 can never have members" in out


def test_the_same_bytes_under_every_hash_seed():
    write(
        "more.ofn", [*FAULTY, *(f"SubClassOf(:{one} :{other})" for one in "ABCD" for other in "ABCD" if one != other)]
    )
    commands = [["check", ".", "--format", format, "--jobs=1"] for format in FORMATS]
    commands += [["graph", "more.ofn"], ["entails", "more.ofn", "--all-of", "more.ofn", "--unfold"]]
    program = f"from owl_xlite.cli import main\nfor command in {commands}: main(command)"
    first, *others = (spawn([sys.executable, "-c", program], PYTHONHASHSEED=seed, PYTHONUTF8="1") for seed in "012")
    assert (first.status, first.err) == (0, "")
    assert others == [first, first]


def on_a_terminal(*arguments, **variables):
    leader, follower = os.openpty()
    shown = b""
    with subprocess.Popen([*COMMAND, *arguments], stdout=follower, stderr=follower, env=environment(**variables)):
        os.close(follower)
        with suppress(OSError):
            while chunk := os.read(leader, 65536):
                shown += chunk
    os.close(leader)
    return shown.decode()


@posix_only
def test_a_terminal_gets_progress_that_is_erased_and_then_colour():
    progress, _, results = on_a_terminal("check", "faulty.ofn").rpartition("\r\x1b[K")
    assert "reading faulty.ofn" in progress
    assert "\n" not in progress
    assert results.startswith("\x1b[1mfaulty.ofn:")


@posix_only
def test_no_color_is_respected():
    assert on_a_terminal("check", "faulty.ofn", NO_COLOR="1").rpartition("\r\x1b[K")[2].startswith("faulty.ofn:")


@posix_only
def test_only_a_terminal_is_told_how_a_check_into_a_file_ended():
    last_line = spawn([*COMMAND, "check", "faulty.ofn"]).out.splitlines()[-1]
    shown = on_a_terminal("check", "faulty.ofn", "--output", "report.html").rpartition("\r\x1b[K")[2]
    assert shown == f"{last_line} The report is in report.html.\r\n"
    assert spawn([*COMMAND, "check", "faulty.ofn", "--output", "report.html"]) == (1, "", "")


@posix_only
def test_closed_streams_leave_the_exit_status():
    assert spawn(["sh", "-c", "owl-xlite check faulty.ofn >&- 2>&-"]) == (1, "", "")


@posix_only
def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "check", "faulty.ofn"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def interrupted(arguments, send=os.kill):
    """The status and output of a check that gets Ctrl-C once it opens the pipe slow.ofn."""
    os.mkfifo("slow.ofn")
    with (
        subprocess.Popen(
            [*COMMAND, "check", *arguments],
            start_new_session=True,
            # A test run that was started in the background ignores SIGINT, and its children would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            **PIPES,
        ) as process,
        open("slow.ofn", "wb"),
    ):
        send(process.pid, signal.SIGINT)
        # A worker that lived on would hold the output open.
        out, err = process.communicate(timeout=60)
    return process.returncode, out.decode(), err.decode()


@posix_only
def test_ctrl_c_ends_quietly_when_nothing_is_known():
    assert interrupted(["slow.ofn"]) == (130, "", "")


@posix_only
@pytest.mark.parametrize("send", [os.kill, getattr(os, "killpg", None)], ids=["process", "group"])
def test_ctrl_c_leaves_no_worker(send):
    status, _, err = interrupted(["slow.ofn", "clean.ofn", "--jobs", "2"], send)
    assert (status, "Traceback" in err) == (130, False)


@posix_only
def test_ctrl_c_that_misses_the_read_of_a_silent_pipe_is_still_seen():
    # Sent to another thread, the signal is noted but wakes no read, like one that comes just before it.
    program = """
import signal, threading
from owl_xlite.syntax.files.decoding import read_bytes
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
try:
    read_bytes("-")
except KeyboardInterrupt:
    raise SystemExit(130)
"""
    with subprocess.Popen([sys.executable, "-c", program], stdin=subprocess.PIPE) as process:
        assert process.wait(timeout=60) == 130


@posix_only
def test_ctrl_c_prints_the_files_that_were_checked():
    status, out, err = interrupted(["faulty.ofn", "slow.ofn", "clean.ofn", "--jobs", "1"])
    assert (status, "error[empty-class]" in out) == (130, True)
    assert all(f"{name}: not checked, as the run was interrupted" in err for name in ("slow.ofn", "clean.ofn"))


@posix_only
def test_ctrl_c_writes_no_baseline():
    assert interrupted(["faulty.ofn", "slow.ofn", "--jobs", "1", "--write-baseline", "new.json"]) == (130, "", "")
    assert not os.path.exists("new.json")


def test_ctrl_c_during_reasoning_prints_the_errors_and_leaves_the_rest_undecided(cli, monkeypatch):
    find = RedundancyFinder.find
    monkeypatch.setattr(RedundancyFinder, "find", lambda *given: signal.raise_signal(signal.SIGINT) or find(*given))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        run = cli("check", "faulty.ofn")
    finally:
        signal.signal(signal.SIGINT, before)
    assert run.status == 130
    assert "error[empty-class]" in run.out
    assert "undecided, because the run was interrupted" in run.out
    assert not Budget.is_interrupted


@pytest.mark.skipif(not os.path.exists("/dev/stdout"), reason="there is no /dev/stdout")
def test_an_output_that_is_a_descriptor_is_appended_to(tmp_path):
    write(tmp_path / "a.ofn", ["SubClassOf(:A :B)"])
    with write(tmp_path / "log", "kept\n").open("a") as log:
        subprocess.run([*COMMAND, "check", "a.ofn", "-o", "/dev/stdout"], cwd=tmp_path, stdout=log, check=True)
        print("after", file=log)
    assert (tmp_path / "log").read_text() == "kept\nNo findings. The one axiom was decided.\nafter\n"
