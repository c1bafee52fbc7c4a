"""Spot checks of a catalyst against the reduction that the technical file requires (appendix VII 1.14)."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.survey.survey import SpotCheck
from surveyor_app.domain.survey.survey_result import SpotResult
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.formulas.operating_band import reduction
from surveyor_app.rules.record_book.approved_values import as_ended

TOO_LOW = rule_named("spot-check-low")
UNREADABLE = rule_named("unreadable-entry")
ITEM = "spot-checks"
SAME_LOAD_PCT = 10


@dataclass(frozen=True)
class SpotReading:
    day: date
    load: Decimal
    reduction: Decimal
    least: Decimal

    def makes_good(self, load: Decimal, least: Decimal) -> bool:
        """Whether it passes at about the load of a check that failed, and by that check's requirement too."""
        return self.reduction >= max(self.least, least) and abs(self.load - load) <= SAME_LOAD_PCT


def _read(check: SpotCheck, today: date) -> SpotReading:
    day = parse_date(check.date)
    load, least = parse_number(check.load_percent, "%"), parse_number(check.least_percent, "%")
    inlet, outlet = parse_number(check.inlet_ppm, "ppm"), parse_number(check.outlet_ppm, "ppm")
    if day > today:
        raise UnreadableValue(tr("{day} is after the survey date, {today}.", day=day, today=today))
    if inlet <= 0 or outlet < 0 or not 1 <= least <= 100 or not 0 <= load <= 110:
        raise UnreadableValue(tr("one of its numbers is impossible."))
    return SpotReading(day, load, reduction(inlet_ppm=inlet, outlet_ppm=outlet), least)


def usable_readings(checks: Sequence[SpotCheck], today: date) -> dict[str, SpotReading]:
    """Return the checks that can be read, by id and in the order of their entry."""
    readings = {}
    for check in checks:
        with suppress(UnreadableValue):
            readings[check.id] = _read(check, today)
    return readings


def judge_spot_checks(checks: Sequence[SpotCheck], today: date) -> tuple[SpotResult, ...]:
    read: dict[str, SpotReading] = {}
    faults: dict[str, Finding] = {}
    for check in checks:
        try:
            read[check.id] = _read(check, today)
        except UnreadableValue as error:
            faults[check.id] = UNREADABLE.finding(
                "spot-check",
                item=ITEM,
                source=check.id,
                details={"cause": str(error)},
                cells=list(check.model_dump(exclude={"id"}).values()),
            )
    return tuple(
        SpotResult(check, None, (faults[check.id],))
        if check.id in faults
        else SpotResult(check, read[check.id].reduction, _findings(check, read[check.id], list(read.values())))
        for check in checks
    )


def _findings(check: SpotCheck, own: SpotReading, everything: Sequence[SpotReading]) -> tuple[Finding, ...]:
    """A later check that passes at about the same load ends the deviation."""
    if own.reduction >= own.least:
        return ()
    finding = TOO_LOW.finding(
        item=ITEM,
        source=check.id,
        day=own.day,
        reduction=format_number(own.reduction, 4),
        load=own.load,
        least=own.least,
    )
    finding = replace(finding, since=own.day)
    passed = [each.day for each in everything if each.day > own.day and each.makes_good(own.load, own.least)]
    return (as_ended(finding, min(passed)) if passed else finding,)
