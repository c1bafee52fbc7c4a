"""The local log of unexpected errors."""

from contextlib import closing
from pathlib import Path

from surveyor_app.domain.values.language import tr
from surveyor_app.services.user_data import preferences


def log_path() -> Path:
    return preferences.made_folder() / "errors.log"


def record(error: BaseException) -> str:
    """Log the error's traceback, and return the message for the user.

    A traceback holds no values of variables, so no password can reach the log.
    """
    # Imported here, so that a run without errors does not pay for them.
    import logging

    from surveyor_app.services.user_data.error_log_handler import ErrorLogHandler

    # Unlike a logger from getLogger(), this one has no parent that could also print the error.
    logger = logging.Logger(__name__)
    with closing(ErrorLogHandler(log_path())) as handler:
        logger.addHandler(handler)
        logger.error("Unexpected error", exc_info=error)
    return tr(
        "The program met an error of its own, and the last action may not have been carried out. What was saved "
        "is safe. The details are in {path}.",
        path=log_path(),
    )
