"""A report that someone has handed over: its signatures, whether its verdict holds, and the ship in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import ValidationError

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.findings.finding import Verdict
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.issued_report import SurveyPackage
from surveyor_app.domain.issuing.signature import Verification
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.issuing.revision_text import recheck_lines
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.rules.issuing.verify_verdict import recheck
from surveyor_app.services.issuing import finalising, signing


@dataclass(frozen=True)
class Received:
    source: Source
    verification: Verification
    package: SurveyPackage | None
    differences: Sequence[str] = ()
    unreadable: str = ""
    verdict_today: Verdict | None = None
    """By all the rules of this version, which may have more than the one that made the report."""

    @property
    def holds(self) -> bool | None:
        """Whether the verdict follows from the report's data. None if it carries no data."""
        if self.package is None:
            return None
        return not self.differences

    @property
    def recomputation(self) -> tuple[State, str]:
        package = self.package
        if package is None:
            return State.NONE, self.unreadable or tr("It carries no survey data, so there is nothing to recompute.")
        what = f"{ship_title(package.ship)}, {survey_title(package.survey)}: {verdict_label(package.verdict)}."
        if not package.survey.issued:
            what += " " + tr("It is a draft.")
        if self.differences:
            return State.DEVIATION, " ".join((what, tr("Recomputed, the result does not hold."), *self.differences))
        holds = f"{what} {tr('Recomputed from its data, the verdict holds.')}"
        if self.verdict_today is None or self.verdict_today is package.verdict:
            return State.OK, holds
        newer = tr("This version has newer rules, by which a new survey with the same entries would be: {verdict}.")
        return State.NOTE, f"{holds} {newer.format(verdict=verdict_label(self.verdict_today))}"

    def as_ship(self) -> tuple[ShipData, dict[str, bytes]]:
        """Return the report as the records of a ship file, and their content by hash."""
        if self.package is None or not self.package.survey.issued:
            raise InputError(self.source.name, tr("only a finalised survey report can be worked on from."))
        if self.verification.altered:
            raise InputError(self.source.name, tr("the report was altered after it was signed."))
        kept = finalising.keeping(self.package, self.source.data)
        live = (record for record in self.package.records if not isinstance(record, Attachment | FileDraft))
        return ShipData.of([*live, *kept.put]), dict(kept.contents)


def receive(source: Source) -> Received:
    from surveyor_app.report.issuing.embedded_data import embedded_data

    verification = signing.verify(source)
    packed = embedded_data(source.data)
    if packed is None:
        return Received(source, verification, None)
    try:
        package = SurveyPackage.model_validate_json(packed)
    except ValidationError:
        return Received(
            source,
            verification,
            None,
            unreadable=tr("Its survey data is damaged, or from a newer version of the program."),
        )
    checked = recheck(package)
    return Received(source, verification, package, recheck_lines(package, checked), verdict_today=checked.today.verdict)
