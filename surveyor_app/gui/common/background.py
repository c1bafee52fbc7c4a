"""The one way to do long work while the window stays alive."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer

T = TypeVar("T")

_WORKERS = ThreadPoolExecutor(2, "background")


class Job(QObject):
    """Runs one piece of work at a time. Starting another, or cancelling, makes it forget the last."""

    def __init__(self, owner: QObject) -> None:
        super().__init__(owner)
        self._awaited: tuple[Future[Any], Callable[[Future[Any]], object]] | None = None
        self._meanwhile: Callable[[], object] = tuple
        # Polling keeps every Qt call on the window's own thread, and ends by itself with the owner.
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._look)

    @property
    def running(self) -> bool:
        return self._awaited is not None

    def start(
        self, work: Callable[[], T], done: Callable[[Future[T]], object], meanwhile: Callable[[], object] = tuple
    ) -> None:
        """`done` runs on the window's thread, where `result()` gives the value or raises the error."""
        self.cancel()
        self._awaited = _WORKERS.submit(work), done
        self._meanwhile = meanwhile
        self._timer.start()

    def cancel(self) -> None:
        if self._awaited:
            self._awaited[0].cancel()
        self._awaited = None
        self._timer.stop()

    def _look(self) -> None:
        self._meanwhile()
        if self._awaited and self._awaited[0].done():
            future, done = self._awaited
            self.cancel()
            done(future)
