"""The local log of errors that nobody expected."""

import sys
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from surveyor_app import __version__
from surveyor_app.domain.values.language import tr
from surveyor_app.services.user_data import preferences

_MOST_BYTES = 1_000_000


def log_path() -> Path:
    return preferences.made_folder() / "errors.log"


def record(error: BaseException) -> str:
    """Gives what to tell the user. A traceback has no values in it, and so no password."""
    with suppress(OSError):
        if log_path().exists() and log_path().stat().st_size > _MOST_BYTES:
            log_path().replace(log_path().with_suffix(".old"))
    with suppress(OSError), log_path().open("a", encoding="utf-8", errors="replace") as log:
        log.write(f"\n{datetime.now():%Y-%m-%d %H:%M:%S} NOx Surveyor {__version__} on {sys.platform}\n")
        log.writelines(traceback.format_exception(error))
    return tr(
        "The program met an error of its own, and the last action may not have been carried out. What was saved "
        "is safe. The details are in {path}.",
        path=log_path(),
    )
