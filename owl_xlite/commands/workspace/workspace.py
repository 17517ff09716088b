"""An ontology that stays loaded: many questions, and changes in between."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Self, TypedDict, TypeGuard, Unpack, cast, overload

from owl_xlite.arguments import checking_arguments
from owl_xlite.commands.workspace.turns import Turns
from owl_xlite.errors import ArgumentError, InputError, OwlXliteError
from owl_xlite.findings.finding import Severity
from owl_xlite.findings.registry import UNDECIDED, rules_of
from owl_xlite.model.ontology import Ontology
from owl_xlite.model.term import forget_unused_terms
from owl_xlite.project.configuration import read_configuration
from owl_xlite.project.options import Options, Profile, SharedOptions
from owl_xlite.reasoning.datatypes.sets import forget_intersections
from owl_xlite.reasoning.incremental.recalling import Memory, RecallingReasoner
from owl_xlite.syntax.files.writing import FilePath
from owl_xlite.syntax.imports.kept_files import KeptFiles
from owl_xlite.syntax.imports.library import Library
from owl_xlite.syntax.load import Source, parse_object

if TYPE_CHECKING:
    from owl_xlite.commands.classify.placing import Placement
    from owl_xlite.commands.classify.result import Classification
    from owl_xlite.commands.entails import Entailment
    from owl_xlite.commands.query.result import Answers
    from owl_xlite.commands.workspace.loaded import Loaded
    from owl_xlite.reports.report import Report
    from owl_xlite.syntax.render import Names

Unsaved = Mapping[Any, str | None]
"""By path. A type checker would refuse a dict with keys of one kind where several kinds are allowed."""


_ERRORS = ("inconsistent-ontology", "empty-class", "empty-property", "unresolved-import", "missing-value", UNDECIDED)
"""The rules that can do with kept answers. The others also use what the engines learn while they find those."""


class CheckOptions(TypedDict, total=False):
    """The keywords that `owl_xlite.check` has too. None stands for the default."""

    select: Iterable[str] | None
    extend_select: Iterable[str] | None
    ignore: Iterable[str] | None
    profile: Profile | None
    severities: Mapping[str, Severity] | None
    namespaces: Iterable[str] | None
    baseline: FilePath | None
    with_imports: bool | None
    with_repair: bool | None
    data: Source | Sequence[Source] | None
    closed_world: bool | None
    since: str | None


class WorkspaceOptions(SharedOptions, CheckOptions, total=False):
    """All the keywords of a workspace."""


class Workspace:
    """An ontology that is read once, and answers what the functions of the same names do.

    It sees no change to its files or its graph until `refresh`. Calls from several threads take turns.

    >>> with Workspace("ontologies/conference-call.ofn") as calls:
    ...     [calls.entails(f"ConferenceCall SubClassOf {name}").holds for name in ("Call", "Nothing")]
    [True, True]
    """

    @checking_arguments
    def __init__(
        self,
        source: Source,
        *more: Source,
        config: FilePath | None = None,
        unsaved: Unsaved | None = None,
        **options: Unpack[WorkspaceOptions],
    ) -> None:
        """Reads the ontology with its imports, and raises `InputError` if it cannot.

        Args:
            source: A file, an `rdflib.Graph` or an owlready2 ontology.
            *more: Further sources. With these, or with a folder, the workspace can only `check`, and reads then.
            config: A configuration file, which the other arguments override. `refresh` reads it again.
            unsaved: As for `refresh`.
            **options: Those of `SharedOptions`, and defaults for those of `check`.
        """
        given: dict[str, Any] = {**options}
        own = {name: given.pop(name) for name in CheckOptions.__annotations__ if name in given}
        shared = cast(SharedOptions, given)
        self._open([source, *more], lambda: (read_configuration(config) if config else Options()).given(shared, **own))
        self.refresh(unsaved)

    @classmethod
    def configured(cls, sources: Sequence[Source], options: Callable[[], Options]) -> Self:
        """For the commands, which have their options already. It reads nothing yet; each `refresh` calls `options`."""
        workspace = cls.__new__(cls)
        workspace._open(sources, options)
        return workspace

    @classmethod
    def for_one_question(cls, sources: Sequence[Source], options: Options) -> Self:
        """It keeps no parsed file, so that the reasoner has their memory, and leaves nothing to be worked out later."""
        workspace = cls.configured(sources, lambda: options)
        workspace._kept = None
        return workspace

    def _open(self, sources: Sequence[Source], options: Callable[[], Options]) -> None:
        self._sources = list(sources)
        self._configure = options
        self._configuration: Options | None = None
        self._turns = Turns()
        self._kept: KeptFiles | None = KeptFiles()
        self._loaded: Loaded | InputError | None = None
        self._memory = Memory()
        self._files: dict[str, None] = {}
        self._is_closed = False

    # Questions

    @checking_arguments
    def check(self, *, fix: bool = False, jobs: int = 1, **options: Unpack[CheckOptions]) -> "Report":
        """As `owl_xlite.check`. The options override those of the workspace, for this call.

        After a change, a check for errors alone is far quicker than a whole one. A workspace that stays open checks
        in its own process, whatever `jobs` says.
        """
        for name in options.keys() - CheckOptions.__annotations__.keys():
            raise ArgumentError(f"got an unexpected keyword argument {name!r}")
        with self._turn():
            chosen = replace(self._options.given({}, **options), with_spans=True)
            if options.get("closed_world") and not chosen.data:
                raise OwlXliteError("closed_world is about data, so give some with data=")
            checked = partial(self._checked, chosen, jobs)
            report = self._fixed(checked, chosen) if fix else checked()
            self._files.update(dict.fromkeys(report.files))
        if not report.ontologies:
            raise report.errors[0]
        return report

    @checking_arguments
    def entails(
        self, axiom: str | None = None, *, all_of: Source | None = None, finite: bool = False, explanations: int = 1
    ) -> "Entailment":
        """As `owl_xlite.entails`. The `counterexample` and `missing` of a no are worked out when first read."""
        if (axiom is None) == (all_of is None):
            raise ArgumentError("give either axiom or all_of")
        if explanations < 1:
            raise OwlXliteError("explanations must be a positive whole number")
        if explanations > 1 and finite:
            raise OwlXliteError("only one explanation can be given for finite models")
        with self._turn():
            if all_of is None:
                return self._load().entails(axiom or "", finite, explanations)
            return self._load().entails_all(all_of, finite, explanations)

    @overload
    def classify(
        self, *, of: None = None, output: FilePath | None = None, property_values: bool = False
    ) -> "Classification": ...
    @overload
    def classify(self, *, of: str, output: None = None) -> "Placement": ...
    @overload
    def classify(
        self, *, of: str | None, output: FilePath | None, property_values: bool
    ) -> "Classification | Placement": ...
    @checking_arguments
    def classify(
        self, *, of: str | None = None, output: FilePath | None = None, property_values: bool = False
    ) -> "Classification | Placement":
        """As `owl_xlite.classify`."""
        from owl_xlite.commands.classify.command import classification_of
        from owl_xlite.syntax.formats.writers import syntax_for

        if of is not None and output is not None:
            raise ArgumentError("give either of or output")
        if of is not None and property_values:
            raise ArgumentError("give either of or property_values")
        syntax_for(output or "")  # A bad name should not cost a reading.
        with self._turn():
            return classification_of(
                self._load().ontology, self._options, of=of, output=output, property_values=property_values
            )

    @checking_arguments
    def query(self, sparql: str | os.PathLike[str]) -> "Answers":
        """As `owl_xlite.query`."""
        from owl_xlite.commands.query.command import read_query

        paths = [] if isinstance(sparql, str) else [os.fspath(sparql)]
        path, text = ("query", sparql) if isinstance(sparql, str) else (paths[0], read_query(paths[0]))
        with self._turn():
            loaded = self._load()
            return replace(loaded.query(text, path), files=(*self._options.files_of(loaded.ontology), *paths))

    # What is loaded

    @property
    def ontology(self) -> Ontology:
        """As a rule sees it in `RuleContext`. It must not be changed, and `refresh` puts another in its place."""
        with self._turn(cancellable=False):
            return self._load().ontology

    @property
    def names(self) -> "Names":
        """How the ontology's entities and axioms are shown, as in `RuleContext`."""
        with self._turn(cancellable=False):
            return self._load().vocabulary.names

    @property
    def files(self) -> tuple[str, ...]:
        """The paths that were read since the last `refresh`, with catalogs and the files that could not be read."""
        return tuple(self._files.copy())

    # Changes

    @checking_arguments
    def refresh(self, unsaved: Unsaved | None = None) -> None:
        """Takes in what has changed in the files or the graph. Only the files that changed are parsed.

        If the ontology cannot be read any more, this and every question raise `InputError` until a later refresh can.

        Args:
            unsaved: By path, text that stands in for the file from now on, or None to go back to the file.
        """
        texts = {_path_of_text(path): text for path, text in (unsaved or {}).items()}
        with self._turn(cancellable=False):
            self._refresh(texts)

    def cancel(self) -> None:
        """From any thread: makes the questions that are running or waiting raise `Cancelled`. Later ones go ahead."""
        self._turns.cancel()

    def close(self) -> None:
        """Gives the memory back, once a running call has ended. The results that it gave stay usable."""
        with self._turns.taken(cancellable=False):
            self._unload()
            self._is_closed, self._kept, self._sources = True, None, []
            self._configure, self._configuration, self._memory = Options, None, Memory()
            forget_intersections()
            gc.collect()
            forget_unused_terms(now=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    @contextmanager
    def _turn(self, *, cancellable: bool = True) -> Iterator[None]:
        with self._turns.taken(cancellable=cancellable):
            if self._is_closed:
                raise OwlXliteError("the workspace is closed")
            yield

    @property
    def _options(self) -> Options:
        if self._configuration is None:
            self._configuration = replace(self._configure(), checkpoint=self._turns.checkpoint if self._kept else None)
        return self._configuration

    def _refresh(self, unsaved: Mapping[str, str | None]) -> None:
        self._unload()
        self._configuration, self._files = None, {}
        if self._kept:
            self._kept.refresh(unsaved)
            forget_intersections()
            for source in (*self._sources, *self._options.data):
                if not _is_path(source):
                    self._kept.objects[id(source)] = parse_object(source, frozen=True)
        if len(self._sources) == 1 and not any(_is_path(one) and os.path.isdir(one) for one in self._sources):
            self._load()

    def _unload(self) -> None:
        loaded, self._loaded = self._loaded, None
        if loaded and not isinstance(loaded, InputError):
            loaded.retire()

    def _load(self) -> "Loaded":
        from owl_xlite.commands.workspace.loaded import Loaded

        if len(self._sources) > 1:
            raise OwlXliteError("a workspace of several sources can only check; open one for the ontology to ask")
        if self._loaded is None:
            source, options = self._sources[0], self._options
            library = (
                Library([os.fsdecode(source)] if _is_path(source) else [], store=self._kept) if self._kept else None
            )
            try:
                ontology = options.load(source, library=library)
            except InputError as error:
                self._loaded = copy(error)  # The original's traceback holds on to all that was read.
                self._files.update(dict.fromkeys([error.path, *options.files_of()]))
                raise
            self._loaded = (
                Loaded(ontology, options, self._turns, self._memory) if self._kept else Loaded(ontology, options)
            )
            self._files.update(dict.fromkeys(options.files_of(ontology)))
        if isinstance(self._loaded, InputError):
            raise copy(self._loaded)
        return self._loaded

    def _checked(self, options: Options, jobs: int) -> "Report":
        from owl_xlite.commands.check import check_sources, context_afresh
        from owl_xlite.rules.context import RuleContext

        if self._kept is None:
            return check_sources(self._sources, options, jobs)
        reasoners: list[RecallingReasoner] = []

        def context_of(source: Source, options: Options, library: Library) -> RuleContext:
            if options.data or len(self._sources) > 1 or library.folders:
                return context_afresh(source, options, library)
            loaded = self._load()
            context, rules = RuleContext(loaded.ontology, options), rules_of("check", options.names_rules)
            if reasoning := {name for name in rules if rules[name].reasons and options.runs(name)}:
                recalls = reasoning.issubset(_ERRORS) and not options.with_repair
                if recalls:
                    loaded.lend_engines()
                reasoners.append(self._memory.reasoner_for(context.ontology, options.budget(), recalls=recalls))
                context.reasoner = reasoners[-1]
            return context

        report = check_sources(self._sources, options, store=self._kept, context_of=context_of)
        self._turns.checkpoint()
        for reasoner in reasoners:
            self._memory.retire(reasoner)
        return report

    def _fixed(self, checked: Callable[[], "Report"], options: Options) -> "Report":
        from owl_xlite.commands.fix import fixed_and_checked

        if self._kept is None:
            return fixed_and_checked(checked, options)
        if self._kept.unsaved:
            raise OwlXliteError("fix edits the files on disk, so it cannot go with unsaved text")

        def refreshed_and_checked() -> "Report":
            self._refresh({})
            return checked()

        return fixed_and_checked(refreshed_and_checked, options)


def _is_path(source: object) -> TypeGuard[FilePath]:
    return isinstance(source, str | os.PathLike)


def _path_of_text(path: object) -> str:
    if not _is_path(path) or "\0" in os.fsdecode(path):
        raise ArgumentError(f"the keys of unsaved must be paths, not {path!r:.60}")
    return os.fsdecode(path)
