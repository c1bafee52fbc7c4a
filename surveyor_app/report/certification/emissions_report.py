"""The parent engine's test report and test data, after appendix V with MEPC.272(69)."""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.certification.certification import CertificationResult, member_details
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import capitalised, format_number, format_value, join_words, tr
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.measurement.measurement_text import sampling_text
from surveyor_app.presentation.measurement.sheet_labels import ANALYSIS, VENUES
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.technical_file.file_text import rating_text
from surveyor_app.report.certification import mode_tables
from surveyor_app.report.certification.form_values import (
    date_of_test,
    details_of,
    emission_values,
    form_signers,
    warning_line,
)
from surveyor_app.report.layout.common_sections import model_and_serial
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import Document, PageTexts
from surveyor_app.report.measurement.equipment_section import equipment

_MEMBERS_PER_TABLE = 5


def emissions_report(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    """Return the five sheets of the test report and the test data for the technical file, each on a new page."""
    title = tr("Emissions test report")
    number = result.inspection.certification.details.get("report_number", "")
    page_texts = PageTexts(
        title=title,
        subject=model_and_serial(file),
        reference=f"{title} {number}",
        status=f"{tr('Valid only if signed on page 1.')} {warning_line(ship, result)}",
    )

    def content(composer: Composer) -> list[Flowable]:
        sheets = _Sheets(composer, result, file)
        parts = {
            tr("Sheet 1/5: the engine and the result"): sheets.engine_and_result(),
            tr("Sheet 2/5: the family or group"): sheets.family_or_group(),
            tr("Sheet 3/5: the test cell and the fuel"): sheets.test_cell_and_fuel(),
            tr("Sheet 4/5: ambient and gaseous emissions data"): sheets.emissions_data(),
            tr("Sheet 5/5: engine test data"): sheets.engine_data(),
            tr("Section 2: test data for the technical file"): sheets.technical_file_data(),
        }
        story: list[Flowable] = [composer.text(title, "title")]
        for index, (heading, body) in enumerate(parts.items()):
            if index > 0:
                story.append(PageBreak())
            story += composer.heading(heading, level=0)
            story += body
        return story

    return Document(page_texts, content, form_signers(result))


class _Sheets:
    """Makes the content of each sheet of the report."""

    def __init__(self, composer: Composer, result: EngineResult, file: TechnicalFile) -> None:
        self._composer = composer
        self._result = result
        self._file = file
        self._test = result.measurement
        self._members = result.inspection.certification.members

    def engine_and_result(self) -> list[Flowable]:
        outcome = [
            *self._emissions_and_limit(),
            (tr("Date of the test"), date_of_test(self._result)),
            *details_of(self._result, "Test", "test_number", "site", "report_place"),
        ]
        return [
            self._composer.particulars(self._engine_particulars(), label_width=30),
            *self._section(tr("Specified conditions"), details_of(self._result, "Specified conditions")),
            *self._section(tr("Result: {verdict}", verdict=verdict_label(self._result.verdict)), outcome),
        ]

    def family_or_group(self) -> list[Flowable]:
        composer = self._composer
        engine = self._file.engine
        if engine.concept == "individual":
            return [composer.text(tr("An individual engine."))]
        if not self._members:
            return [composer.text(tr("No engines are listed."))]
        story = self._section(tr("Common to {name}", name=engine.family or tr("all")), self._common_details())
        story += composer.heading(tr("Choice of the parent"))
        choice = tr("By the highest NOx emission, for cycle {cycles}.", cycles=join_words(engine.test_cycles))
        story.append(composer.text(choice))
        for start in range(0, len(self._members), _MEMBERS_PER_TABLE):
            story += self._members_table(self._members[start : start + _MEMBERS_PER_TABLE])
            story.append(composer.gap())
        return story

    def test_cell_and_fuel(self) -> list[Flowable]:
        composer = self._composer
        if self._test is None:
            return [composer.text(tr("No test is entered."))]
        particulars = [
            (tr("Probe and pipe"), sampling_text(self._test.sheet.sampling)),
            *details_of(self._result, "Test", "pipe_length", "insulated"),
            (tr("Tested"), VENUES[self._test.sheet.venue]),
        ]
        return [composer.particulars(particulars), *equipment(composer, self._test), *self._fuels()]

    def emissions_data(self) -> list[Flowable]:
        rows = mode_tables.emissions_rows(self._result)
        return mode_tables.mode_table(self._composer, self._result, rows)

    def engine_data(self) -> list[Flowable]:
        rows = mode_tables.engine_data_rows(self._result, self._file)
        return mode_tables.mode_table(self._composer, self._result, rows)

    def technical_file_data(self) -> list[Flowable]:
        particulars = [
            (tr("Family or group"), self._file.engine.family),
            (tr("Parent engine"), self._file.engine.model),
            (tr("Rating"), rating_text(self._file)),
            *self._emissions_and_limit(),
        ]
        return [
            self._composer.particulars(particulars),
            *self._fuels(),
            *self._composer.heading(tr("Measured and calculated")),
            *mode_tables.mode_table(self._composer, self._result, mode_tables.technical_file_rows()),
        ]

    def _section(self, title: str, pairs: Sequence[tuple[str, str]]) -> list[Flowable]:
        return [*self._composer.heading(title, room=20 * mm), self._composer.particulars(pairs, label_width=30)]

    def _engine_particulars(self) -> list[tuple[str, str]]:
        engine = self._file.engine
        certification = self._result.certification or CertificationResult()
        mean_effective_pressure = ""
        if certification.rated_mep:
            mean_effective_pressure = certification.rated_mep.result
        particulars = [
            (tr("Manufacturer"), engine.manufacturer),
            (tr("Engine type"), engine.model),
            (tr("Family or group"), engine.family),
            (tr("Serial number"), engine.serial_number),
            (tr("Rated speed"), f"{format_value(engine.rated_speed_rpm)} rpm"),
            (tr("Rated power"), f"{format_value(engine.rated_power_kw)} kW"),
            (tr("Cylinders"), str(engine.cylinders)),
            (tr("Mean effective pressure at rated power"), mean_effective_pressure),
        ]
        if torque := certification.intermediate_torque_nm:
            particulars.append((tr("Intermediate speed"), f"{format_value(engine.intermediate_speed_rpm)} rpm"))
            particulars.append((tr("Highest torque at that speed"), f"{format_number(torque, 4)} Nm"))
        # The form has no line for the first detail (parent or member) or the last (the speed of maximum torque).
        return particulars + details_of(self._result, "Engine")[1:-1]

    def _emissions_and_limit(self) -> list[tuple[str, str]]:
        pairs = []
        for cycle, value in emission_values(self._result).items():
            pairs.append((tr("NOx, cycle {cycle}", cycle=cycle), value))
        limit = self._test.limit if self._test else self._result.limits[0]
        pairs.append((tr("Limit"), f"{limit.g_kwh} g/kWh, {limit_basis(limit)}"))
        return pairs

    def _common_details(self) -> list[tuple[str, str]]:
        """Return the details that a clause requires the members to share, with every value that was entered."""
        pairs = []
        for detail in member_details():
            if not detail.clause:
                continue
            values = []
            for member in self._members:
                value = member.get(detail.key)
                if value and value not in values:
                    values.append(value)
            pairs.append((tr(detail.title), " / ".join(values)))
        return pairs

    def _members_table(self, members: Sequence[dict[str, str]]) -> list[Flowable]:
        """Return a table with a column for each member. The first detail serves as its headings."""
        rows = []
        for detail in member_details():
            if detail.clause:
                continue
            name = ", ".join(filter(None, (tr(detail.title), detail.unit)))
            values = [member.get(detail.key) or "–" for member in members]
            rows.append([name, *values])
        member_widths = [14] * len(members)
        return self._composer.table(rows[0], rows[1:], [30, *member_widths])

    def _fuels(self) -> list[Flowable]:
        story: list[Flowable] = []
        if self._test and self._test.sheet.fuel:
            story += self._fuel_section("Liquid fuel", self._test.sheet.fuel)
        if self._test and self._test.sheet.gas:
            story += self._fuel_section("Gas fuel", self._test.sheet.gas)
        return story

    def _fuel_section(self, group: str, fuel: LiquidFuel | GasFuel) -> list[Flowable]:
        grade = getattr(fuel, "grade", None) or ""
        pairs = [(tr("Type"), f"{capitalised(tr(fuel.kind))} {grade}"), *details_of(self._result, group)]
        for key, (label, unit) in ANALYSIS.items():
            if not unit:
                continue
            value = getattr(fuel, key)
            if value is None:
                pairs.append((label, ""))
            else:
                pairs.append((label, f"{format_value(value)} {unit}"))
        return self._section(tr(group), pairs)
