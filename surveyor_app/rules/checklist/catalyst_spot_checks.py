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
from surveyor_app.rules.unapproved_parts_and_settings import as_ended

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
        """Return whether it passes at about the load of a check that failed, and by that check's requirement too."""
        return self.reduction >= max(self.least, least) and abs(self.load - load) <= SAME_LOAD_PCT


def _read(check: SpotCheck, today: date) -> SpotReading:
    day = parse_date(check.date)
    load = parse_number(check.load_percent, "%")
    least = parse_number(check.least_percent, "%")
    inlet = parse_number(check.inlet_ppm, "ppm")
    outlet = parse_number(check.outlet_ppm, "ppm")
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
    usable = list(usable_readings(checks, today).values())
    results = []
    for check in checks:
        try:
            reading = _read(check, today)
        except UnreadableValue as error:
            results.append(SpotResult(check, None, (_unreadable(check, error),)))
        else:
            results.append(SpotResult(check, reading.reduction, _findings(check, reading, usable)))
    return tuple(results)


def _unreadable(check: SpotCheck, error: UnreadableValue) -> Finding:
    cells = list(check.model_dump(exclude={"id"}).values())
    return UNREADABLE.finding("spot-check", item=ITEM, source=check.id, details={"cause": str(error)}, cells=cells)


def _findings(check: SpotCheck, own: SpotReading, usable: Sequence[SpotReading]) -> tuple[Finding, ...]:
    """Return the deviation, if the check fails. A later check that passes at about the same load ends it."""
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
    passed_on = [later.day for later in usable if later.day > own.day and later.makes_good(own.load, own.least)]
    if passed_on:
        return (as_ended(finding, min(passed_on)),)
    return (finding,)
