"""How far the appendix VII checklist has been worked through, and how each position stands."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.checklist import PARAMETERS
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.items import Item
from surveyor_app.domain.language import tr
from surveyor_app.domain.state import NOT_EXAMINED, State, state_of
from surveyor_app.domain.survey import Inspection
from surveyor_app.domain.survey_result import ItemResult, PositionResult
from surveyor_app.rules.check.inspection import item_and_cylinders
from surveyor_app.rules.survey.questions import with_reason

BLANK = Rule(NOT_EXAMINED, "6.2.3.1.2", Area.CHECKLIST)


def item_results(check: CheckResult, inspection: Inspection) -> tuple[ItemResult, ...]:
    """In the order of appendix VII."""
    order = list(PARAMETERS)
    items = sorted(check.replay.file.items, key=lambda item: order.index(item.parameter))
    lasting = [f for f in check.findings if f.area is Area.BOOK and (f.was or f.severity) is Severity.DEVIATION]
    return tuple(_item_result(check, inspection, item, lasting) for item in items)


def _item_result(check: CheckResult, inspection: Inspection, item: Item, lasting: Sequence[Finding]) -> ItemResult:
    examination = inspection.examination(item.id)
    positions = []
    by_spare = examination.seen == "spare" and any(each.item is item for each in check.observed)
    for cylinder in check.replay.file.positions(item):
        observed = tuple(each for each in check.observed if each.item is item and each.cylinder == cylinder)
        findings = [f for f in lasting if f.item == item.id and (f.cylinder or "") == cylinder]
        findings += [finding for each in observed for finding in each.findings]
        untouched = State.WAIVED if by_spare or examination.waiver.strip() else State.TO_DO
        state = state_of(findings, State.OK if observed else untouched)
        positions.append(
            PositionResult(cylinder, check.replay.recorded(item, cylinder), observed, tuple(findings), state)
        )
    chosen = (method for method in PARAMETERS[item.parameter].methods if method.clause == examination.method)
    return ItemResult(item, examination, next(chosen, item.checked_by), tuple(positions))


def still_to_do(items: Sequence[ItemResult]) -> Iterator[Finding]:
    for each in items:
        if not each.done:
            yield BLANK.finding(
                tr("Not examined: {what}."), item=each.item.id, what=item_and_cylinders(each.item, each.blank)
            )


def left_out(items: Sequence[ItemResult]) -> Iterator[str]:
    for each in items:
        if each.by_spare:
            yield with_reason(tr("{name}, as fitted", name=each.item.name), tr("a spare was examined instead (2.3.10)"))
        elif each.blank:
            yield with_reason(item_and_cylinders(each.item, each.blank), each.examination.waiver)
        if each.examination.seen == "records" and len(each.blank) < len(each.positions):
            yield with_reason(tr("{name}, as fitted", name=each.item.name), tr("it was seen in records only"))
