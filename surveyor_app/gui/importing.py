"""Reading a table for the window: where the file is ambiguous, the user is asked."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import Ambiguous
from surveyor_app.domain.language import tr
from surveyor_app.gui import dialogs
from surveyor_app.services.importing import Imported, ReadOptions

T = TypeVar("T")


def read_asking(parent: QWidget, read: Callable[[ReadOptions], Imported[T]]) -> Imported[T] | None:
    """None if the user gives up."""
    options = ReadOptions()
    while True:
        try:
            return read(options)
        except Ambiguous as doubt:
            answer = dialogs.choose(parent, tr("Which is meant?"), str(doubt), [c.label for c in doubt.choices])
            if answer is None:
                return None
            options = options.given(doubt.choices[answer].option, doubt.choices[answer].value)
