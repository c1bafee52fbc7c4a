"""The lock that allows only one writer for a ship file.

The operating system drops the lock when its process ends, so a crash never leaves a ship locked.
"""

import errno
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app.domain.values.language import tr

if TYPE_CHECKING:
    from filelock import BaseFileLock

_LOCKING_NOT_SUPPORTED = (errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS)


class WriteLock:
    """Locks a file beside the ship file. That file exists only while the ship is open, or after a crash."""

    def __init__(self, ship: Path) -> None:
        real_path = ship.resolve()
        self._path = real_path.with_name(f".{real_path.name}.lock")
        self._lock: BaseFileLock | None = None
        self.left_behind = False
        """True if the last writer never closed the ship."""

    def take(self) -> str:
        """Take the lock without waiting. Return the reason if that fails, and an empty text if it succeeds."""
        # Imported here, because a start with no ship does not need it.
        from filelock import FileLock, Timeout

        # A ship may be opened on one thread and closed on another, so the lock must not belong to a thread.
        # A "soft" lock is only a marker file, which a crash on another computer would leave in force.
        lock = FileLock(self._path, blocking=False, thread_local=False, fallback_to_soft=False)
        try:
            file_existed = self._path.exists()
            lock.acquire()
        except Timeout:
            return tr("It is open in another window, on this computer or another.")
        except OSError as error:
            if error.errno in _LOCKING_NOT_SUPPORTED:
                return tr("Its drive cannot lock files.")
            return tr("Its folder or drive cannot be written to.")
        self._lock = lock
        self.left_behind = file_existed
        return ""

    def release(self) -> None:
        """Give up the lock and remove its file. Do nothing if the lock was not taken."""
        if self._lock is None:
            return
        # On Linux and macOS filelock leaves the file. It must be removed while it is still locked, or we could remove
        # the next writer's file. Windows refuses to remove an open file; there filelock removes it after closing it.
        with suppress(OSError):
            self._path.unlink()
        with suppress(OSError):
            self._lock.release()
        self._lock = None
