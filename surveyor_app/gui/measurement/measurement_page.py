"""The simplified measurement: the result against its allowances on top, and what it comes from underneath."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.findings.finding import Area, Finding, Severity, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import fill_template, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.findings_list import FindingsList
from surveyor_app.gui.measurement.equipment_tab import EQUIPMENT_RULES, EquipmentTab
from surveyor_app.gui.measurement.readings_tab import ReadingsTab, import_readings
from surveyor_app.gui.measurement.result_tab import ResultTab, WorkingTab
from surveyor_app.gui.measurement.sheet_tab import SheetTab
from surveyor_app.gui.monitoring.logs_tab import LogsTab
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import TAB, column, focus_first, menu_button, name_tab, panel, row
from surveyor_app.gui.widgets.plots import BarView
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.measurement.allowance_bar import bar_of
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.table_import import Source

MEASUREMENT_FILES = dialogs.TABLES.replace("(", "(*.toml ").replace(tr("Tables"), tr("Readings and test sheets"))
_LOG_RULES = ("too-few-modes", "mode-not-found", "modes-to-run", "period-chosen", "log-remark", "search-outdated")


def import_into_measurement(page: EnginePage, path: Path) -> None:
    if path.suffix.lower() != ".toml":
        import_readings(page, Source.of(path))
    elif page.session.apply(measurement_edits.import_sheet(page.inspection, page.file, path)):
        page.session.say(tr("The test sheet {name} is loaded.", name=path.name))


class MeasurementPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figure, self.standing, self.bar = label(role="title", wrap=False), StateLabel(), BarView()
        self.readings, self.sheet, self.equipment = ReadingsTab(self), SheetTab(self), EquipmentTab(self)
        self.findings, self.tabs = FindingsList(session, per_engine=True), QTabWidget()
        self.logs = LogsTab(self)
        self._shown = ""
        self.tabs.addTab(self.logs, tr("Logs"))
        self.tabs.addTab(self.readings, tr("Readings"))
        self.tabs.addTab(self.sheet, tr("Test, fuel and allowances"))
        self.tabs.addTab(self.equipment, tr("Analysers and instruments"))
        self.tabs.addTab(ResultTab(self), tr("Chart and margin"))
        self.tabs.addTab(WorkingTab(self), tr("Working"))
        self._findings_tab = panel(column(self.findings, margins=TAB))
        self.tabs.addTab(self._findings_tab, "")
        self.tabs.currentChanged.connect(session.changed)
        actions = {
            tr("Import readings…"): lambda: self.browse(tr("Import readings"), dialogs.TABLES),
            tr("Import a test sheet…"): lambda: self.browse(tr("Import a test sheet"), dialogs.TOML_FILES),
            tr("Remove the measurement…"): self._remove,
        }
        headline = panel(column(None, self.figure, self.standing, None, gap=2))
        headline.setMinimumWidth(200)
        top = row(headline, (self.bar, 1), menu_button(tr("Actions"), actions), gap=16)
        self.setLayout(column(top, (self.tabs, 1), gap=0, margins=(24, 8, 24, 12)))

    def refresh(self) -> None:
        result = self.result.measurement
        assert result is not None
        if (shown := f"{self.inspection.id} {bool(result.monitoring)}") != self._shown:
            self._shown = shown
            with QSignalBlocker(self.tabs):
                self.tabs.setTabVisible(0, bool(result.monitoring))
                self.tabs.setCurrentWidget(self.logs if result.monitoring else self.readings)
        if result.monitoring:
            self.logs.keep_current()
        self.figure.setText(f"{result.nox_rounded} g/kWh" if result.nox else tr("No figure yet"))
        allowed = tr("{verdict}; allowed {value}", verdict=verdict_label(result.verdict), value=result.allowed_g_kwh)
        if result.verdict is Verdict.INCOMPLETE and (nox := result.nox_rounded) is not None:
            words = tr("{standing}: over {value}") if nox > result.allowed_g_kwh else tr("{standing}: within {value}")
            allowed = fill_template(
                words,
                standing=tr("Provisional") if result.provisional else tr("Not yet valid"),
                value=result.allowed_g_kwh,
            )
        self.standing.set(VERDICT_STATES[result.verdict], allowed)
        self.bar.set(bar_of(result), f"{self.figure.text()}. {allowed}")
        self.findings.set([self.result], lambda finding: finding.area is Area.MEASUREMENT)
        counting = sum(f.severity is not Severity.NOTE for f in self.result.findings_in(Area.MEASUREMENT))
        name_tab(self.tabs, self._findings_tab, tr("Findings ({count})", count=counting))
        if isinstance(tab := self.tabs.currentWidget(), MeasurementTab):
            tab.refresh()

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    def reveal(self, finding: Finding) -> None:
        if self.tabs.isTabVisible(0) and finding.rule in _LOG_RULES:
            self.tabs.setCurrentWidget(self.logs)
        elif finding.mode or finding.item in QUANTITIES or finding.rule in ("too-few-modes", "parameters-missing"):
            self.tabs.setCurrentWidget(self.readings)
            self.readings.reveal(finding)
        elif finding.rule.startswith(EQUIPMENT_RULES):
            self.tabs.setCurrentWidget(self.equipment)
            self.equipment.reveal(finding)
        else:
            self.tabs.setCurrentWidget(self.sheet)
            self.sheet.reveal(finding)

    def take_file(self, path: Path) -> bool:
        return self.take_files([path])

    def take_files(self, paths: Sequence[Path]) -> bool:
        logs = [path for path in paths if self.tabs.isTabVisible(0) and path.suffix.lower() != ".toml"]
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
