"""One writer to a ship file. The system drops the lock with its process, so a crash leaves none in force."""

import errno
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from surveyor_app.domain.values.language import tr

if sys.platform == "win32":
    import msvcrt

    def _lock(handle: int) -> None:
        msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
else:
    import fcntl

    def _lock(handle: int) -> None:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)


class WriteLock:
    """A file beside the ship, which is there only while the ship is open or after a crash."""

    def __init__(self, ship: Path) -> None:
        real = ship.resolve()
        self._path = real.with_name(f".{real.name}.lock")
        self._handle: int | None = None
        self.left_behind = False
        """Whether the last writer never closed the ship."""

    def take(self) -> str:
        """Gives the reason if it cannot be had."""
        try:
            existed, handle = self._path.exists(), os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError:
            return tr("Its folder or drive cannot be written to.")
        try:
            _lock(handle)
            # The holder before may have removed the file between our opening and our locking it.
            if not os.path.samestat(os.fstat(handle), self._path.stat()):
                raise FileNotFoundError
        except OSError as error:
            os.close(handle)
            unsupported = error.errno in (errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS)
            return (
                tr("Its drive cannot lock files.")
                if unsupported
                else tr("It is open in another window, on this computer or another.")
            )
        self._handle, self.left_behind = handle, existed
        return ""

    def release(self) -> None:
        if self._handle is None:
            return
        steps: list[Callable[[], None]] = [self._path.unlink, partial(os.close, self._handle)]
        self._handle = None
        # Windows removes a file only once nobody has it open. Elsewhere it must go while it is still locked.
        for step in steps[:: -1 if sys.platform == "win32" else 1]:
            with suppress(OSError):
                step()
