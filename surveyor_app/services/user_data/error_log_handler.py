"""The logging handler that writes the error log."""

import logging
import sys
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from surveyor_app import __version__

_MOST_BYTES = 1_000_000


class ErrorLogHandler(RotatingFileHandler):
    """Appends to the log, and renames a full log to *.old. It never raises or prints an error of its own."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, maxBytes=_MOST_BYTES, backupCount=1, encoding="utf-8", errors="replace", delay=True)
        heading = f"\n%(asctime)s NOx Surveyor {__version__} on {sys.platform}"
        self.setFormatter(logging.Formatter(heading, datefmt="%Y-%m-%d %H:%M:%S"))

    def rotation_filename(self, default_name: str) -> str:
        return str(Path(self.baseFilename).with_suffix(".old"))

    def doRollover(self) -> None:
        """Rename the full log. If that fails, as on Windows while the log is open elsewhere, go on appending to it."""
        with suppress(OSError):
            super().doRollover()

    def handleError(self, record: logging.LogRecord) -> None:
        """Ignore a failure to write. The base class would print a traceback for the user to see."""

    def close(self) -> None:
        with suppress(OSError):
            super().close()
