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
    purpose = ""
    """One line under the title."""
    about_the_survey = True
    outlives_surveys = False
    """Whether it shows the ship as it is today, even while a finalised survey is in hand."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @property
    def needs_room(self) -> bool:
        """Whether the rail should give way."""
        return False

    def refresh(self) -> None:
        """Shows the session as it now is. Never edits, and never overwrites what is being typed."""
        raise NotImplementedError

    def take_focus(self) -> None:
        focus_first(self)

    def reveal(self, finding: Finding) -> None:
        """Goes to the cell that a finding is about, on a page that has one."""

    def step(self, by: int) -> bool:
        """Whether Back or Next has somewhere to go inside the page."""
        return False

    def take_file(self, path: Path) -> bool:
        """Whether a dropped or chosen file has a use here."""
        return False

    def take_files(self, paths: Sequence[Path]) -> bool:
        """Several that were dropped together. Taking one may bring up another page."""
        taken = self.take_file(paths[0])
        if taken and paths[1:]:
            self.session.dropped.emit(paths[1:])
        return taken

    def browse(self, title: str, kinds: str) -> None:
        with self.session.reporting():
            if path := dialogs.file_to_open(self, title, kinds):
                self.take_file(path)


class EnginePage(Page):
    """Shown only for an engine, and, but for the engine's own two pages, only once it has a technical file."""

    @property
    def result(self) -> EngineResult:
        result = self.session.engine
        assert result is not None
        return result

    @property
    def file(self) -> TechnicalFile:
        file = self.result.engine.technical_file
        assert file is not None
        return file

    @property
    def inspection(self) -> Inspection:
        return self.result.inspection


class TablePage(Page):
    """A page that takes a table, whether it is chosen, dropped or pasted."""

    def take_table(self, source: Source) -> None:
        raise NotImplementedError

    def take_file(self, path: Path) -> bool:
        self.take_table(Source.of(path))
        return True

    def take_pasted(self, text: str) -> bool:
        with self.session.reporting():
            self.take_table(Source.pasted(text))
        return True
