"""The data of a ship's reports, read once and kept."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from pydantic import ValidationError

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.issued_report import IssuedReport, SurveyPackage
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.issuing import as_issued
from surveyor_app.rules.issuing.report_visits import visits_in
from surveyor_app.rules.register.visit import Visit


class UnpackedReport:
    """A report's data. Each form of it is worked out when it is first needed."""

    def __init__(self, report: IssuedReport, packed: bytes) -> None:
        try:
            self.package = SurveyPackage.model_validate_json(packed)
        except ValidationError:
            raise InputError(report.number, tr("the data of this report is damaged.")) from None
        self._engine_ids = report.engine_ids
        self._hash = report.package

    @cached_property
    def records(self) -> ShipData:
        return as_issued.records_of(self.package, self._engine_ids)

    @cached_property
    def result(self) -> SurveyResult:
        return as_issued.as_issued(self.package, self._engine_ids)

    @cached_property
    def visits(self) -> Sequence[Visit]:
        return visits_in(self.package, self._engine_ids, self._hash)


class Reports:
    def __init__(self, content: Callable[[str], bytes]) -> None:
        self._content = content
        self._unpacked: dict[tuple[object, ...], UnpackedReport] = {}

    def unpacked(self, report: IssuedReport, packed: bytes | None = None) -> UnpackedReport:
        key = (report.package, *report.engine_ids.items())
        if key not in self._unpacked:
            self._unpacked[key] = UnpackedReport(report, packed or self._content(report.package))
        return self._unpacked[key]

    def take_in(self, reports: Iterable[IssuedReport], contents: Mapping[str, bytes]) -> None:
        """Read reports whose data is not in the ship file yet."""
        for report in reports:
            if report.package in contents:
                self.unpacked(report, contents[report.package])

    def readable(self, reports: Iterable[IssuedReport]) -> list[UnpackedReport]:
        """Return the reports that can be read.

        A damaged report must not keep the ship from opening. Each later survey has a finding on it.
        """
        unpacked = []
        for report in reports:
            with suppress(InputError):
                unpacked.append(self.unpacked(report))
        return unpacked

    def visits(self, report: IssuedReport) -> list[Visit]:
        return [visit for unpacked in self.readable([report]) for visit in unpacked.visits]

    def damaged(self, data: ShipData) -> list[IssuedReport]:
        return [report for report in data.all(IssuedReport) if not self.readable([report])]
