"""Spot checks of a catalyst against the reduction that the technical file requires (appendix VII 1.14)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from surveyor_app.domain.dates import parse_date
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.numbers import parse_number
from surveyor_app.domain.survey import SpotCheck
from surveyor_app.domain.survey_result import SpotResult
from surveyor_app.formulas.operating_band import reduction

TOO_LOW = Rule("spot-check-low", "appendix VII 1.14", Area.CHECKLIST, Severity.DEVIATION)
UNREADABLE = Rule("unreadable-entry", "appendix VII 1.14", Area.CHECKLIST)
ITEM = "spot-checks"
_SAME_LOAD_PCT = 10


@dataclass(frozen=True)
class _Read:
    day: date
    load: Decimal
    reduction: Decimal
    least: Decimal


def _read(check: SpotCheck, today: date) -> _Read:
    day = parse_date(check.date)
    load, least = parse_number(check.load_percent, "%"), parse_number(check.least_percent, "%")
    inlet, outlet = parse_number(check.inlet_ppm, "ppm"), parse_number(check.outlet_ppm, "ppm")
    if day > today:
        raise Unreadable(tr("{day} is after the survey date, {today}.", day=day, today=today))
    if inlet <= 0 or outlet < 0 or not 1 <= least <= 100 or not 0 <= load <= 110:
        raise Unreadable(tr("one of its numbers is impossible."))
    return _Read(day, load, reduction(inlet_ppm=inlet, outlet_ppm=outlet), least)


def judge_spot_checks(checks: Sequence[SpotCheck], today: date) -> tuple[SpotResult, ...]:
    read: dict[str, _Read] = {}
    faults: dict[str, Finding] = {}
    for check in checks:
        try:
            read[check.id] = _read(check, today)
        except Unreadable as error:
            faults[check.id] = UNREADABLE.finding(
                tr("A spot check cannot be used: {cause}"), item=ITEM, source=check.id, cause=error
            )
    return tuple(
        SpotResult(check, None, (faults[check.id],))
        if check.id in faults
        else SpotResult(check, read[check.id].reduction, _findings(check, read[check.id], list(read.values())))
        for check in checks
    )


def _findings(check: SpotCheck, own: _Read, everything: Sequence[_Read]) -> tuple[Finding, ...]:
    """A later check that passes at about the same load ends the deviation."""
    if own.reduction >= own.least:
        return ()
    text = tr("On {day} the catalyst took out {reduction} % at {load} % load; the technical file requires {least} %.")
    finding = TOO_LOW.finding(
        text,
        item=ITEM,
        source=check.id,
        day=own.day,
        reduction=figure(own.reduction, 4),
        load=own.load,
        least=own.least,
    )
    passed = [
        each.day
        for each in everything
        if each.day > own.day
        and each.reduction >= max(each.least, own.least)
        and abs(each.load - own.load) <= _SAME_LOAD_PCT
    ]
    if not passed:
        return (replace(finding, since=own.day),)
    message = f"{finding.message} {tr('This ended on {until}.', until=min(passed))}"
    return (replace(finding, severity=Severity.OPEN, since=own.day, until=min(passed), message=message),)
