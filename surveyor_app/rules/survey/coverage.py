"""When an abbreviated survey is enough: one cylinder, or one sister engine, must be done in full (2.3.10)."""

from collections.abc import Sequence
from dataclasses import replace

from surveyor_app.domain.checklist import PARAMETERS, SOFTWARE
from surveyor_app.domain.findings import Area, Finding, Rule, Severity, Verdict
from surveyor_app.domain.items import WHOLE_ENGINE
from surveyor_app.domain.language import listed, tr
from surveyor_app.domain.survey import BY_CYLINDER, BY_METHOD, BY_SISTER
from surveyor_app.domain.survey_result import EngineResult, ItemResult
from surveyor_app.rules.check.values import UNRECORDED

NO_FULL_CYLINDER = Rule("no-full-cylinder", "2.3.10", Area.CHECKLIST)
RECORDS_ONLY = Rule("records-only", "6.2.3.1.2", Area.CHECKLIST)
DOUBTFUL = Rule("abbreviation-doubtful", "2.3.10", Area.CHECKLIST)


def _always_needed(each: ItemResult) -> bool:
    """No other method of appendix VII can stand in for these."""
    return each.method in (None, SOFTWARE) or bool(
        PARAMETERS[each.item.parameter].device and each.item.kind != "operating_value"
    )


def _seen_at(each: ItemResult, cylinder: str, records: bool) -> bool:
    if each.examination.seen == "records" and not records:
        return False
    return each.by_spare or any(p.examined for p in each.positions if p.cylinder in (cylinder, WHOLE_ENGINE))


def _lacking(items: Sequence[ItemResult], cylinder: str, records: bool) -> list[ItemResult]:
    """What is still to be seen at this cylinder, by whichever method of each parameter needs least (6.2.2.5)."""
    lacking = [each for each in items if _always_needed(each) and not _seen_at(each, cylinder, records)]
    by_method: dict[str, dict[str, list[ItemResult]]] = {}
    for each in items:
        if not _always_needed(each):
            unseen = by_method.setdefault(each.item.parameter, {}).setdefault(each.reference, [])
            unseen += [] if _seen_at(each, cylinder, records) else [each]
    return lacking + [each for methods in by_method.values() for each in min(methods.values(), key=len)]


def _best(result: EngineResult, *, records: bool = False) -> tuple[str, list[ItemResult]]:
    """The cylinder that is nearest to complete, and what it lacks."""
    names = result.engine.technical_file.engine.names if result.engine.technical_file else ()
    tried = []
    for name in names:
        tried.append((name, lacking := _lacking(result.items, name, records)))
        if not lacking:
            break
    return min(tried, key=lambda pair: len(pair[1]))


def is_checked(result: EngineResult) -> bool:
    return result.check is not None and result.inspection.route == "parameter-check"


def done_in_full(engines: Sequence[EngineResult]) -> list[EngineResult]:
    return [each for each in engines if is_checked(each) and each.items and not _best(each)[1]]


def _full_sisters(result: EngineResult, engines: Sequence[EngineResult]) -> list[EngineResult]:
    file = result.engine.technical_file
    return [
        other
        for other in engines
        if other is not result and file and other.engine.technical_file
        if file.is_sister_of(other.engine.technical_file)
    ]


def cover(result: EngineResult, engines: Sequence[EngineResult]) -> tuple[EngineResult, list[Finding]]:
    """The result with its coverage and its items' excuses, and the findings on that coverage.

    `engines` are those that were done in full.
    """
    cylinder, lacking = _best(result)
    full = bool(result.items) and not lacking
    sisters = [] if full else _full_sisters(result, engines)
    items = tuple(
        replace(each, excuse=_excuse(each, result.items, cylinder, full, bool(sisters))) for each in result.items
    )
    findings = []
    if full:
        whole = not any(each.blank for each in items)
        words = (
            tr("Every item was examined.")
            if whole
            else tr("Cylinder {name} was examined in full (2.3.10).", name=cylinder)
        )
    elif sisters:
        names = listed(each.engine.name for each in sisters)
        words = tr("Abbreviated (2.3.10). Examined in full, of the same family or group: {names}.", names=names)
        if all(each.verdict is Verdict.NON_COMPLIANT for each in sisters) and all(each.done for each in items):
            text = tr(
                "This abbreviated survey rests on {names}, which has a deviation."
                " Is this engine expected to be in order?"
            )
            findings.append(DOUBTFUL.finding(text, names=names))
    elif result.items and not _best(result, records=True)[1]:
        words = tr("Seen in records only: {names}.", names=listed(each.item.name for each in lacking))
        findings.append(RECORDS_ONLY.finding(tr("No cylinder was seen in full on the engine. {words}"), words=words))
    else:
        words = tr("No cylinder has been examined in full yet (2.3.10).")
        if not items:
            findings.append(
                NO_FULL_CYLINDER.finding(tr("The technical file has no items, so nothing could be examined."))
            )
        elif all(each.done for each in items):
            text = tr(
                "One cylinder, or a sister engine, must be examined in full. Cylinder {name} still lacks: {names}."
            )
            findings.append(
                NO_FULL_CYLINDER.finding(
                    text, item=lacking[0].item.id, name=cylinder, names=listed(each.item.name for each in lacking)
                )
            )
    if suspect := [each.item.name for each in items if each.blank and each.done and _hid_a_deviation(each)]:
        text = tr(
            "{names}: a deviation was found that the record book does not show, and other cylinders were left "
            "unexamined. Examine them, or accept that they are expected to be in order."
        )
        findings.append(DOUBTFUL.finding(text, item="cylinders", names=listed(suspect)))
    return replace(result, items=items, coverage=words), findings


def _hid_a_deviation(each: ItemResult) -> bool:
    return any(
        any(f.rule == UNRECORDED.name and f.area is Area.CHECKLIST for f in position.findings)
        and any((f.was or f.severity) is Severity.DEVIATION for f in position.findings)
        for position in each.positions
    )


def _excuse(each: ItemResult, items: Sequence[ItemResult], cylinder: str, full: bool, by_sister: bool) -> str:
    if full:
        return BY_CYLINDER if _seen_at(each, cylinder, False) else BY_METHOD
    if by_sister:
        return BY_SISTER
    related = [other for other in items if other.item.parameter == each.item.parameter and not _always_needed(other)]
    for reference in {other.reference for other in related} - {each.reference}:
        same = [other for other in related if other.reference == reference]
        needs = same[0].method.also_needs if same[0].method else None
        same += [other for other in items if other.item.parameter == needs]
        if each in related and not any(other.blank or other.examination.seen == "records" for other in same):
            return BY_METHOD
    return ""
