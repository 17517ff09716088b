"""Run owl-xlite beside other tools, and print a Markdown table of time, memory and empty classes.

tools:
  owl-xlite       owl-xlite check --no-config --format json FILE
  owl-xlite-text  the same with --format text
  robot-elk       robot reason -r ELK -i FILE reduce -r ELK -s true
  robot-hermit    the same with HermiT
  konclude        Konclude classification -w AUTO, on OWL/XML
  rustdl          rustdl.classify_bytes, with its default time limits
  owlready2       load, then sync_reasoner (HermiT)

The last three only classify. ROBOT stops before `reduce` when it finds an empty class,
and ELK ignores what is outside OWL 2 EL. A tool that is absent is skipped with a line
under the table. One that fails or times out on a file is not run on it again.

Nothing is downloaded. ROBOT gets a catalog of the imports. The last three get a copy,
made by ROBOT outside the timed run, if the file has imports or is in a syntax that they
do not read. If no local file holds an import, the peers are not run.

Progress goes to standard error. Runs on Linux and macOS.
"""

import argparse
from pathlib import Path

from table import hardware, heading, memory_of, method, ratios, row, time_of
from tools import NAMES, OURS, OURS_AS_TEXT, Absent, find_tool
from trials import add_run_options, run_trials


def _existing_file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text}: no such file")
    return Path(text)


def _tool_names(text: str) -> list[str]:
    names = [name.strip().lower() for name in text.split(",")]
    if unknown := [name for name in names if name not in NAMES]:
        raise argparse.ArgumentTypeError(f"no tool is called {unknown[0]!r}; choose from {', '.join(NAMES)}")
    return list(dict.fromkeys(names))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", metavar="FILE", nargs="+", type=_existing_file, help="an ontology")
    parser.add_argument("--robot", metavar="JAR", type=_existing_file, help="the path of robot.jar")
    parser.add_argument("--tools", metavar="A,B", type=_tool_names, default=NAMES, help="only these (default: all)")
    add_run_options(parser)
    arguments = parser.parse_args()
    robot = arguments.robot and arguments.robot.absolute()

    tools, skipped = [], []
    for name in arguments.tools:
        try:
            tools.append(find_tool(name, robot))
        except Absent as absent:
            skipped.append(f"Skipped {name}: {absent}.")

    print(heading("file", "tool", "time", "memory", "time ratio", "memory ratio", "empty classes", "notes"))
    base = next((name for name in arguments.tools if name in (OURS, OURS_AS_TEXT)), OURS)
    names = [path.name for path in arguments.files]
    for path in arguments.files:
        shown = path.name if names.count(path.name) == 1 else str(path)
        trials = run_trials([path], tools, arguments.runs, arguments.timeout, robot)
        ours = next((trial for trial in trials if trial.tool.name == base), None)
        for trial in trials:
            figures = time_of(trial), memory_of(trial), *ratios(trial, ours), trial.empty_classes
            print(row(shown, trial.tool.name, *figures, trial.notes), flush=True)
    print(f"\n{method(arguments.runs, base)}")
    print(f"\n{hardware()}")
    if tools:
        print(f"Versions: {', '.join(f'{tool.name} {tool.version}' for tool in tools)}.")
    for line in skipped:
        print(f"\n{line}")


if __name__ == "__main__":
    main()
