"""Runs long work on another thread, so that the window still responds. All long work goes through here."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer

T = TypeVar("T")

_WORKERS = ThreadPoolExecutor(2, "background")


def _do_nothing() -> None:
    pass


@dataclass(frozen=True)
class _Work:
    future: Future[Any]
    on_done: Callable[[Future[Any]], object]


class Job(QObject):
    """Runs one piece of work at a time. If it is cancelled or other work is started, its result is ignored."""

    def __init__(self, owner: QObject) -> None:
        super().__init__(owner)
        self._work: _Work | None = None
        self._meanwhile: Callable[[], object] = _do_nothing
        # Polling keeps every Qt call on the window's own thread, and it stops when the owner is deleted.
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._work is not None

    def start(
        self, work: Callable[[], T], done: Callable[[Future[T]], object], meanwhile: Callable[[], object] = _do_nothing
    ) -> None:
        """Run `work` on another thread.

        `done` is then called on the window's thread, where `result()` returns the value or raises the error.
        Until then, `meanwhile` is called on the window's thread many times a second.
        """
        self.cancel()
        self._work = _Work(_WORKERS.submit(work), done)
        self._meanwhile = meanwhile
        self._timer.start()

    def cancel(self) -> None:
        """Stop waiting for the work. Work that has already begun runs to its end."""
        if self._work:
            self._work.future.cancel()
        self._work = None
        self._timer.stop()

    def _poll(self) -> None:
        self._meanwhile()
        work = self._work
        if work and work.future.done():
            self.cancel()
            work.on_done(work.future)
