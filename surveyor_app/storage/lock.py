"""One writer to a ship file. The system drops the lock with its process, so a crash leaves none in force."""

from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from surveyor_app.domain.language import tr


class WriteLock:
    def __init__(self, ship: Path) -> None:
        real = ship.resolve()
        self._path = real.with_name(f".{real.name}.lock")
        self._lock = FileLock(self._path, blocking=False, thread_local=False)
        self.left_behind = False
        """Whether the last writer never closed the file."""

    def take(self) -> str:
        """Gives the reason if it cannot be had."""
        try:
            existed = self._path.exists()
            self._lock.acquire()
        except Timeout:
            return tr("It is open in another window, on this computer or another.")
        except (OSError, NotImplementedError):
            return tr("Its folder or drive cannot be written to.")
        self.left_behind = existed
        return ""

    def release(self) -> None:
        if self._lock.is_locked:
            # Windows cannot remove an open file, and removes this one as it is released.
            with suppress(OSError):
                self._path.unlink()
            with suppress(OSError):
                self._lock.release(force=True)
