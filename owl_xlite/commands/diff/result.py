"""The result of `diff`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from owl_xlite.findings.edits import UnstatedAxiom
from owl_xlite.findings.finding import Citation, Finding, Question
from owl_xlite.findings.outcome import require_one_of
from owl_xlite.model.cause import code_of
from owl_xlite.reports.escaping import for_terminal
from owl_xlite.reports.json import as_data
from owl_xlite.reports.outline import outline
from owl_xlite.reports.result import Result
from owl_xlite.reports.style import Style
from owl_xlite.reports.text import citation_lines, detail_lines, entry_lines
from owl_xlite.reports.wording import counted, place

LOST = "lost"
GAINED = "gained"
CLASSES = "classes"
SUBSUMPTIONS = "subsumptions"
_OPEN = {
    LOST: "may be lost",
    GAINED: "may be new",
    CLASSES: "empty or equivalent classes",
    SUBSUMPTIONS: "inferred subsumptions",
}
FAIL_ON = ("lost", "empty", "any")
_MOST_LISTED = 50


@dataclass(frozen=True, slots=True)
class OpenQuestion:
    about: str
    """What the result may lack for it: "lost", "gained", "subsumptions", or "classes" (empty or equivalent)."""
    text: str
    cause: str
    axiom: Citation | None = None
    asked: Question | None = None
    """What `text` says, as data, where one question is asked about many subjects."""


@dataclass(frozen=True)
class Difference(Result):
    formats = ("text", "json", "markdown")
    _json_keys = (
        "old",
        "new",
        "preserved",
        "lost",
        "gained",
        "lost_subsumptions",
        "gained_subsumptions",
        "empty",
        "equivalent",
    )
    lost: tuple[Citation, ...] = ()
    """The axioms of the old version that the new one does not entail."""
    gained: tuple[Citation, ...] = ()
    """The axioms of the new version that the old one does not entail."""
    empty: tuple[Finding, ...] = ()
    """The classes and properties that are empty in the new version only."""
    equivalent: tuple[Finding, ...] = ()
    """The classes that are equivalent in the new version only, where no axiom says so."""
    undecided: tuple[OpenQuestion, ...] = ()
    old: str = field(default="", compare=False)
    new: str = field(default="", compare=False)
    lost_subsumptions: tuple[UnstatedAxiom, ...] = ()
    """Inferred in the old version only. Those that a class inherits from a parent in both versions are left out."""
    gained_subsumptions: tuple[UnstatedAxiom, ...] = ()

    @property
    def preserved(self) -> bool | None:
        """Whether the new version entails all of the old; None when that is undecided."""
        if self.lost:
            return False
        return None if any(question.about == LOST for question in self.undecided) else True

    def passed(self, fail_on: str = "lost") -> bool | None:
        """Whether nothing is lost, nothing became `empty`, or there is not `any` change. None when undecided."""
        require_one_of("fail_on", fail_on, FAIL_ON)
        found, open_about = {
            "lost": (self.lost, [LOST]),
            "empty": (self.empty, [CLASSES]),
            "any": (self.lost + self.gained, [LOST, GAINED]),
        }[fail_on]
        return False if found else None if any(question.about in open_about for question in self.undecided) else True

    def formatted(self, format: str, style: Style) -> str:
        if format != "markdown":
            return super().formatted(format, style)
        from owl_xlite.reports.markdown import comment, prose

        blocks = ["## owl-xlite diff", prose(_summary(self))]
        for title, *body in self._sections(style, None if style.unfold else _MOST_LISTED):
            # No line of a body is backticks alone, so none can close the fence.
            blocks += [prose(title) + ("\n\n" + "\n".join(["```text", *body, "```"]) if body else "")]
        return comment(blocks, style)

    def _as_lines(self, style: Style) -> list[str]:
        lines = [line for section in self._sections(style, None) for line in (*section, "")]
        return [*lines, style.paint("strong", _summary(self))]

    def _sections(self, style: Style, most_axioms: int | None) -> Iterator[list[str]]:
        """Each is a title and the lines under it."""
        old, new = self.old, self.new
        for role, word, title, citations, inferred, file in (
            ("error", LOST, f"in {old}, and no longer entailed by {new}", self.lost, self.lost_subsumptions, old),
            ("good", GAINED, f"in {new}, and not entailed by {old}", self.gained, self.gained_subsumptions, new),
        ):
            if citations:
                listed = citation_lines(citations[:most_axioms], file, style)
                yield [
                    f"{style.paint(role, f'{word}:')} {for_terminal(title)}",
                    *listed,
                    *_rest(citations, most_axioms),
                ]
            if inferred:
                most = None if style.unfold else _MOST_LISTED
                yield [
                    f"{style.paint(role, f'{word} inferences:')} {for_terminal(f'only {file} entails these')}",
                    *(f"  - {for_terminal(one.text)}" for one in inferred[:most]),
                    *_rest(inferred, most),
                ]
        for label, findings in (("newly empty:", self.empty), ("newly equivalent:", self.equivalent)):
            yield from (entry_lines(entry, style, style.paint("warning", label))[:-1] for entry in outline(findings))
        yield from _undecided(self.undecided, style)

    def _as_data(self) -> dict[str, object]:
        undecided = [
            {
                "about": question.about,
                "text": question.text,
                "cause": question.cause,
                "code": code_of(question.cause),
                **(as_data(question.axiom) if question.axiom else {}),
            }
            for question in self.undecided
        ]
        return super()._as_data() | {"undecided": undecided}


def _rest(items: Sequence[object], shown: int | None) -> list[str]:
    return [f"  and {len(items) - shown:,} more (--unfold shows them)"] if shown and items[shown:] else []


def _undecided(questions: tuple[OpenQuestion, ...], style: Style) -> Iterator[list[str]]:
    groups: dict[tuple[str, str], list[OpenQuestion]] = {}
    for question in questions:
        groups.setdefault((question.about, question.cause), []).append(question)
    for (about, cause), group in groups.items():
        title = f"{style.paint('warning', f'undecided ({_OPEN[about]}):')} {for_terminal(cause)}"
        yield [title, *detail_lines(_each_asked_once(group), style)]


def _each_asked_once(questions: list[OpenQuestion]) -> list[tuple[str, list[str]]]:
    details: list[tuple[str, list[str]]] = []
    for question in questions:
        if not question.asked:
            where = f"{place(question.axiom.file, question.axiom.line)}: " if question.axiom else ""
            details.append((where + question.text, []))
            continue
        if not details or details[-1][0] != f"{question.asked.text}:":
            details.append((f"{question.asked.text}:", []))
        details[-1][1].extend(question.asked.subjects)
    return details


def _summary(difference: Difference) -> str:
    if difference == Difference():
        return "Both versions mean the same."
    parts = [f"{counted(len(difference.lost), 'axiom')} lost", f"{len(difference.gained):,} gained"]
    if difference.lost_subsumptions or difference.gained_subsumptions:
        lost, gained = len(difference.lost_subsumptions), len(difference.gained_subsumptions)
        parts.append(f"{counted(lost, 'inferred subsumption')} lost and {gained:,} gained")
    if difference.empty:
        parts.append(f"{counted(len(difference.empty), 'class or property', 'classes or properties')} newly empty")
    if difference.equivalent:
        parts.append(f"{counted(len(difference.equivalent), 'group')} of classes newly equivalent")
    if difference.undecided:
        parts.append(f"{counted(len(difference.undecided), 'question')} undecided")
    verdict = {True: " All that followed before still follows.", False: "", None: " Something may be lost."}
    if difference.empty:
        verdict[True] = " What was said of something that is now empty may hold only because it is empty."
    return f"{', '.join(parts)}.{verdict[difference.preserved]}"
