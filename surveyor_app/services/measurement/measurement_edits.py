"""Edits to an engine's measurement."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.readings import QUANTITIES, ModeReadings
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel, Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.survey.survey import Inspection, Measurement, Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.toml_files import read_test_sheet
from surveyor_app.files.record_book.book_and_found import Imported
from surveyor_app.files.source import Source
from surveyor_app.rules.measurement.judge_measurement import measure_engine, plan_for
from surveyor_app.services.file_commands import readings_error
from surveyor_app.services.workspace.workspace import Edit

_METHOD_AND_DATE = ("survey", "date", "cycle", "tier", "exhaust_flow", "fuel_flow", "power")
"""A change to one of these fields does not count as a typed correction, so it does not take an excess away."""


def _measurement_edit(
    inspection: Inspection, label: str, measurement: Measurement | None, *, typed: bool = False
) -> Edit:
    return Edit(label, [inspection.replace(measurement=measurement)], types_a_value=typed)


def blank(survey: Survey, file: TechnicalFile) -> Measurement:
    """Return a measurement with no readings, and a test sheet that suits the survey and the engine."""
    liquid_fuel = None
    gas_fuel = None
    if file.engine.fuel == "gas":
        gas_fuel = GasFuel()
    else:
        liquid_fuel = LiquidFuel(grade="DM")
    sheet = Sheet(
        format=1,
        survey="pre-certification" if survey.certification else survey.kind,
        date=survey.date,
        cycle=file.engine.test_cycles[0],
        exhaust_flow="carbon-balance",
        fuel=liquid_fuel,
        gas=gas_fuel,
    )
    return Measurement(sheet=sheet)


def begin(inspection: Inspection, survey: Survey, file: TechnicalFile) -> Edit:
    """Give the inspection a blank measurement."""
    return _measurement_edit(inspection, tr("Begin the measurement"), blank(survey, file))


def discard(inspection: Inspection) -> Edit:
    """Remove the inspection's measurement."""
    return _measurement_edit(inspection, tr("Remove the measurement"), None)


def set_sheet(inspection: Inspection, sheet: Sheet) -> Edit:
    """Set the test sheet. If this is the first sheet and it names a monitoring manual, monitoring begins."""
    if inspection.measurement:
        test = inspection.measurement
    elif sheet.monitoring_manual_approval:
        test = Measurement(sheet=sheet, monitoring=Monitoring())
    else:
        test = Measurement(sheet=sheet, monitoring=None)
    same_test = all(getattr(sheet, key) == getattr(test.sheet, key) for key in _METHOD_AND_DATE)
    return _measurement_edit(inspection, tr("Change the test sheet"), test.replace(sheet=sheet), typed=same_test)


def import_sheet(inspection: Inspection, file: TechnicalFile, path: Path) -> Edit:
    """Set the test sheet from a TOML file. Raise InputError for its first fault, if it has any."""
    sheet = read_test_sheet(Source.from_path(path))
    for fault in plan_for(file, sheet, ()).faults():
        raise InputError(path.name, fault.cause, fault.key)
    return replace(set_sheet(inspection, sheet), types_a_value=False)


def set_readings(inspection: Inspection, test: Measurement, cells: Mapping[tuple[int, str], str]) -> Edit:
    """Set readings, given by mode and quantity. A mode with no readings left counts as not run."""
    cells_by_mode = {readings.mode: dict(readings.cells) for readings in test.readings}
    for (mode, key), text in cells.items():
        cells_by_mode.setdefault(mode, {})[key] = text.strip()
    modes_run = []
    for mode, mode_cells in sorted(cells_by_mode.items()):
        filled = {key: text for key, text in mode_cells.items() if text}
        if filled:
            modes_run.append(ModeReadings(mode=mode, cells=filled))
    return _measurement_edit(inspection, tr("Enter readings"), test.replace(readings=tuple(modes_run)), typed=True)


def change_basis(inspection: Inspection, test: Measurement, old: str, new: str) -> Edit:
    """Move the numbers of quantity `old` to quantity `new`, such as from dry to wet, or from gauge to absolute.

    If the two differ in more than their basis, the numbers stay where they are.
    """
    cells = {}
    if _differ_only_in_basis(old, new):
        for readings in test.readings:
            if old in readings.cells and new not in readings.cells:
                cells[readings.mode, old] = ""
                cells[readings.mode, new] = readings.cells[old]
    return set_readings(inspection, test, cells)


def _differ_only_in_basis(first_key: str, second_key: str) -> bool:
    first = QUANTITIES[first_key]
    second = QUANTITIES[second_key]
    if first_key == second_key or not first.basis or not second.basis:
        return False
    return first.family == second.family and first.unit == second.unit


def import_readings(
    inspection: Inspection, test: Measurement, file: TechnicalFile, imported: Imported[ModeReadings]
) -> Edit:
    """Replace the readings. A file with an impossible value is refused. A blank is allowed: it can be typed later."""
    if test.monitoring:
        raise InputError(imported.table.source, tr("the readings of monitoring come from its logs."))
    result = measure_engine(file, test.sheet, imported.records)
    for fault in result.faults:
        if fault.source == "readings" and not fault.blank:
            raise readings_error(imported.table, fault)
    readings = tuple(mode.replace(row=None) for mode in imported.records)
    return _measurement_edit(inspection, tr("Import the readings"), test.replace(readings=readings))
