"""What every page has in common."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.layout import focus_first


class Page(QWidget):
    """The base class of every page of an open ship."""

    purpose = ""
    """One line under the title."""
    about_the_survey = True
    """Whether the verdict of the survey is shown above the page."""
    outlives_surveys = False
    """Whether the page shows the ship as it is today, even while a finalised survey is chosen."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @property
    def needs_room(self) -> bool:
        """Return whether the rail must be hidden to give the page more room."""
        return False

    def refresh(self) -> None:
        """Show the current data of the session. This must never edit, or overwrite text that is being typed."""
        raise NotImplementedError

    def take_focus(self) -> None:
        """Put the keyboard focus where the user begins on this page."""
        focus_first(self)

    def reveal(self, finding: Finding) -> None:
        """Go to the cell that a finding is about, if the page has such a cell."""

    def step(self, by: int) -> bool:
        """Handle Back (-1) or Next (1) inside the page. Return False if the page has nowhere to go."""
        return False

    def take_file(self, path: Path) -> bool:
        """Use a dropped or chosen file. Return False if the page has no use for it."""
        return False

    def take_files(self, paths: Sequence[Path]) -> bool:
        """Use the first of the dropped files. Return False if the page has no use for it.

        The other files are dropped again, because the first one may bring up another page.
        """
        taken = self.take_file(paths[0])
        if taken and len(paths) > 1:
            self.session.dropped.emit(paths[1:])
        return taken

    def browse(self, title: str, kinds: str) -> None:
        """Ask for a file, and use it as if it had been dropped on the page."""
        with self.session.showing_errors():
            if path := dialogs.file_to_open(self, title, kinds):
                self.take_file(path)


class EnginePage(Page):
    """A page about one engine.

    It is shown only when the engine has a technical file. The engine's own two pages are the exception.
    """

    @property
    def result(self) -> EngineResult:
        """Return the result for the engine that the page shows."""
        result = self.session.engine
        assert result is not None
        return result

    @property
    def file(self) -> TechnicalFile:
        """Return the engine's technical file."""
        file = self.result.engine.technical_file
        assert file is not None
        return file

    @property
    def inspection(self) -> Inspection:
        """Return what the survey has recorded about the engine."""
        return self.result.inspection


class TablePage(Page):
    """A page that takes a table, whether it is chosen, dropped or pasted."""

    def take_table(self, source: Source) -> None:
        """Import the table."""
        raise NotImplementedError

    def take_file(self, path: Path) -> bool:
        self.take_table(Source.from_path(path))
        return True

    def take_pasted(self, text: str) -> bool:
        """Import pasted text as a table. Return True, which tells a grid that the text has been used."""
        with self.session.showing_errors():
            self.take_table(Source.pasted(text))
        return True
