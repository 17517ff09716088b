"""The open files, and the order of the work on them.

One worker thread does all reading and reasoning, a step at a time. Edits arrive and results are published on the event
loop, so a result is published only if no edit came after the text that it is about.
"""

import asyncio
import logging
import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from owl_xlite.commands.workspace.workspace import Workspace
from owl_xlite.errors import Cancelled, OwlXliteError
from owl_xlite.project.watching import SECONDS_BETWEEN_LOOKS
from owl_xlite.server.diagnostics import of_error
from owl_xlite.server.open_file import Checked, OpenFile, Step

T = TypeVar("T")
_SECONDS_BETWEEN_CANCELS = 0.05


class Session:
    def __init__(self, server: LanguageServer, fetch_imports: bool) -> None:
        self.files: dict[str, OpenFile] = {}
        """By URI."""
        self._server = server
        self._fetch_imports = fetch_imports
        self._worker = ThreadPoolExecutor(1)
        self._turns = count(1)
        self._running: tuple[Workspace, Future[Any]] | None = None
        self._news = asyncio.Event()
        self._tasks: list[asyncio.Task[None]] = []

    def open(self, item: types.TextDocumentItem) -> None:
        """Text that has no path has no configuration or imports either, and is left alone."""
        if path := to_fs_path(item.uri):
            self._tasks = self._tasks or [asyncio.create_task(self._work()), asyncio.create_task(self._watch())]
            self.files[item.uri] = OpenFile(item, path, self._server.workspace.position_codec, self._fetch_imports)
            self.changed(self.files[item.uri])

    def close(self, file: OpenFile) -> None:
        del self.files[file.uri]
        self.changed(file)
        self._worker.submit(file.workspace.close)
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(file.uri, []))

    def changed(self, file: OpenFile) -> None:
        """A file that is yet to be read may turn out to import it."""
        for other in self.files.values():
            if file.real_path in other.closure or other.step is Step.READ:
                self._restart(other)
        self._restart(file)

    def saved(self, file: OpenFile) -> None:
        """It may be what another file's missing import means."""
        for other in self.files.values():
            if other is not file and other.view and other.view.ontology.unresolved:
                self._restart(other)

    def stop(self) -> None:
        if self._running:
            self._running[0].cancel()
        self._worker.shutdown(wait=False, cancel_futures=True)

    async def past(self, step: Step, file: OpenFile) -> None:
        while file.step <= step and self.files.get(file.uri) is file:
            await self._news.wait()

    async def answer(self, job: Callable[[], T]) -> T:
        """Somebody waits for it, so it goes before the check, whose step is then taken again."""
        self._interrupt()
        return await asyncio.wrap_future(self._worker.submit(job))

    def _restart(self, file: OpenFile) -> None:
        file.step, file.turn, file.checked = Step.READ, next(self._turns), Checked()
        self._interrupt()
        self._announce()

    def _interrupt(self) -> None:
        if self._running:
            _cancel_until_done(*self._running)

    def _announce(self) -> None:
        self._news.set()
        self._news = asyncio.Event()

    async def _watch(self) -> None:
        """The files that are not open: imports, catalogs, the configuration and its baseline."""
        while True:
            await asyncio.sleep(2 * SECONDS_BETWEEN_LOOKS)
            opened = {file.real_path for file in self.files.values()}
            for file in self.files.values():
                if file.step > Step.READ and not opened.issuperset(file.watch.changed()):
                    self._restart(file)

    async def _work(self) -> None:
        """Every file gets its errors before any gets its redundancy, and among equals the last edited goes first."""
        while True:
            waiting = [file for file in self.files.values() if file.step is not Step.DONE]
            if not waiting:
                await self._news.wait()
                continue
            await self._take_step(min(waiting, key=lambda file: (max(file.step, Step.ERRORS), -file.turn)))
            self._running = None
            self._announce()

    async def _take_step(self, file: OpenFile) -> None:
        step, turn = file.step, file.turn
        try:
            if step is Step.READ:
                texts = {one.real_path: one.lines.text for one in self.files.values()}
                uris = {one.real_path: one.uri for one in self.files.values()}
                file.view = await self._as_step(file, partial(file.read, texts, uris))
                checked = Checked()
            else:
                assert file.view is not None
                checked = await self._as_step(file, partial(file.check, step, file.view))
        except Cancelled:
            return
        except Exception as error:
            if file.turn == turn:
                file.step, file.has_error = Step.DONE, True
                self._publish(file, of_error(_for_users(error), file.path, file.lines))
                self._log(file, "It was not checked.")
            return
        if file.turn != turn:
            return
        file.step, file.checked = Step(step + 1), replace(checked, repair=checked.repair or file.checked.repair)
        if step is not Step.READ or file.has_error:
            self._publish(file, [one.diagnostic for one in checked.shown])
        file.has_error = False
        if file.step is Step.DONE:
            self._log(file, checked.summary)

    async def _as_step(self, file: OpenFile, job: Callable[[], T]) -> T:
        step = self._worker.submit(job)
        self._running = file.workspace, step
        return await asyncio.wrap_future(step)

    def _publish(self, file: OpenFile, diagnostics: list[types.Diagnostic]) -> None:
        params = types.PublishDiagnosticsParams(file.uri, diagnostics, file.version)
        self._server.text_document_publish_diagnostics(params)

    def _log(self, file: OpenFile, summary: str) -> None:
        message = f"{os.path.basename(file.path)}, version {file.version}: {summary}"
        self._server.window_log_message(types.LogMessageParams(types.MessageType.Log, message))


def _cancel_until_done(workspace: Workspace, step: Future[Any]) -> None:
    """Once is not enough: the step may still be on its way to the workspace, which lets later calls go ahead."""
    if not step.done():
        workspace.cancel()
        asyncio.get_running_loop().call_later(_SECONDS_BETWEEN_CANCELS, _cancel_until_done, workspace, step)


def _for_users(error: Exception) -> OwlXliteError:
    if isinstance(error, OwlXliteError):
        return error
    logging.getLogger(__name__).error("The check failed.", exc_info=error)
    return OwlXliteError(f"this is a fault in owl-xlite or in a plugin, not in your input: {error!r}")
