"""Empty pages, each of which says what to do next."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QPushButton

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage, Page
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.measurement.measurement_page import MEASUREMENT_FILES, import_into_measurement
from surveyor_app.gui.measurement.my_instruments import InstrumentsDialog
from surveyor_app.gui.survey.survey_page import start_survey
from surveyor_app.gui.technical_file.file_page import load_into_engine, open_editor
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, panel, row
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.monitoring import log_search


class _EmptyPage(Page):
    def show_advice(self, title: str, text: str, *actions: QPushButton) -> None:
        """Put a title, a text and buttons in the middle of the page."""
        advice = panel(column(label(title, "title"), label(text, "lead"), row(*actions, None), gap=16))
        advice.setFixedWidth(660)
        self.setLayout(column(None, row(None, advice, None), None, None))

    def refresh(self) -> None:
        """Do nothing, because the text of the page never changes."""


class NoSurvey(_EmptyPage):
    """Offers to start a survey, in place of a page that needs one."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.show_advice(
            tr("No survey is in hand"),
            tr("A survey holds what is seen on one visit: the documents, the checklist and any measurement."),
            button(tr("Start a survey…"), lambda: start_survey(self, session), "plus", "primary"),
        )


class NoTechnicalFile(_EmptyPage, EnginePage):
    """Offers to load or type the technical file, in place of a page that needs it."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        title = tr("Load the technical file")
        self.show_advice(
            tr("This engine has no technical file yet"),
            tr(
                "It gives the rating, and the components, settings and operating values that are approved. Load "
                "the maker's PDF to have them proposed from its text, load a workbook, or type them in from the paper."
            ),
            button(f"{title}…", lambda: self.browse(title, dialogs.TECHNICAL_FILES), "file-import-outline", "primary"),
            button(tr("Type it in"), partial(open_editor, self), "pencil-outline"),
        )

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True


class NothingToSurvey(_EmptyPage, EnginePage):
    """Says that the engine is exempt, in place of a page that has nothing to judge for it."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.show_advice(
            tr("This engine is exempt"),
            tr(
                "Regulation 13 does not apply to it, so it is not surveyed. All that was entered for it is kept, and "
                "is shown again if the exemption goes. The reason is on the engine's Regulation 13 tab."
            ),
            button(tr("Go to the engine"), self._go_to_the_engine, "engine-outline", "primary"),
        )

    def _go_to_the_engine(self) -> None:
        self.session.go(Place("engine", self.result.engine.id))


class NoMeasurement(_EmptyPage, EnginePage):
    """Offers the ways to begin a measurement on board."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._build()

    def _build(self) -> None:
        title = tr("Import a test sheet or readings")
        self.show_advice(
            tr("No measurement on this engine"),
            tr(
                "Most surveys need none. The simplified measurement of 6.3 is used in place of the parameter check,"
                " or to show that an engine with a deviation still keeps its limit. So is direct monitoring by "
                "6.4, on a ship that is approved for it."
            ),
            button(tr("Begin a measurement"), self._begin, "plus", "primary"),
            button(tr("Use monitoring logs"), self._begin_monitoring, "chart-timeline-variant"),
            button(f"{title}…", lambda: self.browse(title, MEASUREMENT_FILES), "file-import-outline"),
        )

    def _begin(self) -> None:
        self.session.apply(measurement_edits.begin(self.inspection, self.session.result.survey, self.file))

    def _begin_monitoring(self) -> None:
        self.session.apply(log_search.begin(self.inspection, self.session.result.survey, self.file))

    def take_file(self, path: Path) -> bool:
        import_into_measurement(self, path)
        return True


class NoTest(NoMeasurement):
    """Offers the ways to begin a chapter 5 test."""

    def _build(self) -> None:
        title = tr("Import a test sheet or readings")
        self.show_advice(
            tr("No chapter 5 test yet"),
            tr(
                "Enter the test that you witness, or a parent engine's readings to check the maker's figures. It "
                "gets no allowance."
            ),
            button(tr("Begin a test"), self._begin, "plus", "primary"),
            button(f"{title}…", lambda: self.browse(title, MEASUREMENT_FILES), "file-import-outline"),
        )


class CertificationPage(_EmptyPage):
    """Switches between the surveys and the certification work."""

    about_the_survey = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._switch = button("", lambda: session.certify(not session.certifying), "swap-horizontal", "primary")
        self.show_advice(
            tr("Certification work"),
            tr(
                "Pre-certification tests by chapter 5, families and groups, and the forms of appendices I and V. "
                "It uses the same engines and technical files, and changes no survey."
            ),
            self._switch,
            button(tr("Analyser checks…"), lambda: InstrumentsDialog(self, session.today()).run(), "toolbox-outline"),
        )

    def refresh(self) -> None:
        if self.session.certifying:
            self._switch.setText(tr("Back to the surveys"))
        else:
            self._switch.setText(tr("Open the certification work"))
