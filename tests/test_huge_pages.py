"""The allocator of the compiled build, in a process of its own."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("owl_xlite.cli.huge_pages", reason="only the compiled build for Linux has it")
pytestmark = pytest.mark.skipif(
    not Path("/sys/kernel/mm/transparent_hugepage").exists(), reason="the kernel has no transparent huge pages"
)

SCRIPT = r"""
import json, re, resource
from owl_xlite.cli.process import run_as_process

def is_advised(value):
    pattern = r"(?ms)^([0-9a-f]+)-([0-9a-f]+) .*?^VmFlags:(.*?)$"
    mappings = re.findall(pattern, open("/proc/self/smaps").read())
    middle = id(value) + len(value) // 2
    return next("hg" in flags for start, end, flags in mappings if int(start, 16) <= middle < int(end, 16))

def piece(number):
    return number.to_bytes(4) * 100

def depth(steps):
    return steps and 1 + depth(steps - 1)

def command():
    early = b"x" * (8 << 20)
    found = {"early table": is_advised(early)}
    pieces = [piece(number) for number in range(200_000)]
    late = b"x" * (8 << 20)
    found |= {"first": is_advised(pieces[0]), "last": is_advised(pieces[-1]), "late table": is_advised(late)}
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    del pieces[20_000:]
    pieces += map(piece, range(20_000, 200_000))
    found["reused"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < 1.1 * peak
    found["intact"] = depth(900) == 900 and all(value == piece(number) for number, value in enumerate(pieces))
    print(json.dumps(found))
    return 0

run_as_process(command)
"""


@pytest.mark.parametrize("limit", ["unlimited", "4000000"])
def test_only_a_large_heap_with_no_limit_asks_for_huge_pages_and_freed_memory_is_used_again(limit):
    command = ["sh", "-c", f'ulimit -v {limit} && exec "$@"', "sh", sys.executable, "-c", SCRIPT]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert found == {
        "early table": False,
        "first": False,
        "last": limit == "unlimited",
        "late table": limit == "unlimited",
        "reused": True,
        "intact": True,
    }
