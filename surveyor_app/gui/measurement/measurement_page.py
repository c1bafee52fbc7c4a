"""The measurement page: the result against its allowances on top, and what it comes from underneath."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.findings.finding import Area, Finding, Severity, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.findings_list import FindingsList
from surveyor_app.gui.measurement.equipment_tab import EQUIPMENT_RULES, EquipmentTab
from surveyor_app.gui.measurement.readings_tab import ReadingsTab, import_readings
from surveyor_app.gui.measurement.result_tab import ResultTab
from surveyor_app.gui.measurement.sheet_tab import SheetTab
from surveyor_app.gui.measurement.working_tab import WorkingTab
from surveyor_app.gui.monitoring.logs_tab import LogsTab
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import TAB, column, focus_first, menu_button, name_tab, panel, row
from surveyor_app.gui.widgets.plots import BarView
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.measurement.allowance_bar import allowance_bar_for
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.table_import import Source

MEASUREMENT_FILES = dialogs.TABLES.replace("(", "(*.toml ").replace(tr("Tables"), tr("Readings and test sheets"))
_LOG_RULES = ("too-few-modes", "mode-not-found", "modes-to-run", "period-chosen", "log-remark", "search-outdated")
_READINGS_RULES = ("too-few-modes", "parameters-missing")
_LOGS_TAB_INDEX = 0


def _is_test_sheet(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def import_into_measurement(page: EnginePage, path: Path) -> None:
    """Load a TOML file as the test sheet, and any other file as a table of readings."""
    if not _is_test_sheet(path):
        import_readings(page, Source.from_path(path))
        return
    if page.session.apply(measurement_edits.import_sheet(page.inspection, page.file, path)):
        page.session.show_message(tr("The test sheet {name} is loaded.", name=path.name))


def _status_text(result: MeasureResult) -> str:
    """Return the verdict and the allowed value.

    For an incomplete measurement that already has a figure, say whether that figure is over the allowed value.
    """
    nox = result.nox_rounded
    allowed = result.allowed_g_kwh
    if result.verdict is not Verdict.INCOMPLETE or nox is None:
        return tr("{verdict}; allowed {value}", verdict=verdict_label(result.verdict), value=allowed)
    status = tr("Provisional") if result.provisional else tr("Not yet valid")
    if result.is_over_allowed:
        return tr("{standing}: over {value}", standing=status, value=allowed)
    return tr("{standing}: within {value}", standing=status, value=allowed)


class MeasurementPage(EnginePage):
    """Shows the NOx figure and its verdict above the tabs of a simplified measurement, or of monitoring."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figure = label(role="title", wrap=False)
        self.status = StateLabel()
        self.bar = BarView()
        self._shown: tuple[str, bool] | None = None
        """The id of the inspection that was last shown, and whether it used monitoring."""
        self._build_tabs()
        actions = {
            tr("Import readings…"): lambda: self.browse(tr("Import readings"), dialogs.TABLES),
            tr("Import a test sheet…"): lambda: self.browse(tr("Import a test sheet"), dialogs.TOML_FILES),
            tr("Remove the measurement…"): self._remove,
        }
        headline = panel(column(None, self.figure, self.status, None, gap=2))
        headline.setMinimumWidth(200)
        top = row(headline, (self.bar, 1), menu_button(tr("Actions"), actions), gap=16)
        self.setLayout(column(top, (self.tabs, 1), gap=0, margins=(24, 8, 24, 12)))

    def _build_tabs(self) -> None:
        self.readings = ReadingsTab(self)
        self.sheet = SheetTab(self)
        self.equipment = EquipmentTab(self)
        self.findings = FindingsList(self.session, per_engine=True)
        self.tabs = QTabWidget()
        self.logs = LogsTab(self)
        self.tabs.addTab(self.logs, tr("Logs"))
        self.tabs.addTab(self.readings, tr("Readings"))
        self.tabs.addTab(self.sheet, tr("Test, fuel and allowances"))
        self.tabs.addTab(self.equipment, tr("Analysers and instruments"))
        self.tabs.addTab(ResultTab(self), tr("Chart and margin"))
        self.tabs.addTab(WorkingTab(self), tr("Working"))
        self._findings_tab = panel(column(self.findings, margins=TAB))
        self.tabs.addTab(self._findings_tab, "")
        self.tabs.currentChanged.connect(self.session.changed)

    @property
    def _has_logs_tab(self) -> bool:
        return self.tabs.isTabVisible(_LOGS_TAB_INDEX)

    def refresh(self) -> None:
        result = self.result.measurement
        assert result is not None
        monitored = bool(result.monitoring)
        to_show = (self.inspection.id, monitored)
        if to_show != self._shown:
            self._shown = to_show
            self._open_first_tab(monitored=monitored)
        if monitored:
            self.logs.search_again_if_outdated()
        self._show_headline(result)
        self._show_findings()
        tab = self.tabs.currentWidget()
        if isinstance(tab, MeasurementTab):
            tab.refresh()

    def _open_first_tab(self, *, monitored: bool) -> None:
        with QSignalBlocker(self.tabs):
            self.tabs.setTabVisible(_LOGS_TAB_INDEX, monitored)
            if monitored:
                self.tabs.setCurrentWidget(self.logs)
            else:
                self.tabs.setCurrentWidget(self.readings)

    def _show_headline(self, result: MeasureResult) -> None:
        figure = tr("No figure yet")
        if result.nox:
            figure = f"{result.nox_rounded} g/kWh"
        status = _status_text(result)
        self.figure.setText(figure)
        self.status.set(VERDICT_STATES[result.verdict], status)
        self.bar.set(allowance_bar_for(result), f"{figure}. {status}")

    def _show_findings(self) -> None:
        self.findings.set([self.result], lambda finding: finding.area is Area.MEASUREMENT)
        findings = self.result.findings_in(Area.MEASUREMENT)
        without_notes = [finding for finding in findings if finding.severity is not Severity.NOTE]
        name_tab(self.tabs, self._findings_tab, tr("Findings ({count})", count=len(without_notes)))

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    def reveal(self, finding: Finding) -> None:
        if self._has_logs_tab and finding.rule in _LOG_RULES:
            self.tabs.setCurrentWidget(self.logs)
        elif finding.mode or finding.item in QUANTITIES or finding.rule in _READINGS_RULES:
            self.tabs.setCurrentWidget(self.readings)
            self.readings.reveal(finding)
        elif finding.rule in EQUIPMENT_RULES:
            self.tabs.setCurrentWidget(self.equipment)
            self.equipment.reveal(finding)
        else:
            self.tabs.setCurrentWidget(self.sheet)
            self.sheet.reveal(finding)

    def take_file(self, path: Path) -> bool:
        return self.take_files([path])

    def take_files(self, paths: Sequence[Path]) -> bool:
        """Import the files. In monitoring, every file that is not a test sheet is a log."""
        logs = []
        if self._has_logs_tab:
            logs = [path for path in paths if not _is_test_sheet(path)]
        for path in paths:
            if path not in logs:
                import_into_measurement(self, path)
        if logs:
            self.tabs.setCurrentWidget(self.logs)
            self.logs.load(logs, add=False)
        return True

    def _remove(self) -> None:
        question = tr("Its readings and test sheet go with it.")
        if dialogs.choose(self, tr("Remove the measurement?"), question, [tr("Remove the measurement")]) == 0:
            self.session.apply(measurement_edits.discard(self.inspection))
