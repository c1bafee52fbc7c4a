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
from surveyor_app.services.file_commands import refusal
from surveyor_app.services.workspace.workspace import Edit

_WHICH_TEST = ("survey", "date", "cycle", "tier", "exhaust_flow", "fuel_flow", "power")
"""To change one of these is to change the method or the date, which takes no excess away."""


def _with(inspection: Inspection, label: str, measurement: Measurement | None, *, typed: bool = False) -> Edit:
    return Edit(label, [inspection.replace(measurement=measurement)], types_a_value=typed)


def blank(survey: Survey, file: TechnicalFile) -> Measurement:
    sheet = Sheet(
        format=1,
        survey="pre-certification" if survey.certification else survey.kind,
        date=survey.date,
        cycle=file.engine.test_cycles[0],
        exhaust_flow="carbon-balance",
        fuel=None if file.engine.fuel == "gas" else LiquidFuel(grade="DM"),
        gas=GasFuel() if file.engine.fuel == "gas" else None,
    )
    return Measurement(sheet=sheet)


def begin(inspection: Inspection, survey: Survey, file: TechnicalFile) -> Edit:
    return _with(inspection, tr("Begin the measurement"), blank(survey, file))


def discard(inspection: Inspection) -> Edit:
    return _with(inspection, tr("Remove the measurement"), None)


def set_sheet(inspection: Inspection, sheet: Sheet) -> Edit:
    """A first sheet that names a monitoring manual begins monitoring."""
    test = inspection.measurement or Measurement(
        sheet=sheet, monitoring=Monitoring() if sheet.monitoring_manual_approval else None
    )
    same_test = all(getattr(sheet, key) == getattr(test.sheet, key) for key in _WHICH_TEST)
    return _with(inspection, tr("Change the test sheet"), test.replace(sheet=sheet), typed=same_test)


def import_sheet(inspection: Inspection, file: TechnicalFile, path: Path) -> Edit:
    sheet = read_test_sheet(Source.of(path))
    for fault in plan_for(file, sheet, ()).faults():
        raise InputError(path.name, fault.cause, fault.key)
    return replace(set_sheet(inspection, sheet), types_a_value=False)


def set_readings(inspection: Inspection, test: Measurement, cells: Mapping[tuple[int, str], str]) -> Edit:
    """`cells` is by mode and quantity. A mode with nothing left in it was not run."""
    modes = {each.mode: dict(each.cells) for each in test.readings}
    for (mode, key), text in cells.items():
        modes.setdefault(mode, {})[key] = text.strip()
    filled = {mode: {key: text for key, text in row.items() if text} for mode, row in sorted(modes.items())}
    readings = tuple(ModeReadings(mode=mode, cells=row) for mode, row in filled.items() if row)
    return _with(inspection, tr("Enter readings"), test.replace(readings=readings), typed=True)


def change_basis(inspection: Inspection, test: Measurement, old: str, new: str) -> Edit:
    """Numbers that were entered as dry and were read wet, or as gauge and were absolute, move over.

    Those of another quantity stay where they are.
    """
    a, b = QUANTITIES[old], QUANTITIES[new]
    alike = old != new and a.basis and b.basis and (a.family, a.unit) == (b.family, b.unit)
    moving = [each for each in test.readings if alike and old in each.cells and new not in each.cells]
    cells = {(each.mode, key): text for each in moving for key, text in ((old, ""), (new, each.cells[old]))}
    return set_readings(inspection, test, cells)


def import_readings(
    inspection: Inspection, test: Measurement, file: TechnicalFile, imported: Imported[ModeReadings]
) -> Edit:
    """An impossible value refuses the file. A blank does not: it can be typed in afterwards."""
    if test.monitoring:
        raise InputError(imported.table.source, tr("the readings of monitoring come from its logs."))
    result = measure_engine(file, test.sheet, imported.records)
    for fault in result.faults:
        if fault.source == "readings" and not fault.blank:
            raise refusal(imported.table, fault)
    readings = tuple(each.replace(row=None) for each in imported.records)
    return _with(inspection, tr("Import the readings"), test.replace(readings=readings))
