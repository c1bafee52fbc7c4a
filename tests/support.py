"""Short ways to make engines, books and ships."""

import io
import json
import math
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pytest
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas

from surveyor_app.domain.findings.decision import Decision
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey import Measurement, Observation, Survey
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.measurement.judge_measurement import measure_engine
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.findings import finding_edits
from surveyor_app.services.issuing import documents, finalising
from surveyor_app.services.owner.ship_status import ShipStatus
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import merging, ship_edits
from surveyor_app.services.technical_file import file_edits
from surveyor_app.services.workspace.workspace import Workspace

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
TODAY = date(2026, 11, 18)
NOW = datetime(2026, 11, 18, 9, 30)


@dataclass
class Outcome:
    status: int
    out: str
    err: str
    json: dict | None


@cache
def engine_file(name="genset"):
    return read_technical_file(Source.from_path(CASES / "engines" / f"{name}.toml"))


def entry(day, item, cylinder, old, new, signed_by="C/E", **more):
    return BookEntry(date=day, item=item, cylinder=cylinder, old=old, new=new, signed_by=signed_by, **more)


def seen(item, cylinder, found, **more):
    return Observation(item=item, cylinder=cylinder, found=found, **more)


def check(entries=(), found=(), *, file=None, since=None):
    return check_engine(replay_book(file or engine_file(), entries, TODAY, LastSurvey(since)), found)


def brief(findings, notes=False):
    """Rule and severity of each, sorted."""
    return sorted((f.rule, f.severity.value) for f in findings if notes or f.severity != "note")


@dataclass
class Trial:
    """A measurement of tests/cases/, to be varied."""

    file: object
    sheet: object
    readings: tuple

    @classmethod
    def of(cls, case="core/measure-within"):
        folder = CASES / case
        engine = Path(json.loads((folder / "case.json").read_bytes())["args"][1]).stem
        readings = read_readings(Source.from_path(folder / "readings.csv"), ReadOptions()).records
        return cls(engine_file(engine), read_test_sheet(Source.from_path(folder / "test.toml")), readings)

    def with_sheet(self, **fields):
        return Trial(self.file, self.sheet.replace(**fields), self.readings)

    def with_engine(self, **fields):
        return Trial(self.file.replace(engine=self.file.engine.replace(**fields)), self.sheet, self.readings)

    def with_cells(self, mode=None, **cells):
        """A value may be a function of the mode's numbers; None takes the cell away."""

        def changed(each):
            numbers = {key: float(text) for key, text in each.cells.items()}
            new = {key: value(numbers) if callable(value) else value for key, value in cells.items()}
            new = {key: f"{value:.8f}" if isinstance(value, float) else value for key, value in new.items()}
            return ModeReadings(
                mode=each.mode, cells={k: str(v) for k, v in (each.cells | new).items() if v is not None}
            )

        return Trial(self.file, self.sheet, tuple(changed(r) if mode in (None, r.mode) else r for r in self.readings))

    def only(self, *modes):
        return Trial(self.file, self.sheet, tuple(each for each in self.readings if each.mode in modes))

    def documented(self):
        """With all that a survey asks for beyond the calculation."""
        types = {"NOx": "HCLD", "CO2": "NDIR", "CO": "NDIR", "HC": "HFID", "O2": "PMD"}
        analysers = [
            a.replace(type=types[a.gas], range=a.range or a.span_gas * 5 / 4, span_gas_expires_on=date(2030, 1, 1))
            for a in self.sheet.analyser
        ]
        instruments = [each.replace(deviation="0.1") for each in self.sheet.instrument]
        sampling = {"pipe_diameter_m": "0.5", "after_outlet_m": 5, "before_exit_m": "1.5"}
        table_6 = {
            "turbo_speed_rpm": 30000,
            "fuel_rack": 30,
            "coolant_in_c": 36,
            "coolant_out_c": 44,
            "exhaust_temp_c": 310,
            "fuel_temp_c": 38,
            "sea_temp_c": 22,
        }
        return self.with_sheet(analyser=analysers, instrument=instruments, sampling=sampling).with_cells(**table_6)

    def run(self):
        return measure_engine(self.file, self.sheet, self.readings)


def too_much(*, drifting=False):
    """A test with 40 % more NOx than one that passes. If its analyser drifts, the test is not valid."""
    trial = Trial.of()
    nox, *others = sorted(trial.sheet.analyser, key=lambda each: each.gas != "NOx")
    span = nox.span_gas * 2
    nox = nox.replace(range=None, span_gas=span, span_before=span, span_after=span * (11 if drifting else 10) / 10)
    return trial.with_cells(nox_dry_ppm=lambda read: read["nox_dry_ppm"] * 1.4).with_sheet(analyser=[nox, *others])


class Yard:
    """A ship with a survey under way, edited through the same use cases as the window's."""

    def __init__(self, path):
        survey = Survey(kind="annual", date=TODAY, surveyor="A. Sample")
        self.workspace = Workspace.create(path, [Ship(name="MV Test", constructed_on=date(2015, 5, 1)), survey])

    @classmethod
    def opened(cls, path):
        yard = cls.__new__(cls)
        yard.workspace = Workspace.open(path)
        return yard

    def status(self, today=date(2026, 12, 31)):
        """The verdict of the `status` command."""
        return ShipStatus.of(self.workspace, today).verdict

    def finalise(self):
        """As the window does, but with no pages in the report, which is much quicker."""
        with (
            patch.object(documents, "survey_pdf", lambda *_: b"%PDF-"),
            patch.object(documents, "unprintable", lambda _: ""),
        ):
            finalise(self.workspace, self.survey)
        return self

    def revise(self, reason="A slip"):
        self.apply(finalising.correct(self.workspace, self.survey, reason))
        return self

    def bring_in(self, other, conflicts=False):
        incoming = merging.compare_copies(self.workspace.data, other.workspace.data, "other.ship")
        chosen = [each for each in incoming if conflicts or not each.conflict]
        self.apply(merging.bring(self.workspace.data, chosen, other.workspace.content))
        return self

    def load_file(self, file, n=0):
        self.apply(file_edits.set_technical_file(self.data, self.engine(n), file))
        return self

    def import_book(self, *entries, n=0, replace=False):
        rows = [each.replace(id=BookEntry().id, row=row) for row, each in enumerate(entries, 2)]
        self.apply(book_edits.import_book(self.data, self.engine(n).id, rows, replace=replace))
        return self

    def apply(self, edit, run=None):
        self.workspace.apply(edit, run, self.survey if self.workspace.data.surveys else None)

    @property
    def data(self):
        """As the latest survey sees it, if that is an open revision."""
        surveys = self.workspace.data.surveys
        return self.workspace.inputs_of(surveys[-1] if surveys and not surveys[-1].issued else None)

    @property
    def survey(self):
        return self.workspace.data.surveys[-1]

    def engine(self, n=0):
        return self.data.engines[n]

    def inspection(self, n=0):
        return self.data.inspection(self.survey.id, self.engine(n).id)

    def whole(self):
        return self.workspace.result(self.survey)

    def result(self, n=0):
        return self.whole().engines[n]

    def pdf(self):
        return documents.draft_pdf(self.data, self.whole(), self.workspace.content)

    def printed(self):
        return " ".join(pdf_pages(self.pdf()))

    def finding(self, rule, n=0):
        return next(each for each in self.result(n).findings if each.rule == rule)

    def decide(self, rule, outcome, n=0, **fields):
        context = finding_edits.context_of(self.result(n), self.survey)
        self.apply(finding_edits.decide(context, self.finding(rule, n), Decision(outcome=outcome, **fields)))
        return self

    def leave_rest(self, n=0, reason="Running"):
        self.apply(inspection_edits.waive_rest(self.inspection(n), self.result(n).items, reason))
        return self

    def change(self, record, **fields):
        self.apply(ship_edits.change(record, **fields))
        return self

    def measure(self, trial, n=0, as_it_is=False):
        trial = trial if as_it_is else trial.documented()
        test = Measurement(sheet=trial.sheet, readings=trial.readings)
        return self.change(self.inspection(n), measurement=test).answer_all(n)

    def next_survey(self, day, kind="annual"):
        survey = Survey(kind=kind, date=day, last_survey_on=self.survey.date)
        self.apply(ship_edits.start_survey(self.data, survey, self.whole()))
        return self

    def add(self, file=None):
        self.apply(ship_edits.add_engine(self.data, f"Engine {len(self.data.engines) + 1}", file or engine_file()))
        return self

    def write(self, *entries, n=0):
        for each in entries:
            self.apply(book_edits.add_entry(self.data, self.engine(n).id, each))
        return self

    def find(self, item_id, found, n=0):
        item = self.engine(n).technical_file.item_named(item_id)
        self.apply(inspection_edits.record_found(self.inspection(n), item, found))
        return self

    def examine(self, item_id, n=0, **fields):
        item = self.engine(n).technical_file.item_named(item_id)
        self.apply(inspection_edits.examine(self.inspection(n), [item], **fields))
        return self

    def answer_all(self, n=0):
        asked = [each.question.id for each in self.result(n).asked if each.answer.reply is None]
        self.apply(inspection_edits.answer(self.inspection(n), asked, reply="yes"))
        return self

    def complete(self, n=0, cylinders=None):
        """Everything answered, and everything found as it was built or in the middle of its band."""
        file = self.engine(n).technical_file
        for item in file.items:
            positions = [c for c in file.positions(item) if not c or cylinders is None or c in cylinders]
            if item.kind == "operating_value":
                load, low, high = item.points[-1]
                value = str((low + high) / 2 if low and high else low or high)
                conditions = {"load_percent": str(load), "air_temp_c": "25", "coolant_temp_c": "25"}
                readings = [seen(item.id, cylinder, value, **conditions) for cylinder in positions]
                self.apply(inspection_edits.record_readings(self.inspection(n), readings))
            else:
                self.find(item.id, dict.fromkeys(positions, str(item.as_built or item.approved[0].mark)), n)
        identity = {each.key: each.in_file for each in self.result(n).identity}
        self.apply(inspection_edits.record_identity(self.inspection(n), identity))
        return self.answer_all(n)


def pdf_pages(pdf):
    reader = PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def with_engine(file=None, **fields):
    file = file or engine_file()
    return file.replace(engine=file.engine.replace(**fields))


MAKERS_PAGES = (
    [
        ["FICTIONAL technical file"],
        ["Manufacturer", "Example Engine Works"],
        ["Engine type:", "8EX32"],
        ["Serial number", "EX32-0042"],
        ["Number of cylinders", "8"],
        ["Rated power (kW)", "4000"],
        ["Rated speed", "750 rpm"],
        ["Test cycle(s)", "D2, E2"],
        ["IMO Tier", "II"],
        ["Page 1 of 3"],
    ],
    [
        ["2. Components that affect NOx"],
        ["Component", "IMO ID No."],
        ["2.1 Fuel injection nozzle", "EX-3201, EX-3202"],
        ["", "EX-3203"],
        ["2.2 Fuel injection pump", "00417"],
        ["2.3 Camshaft", "CS32/07"],
        ["2.4 Piston crown", "PC-3210 or PC-3211"],
        ["2.5 Connecting rod", "CR-3200"],
        ["2.6 Cylinder head", "CH-3250"],
        ["2.7 Turbocharger", "XT40-118"],
        ["2.8 Waste gate", "WG-0032"],
        ["2.9 Charge air cooler", "CAC-77"],
        ["2.10 Control software", "ECS-3.1"],
        ["Page 2 of 3"],
    ],
    [
        ["3. Settings"],
        ["Injection timing", "12.0 ± 1.0 deg BTDC"],
        ["Nozzle opening pressure", "440 - 470 bar"],
        ["Compression shim [mm]", "max. 1.5"],
        ["4. Operating values"],
        ["Load (%)", "25 50 75 100"],
        ["Charge air pressure, min (bar)", "0.4 1.2 2.1 2.9"],
        ["Charge air pressure, max (bar)", "0.8 1.7 2.7 3.6"],
        ["Peak cylinder pressure max (bar)", "110 150 185 205"],
        ["Page 3 of 3"],
    ],
)


def makers_pdf(path, pages=MAKERS_PAGES):
    canvas = Canvas(str(path))
    for lines in pages:
        for number, cells in enumerate(lines):
            for place, cell in enumerate(cells):
                canvas.drawString(60 + 240 * place, 780 - 24 * number, cell)
        canvas.showPage()
    canvas.save()
    return path


def finalise(workspace, survey=None):
    """Gives the report."""
    survey = survey or workspace.data.surveys[-1]
    workspace.apply(finalising.finalised(workspace.data, workspace.result(survey), workspace.content, NOW))
    return workspace.content(finalising.revisions(workspace.data, survey)[0].pdfs[-1])


@contextmanager
def full_disk():
    """No file can be written past its first bytes."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (600, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def damage(data, cuts):
    for at, length, new in cuts:
        start = int(at * len(data))
        data = data[:start] + new + data[start + length :]
    return data


def evaluated(worked):
    """Its printed expression, worked out by Python."""
    text = worked.expression.format_map({symbol: f"({value!r})" for symbol, value in worked.inputs.items()})
    return eval(text.replace("×", "*").replace("−", "-").replace("^", "**"), {"ln": math.log, "pi": math.pi})
