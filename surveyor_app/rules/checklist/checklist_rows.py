"""The appendix VII checklist: what was recorded and found at each position of each item."""

from collections.abc import Sequence

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.survey.survey_result import ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import Item


def item_results(check: CheckResult, inspection: Inspection) -> tuple[ItemResult, ...]:
    """Return the result of each item, in the order of appendix VII."""
    order = list(PARAMETERS)
    items = sorted(check.replay.file.items, key=lambda item: order.index(item.parameter))
    of_book = [finding for finding in check.findings if finding.area is Area.BOOK]
    lasting = [finding for finding in of_book if finding.raised_as is Severity.DEVIATION]
    return tuple(_item_result(check, inspection, item, lasting) for item in items)


def _item_result(check: CheckResult, inspection: Inspection, item: Item, lasting: Sequence[Finding]) -> ItemResult:
    examination = inspection.examination(item.id)
    positions = []
    for cylinder in check.replay.file.positions(item):
        observed = tuple(seen for seen in check.observed if seen.item is item and seen.cylinder == cylinder)
        findings = [finding for finding in lasting if finding.item == item.id and (finding.cylinder or "") == cylinder]
        findings += [finding for seen in observed for finding in seen.findings]
        state = state_of(findings, State.OK if observed else State.TO_DO)
        positions.append(
            PositionResult(cylinder, check.replay.recorded(item, cylinder), observed, tuple(findings), state)
        )
    chosen = (method for method in PARAMETERS[item.parameter].methods if method.clause == examination.method)
    return ItemResult(item, examination, next(chosen, item.checked_by), tuple(positions))
