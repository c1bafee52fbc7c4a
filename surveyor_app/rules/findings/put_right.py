"""Whether a new mark, setting or reading puts a deviation right. To widen the technical file does not."""

from datetime import date
from decimal import Decimal

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.facts import Facts
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.record_book.replay_result import Value
from surveyor_app.domain.technical_file.items import Component, OperatingValue, Tracked, within
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.checklist.operating_values import band_at
from surveyor_app.rules.technical_file.file_changes import is_dated_amendment
from surveyor_app.rules.unapproved_parts_and_settings import is_approved, read_value, same


def value_in(finding: Finding, item: Tracked) -> Value | None:
    """Return the mark or setting that a finding is about, if it can be read."""
    try:
        return read_value(item, str(finding.facts.get("value", "")))
    except UnreadableValue:
        return None


def amendment_date(item: Tracked, value: Value) -> date | None:
    """Return the day from which a named and dated amendment approves this very value."""
    if isinstance(item, Component):
        marks = [approved for approved in item.approved if normalise(approved.mark) == item.identity(str(value))]
        days = [approved.valid_from for approved in marks if is_dated_amendment(approved)]
    elif isinstance(value, Decimal):
        ranges = [amended for amended in item.amended if within(value, amended.min, amended.max)]
        days = [amended.valid_from for amended in ranges if is_dated_amendment(amended)]
    else:
        return None
    return min(filter(None, days), default=None)


def puts_right(deviation: Finding, item: Tracked, value: Value | None, day: date) -> bool:
    """Return whether `value` is another one than the deviation's, and is approved on `day`.

    A setting must be in a range that was approved when the deviation was found, or in one that an amendment has added.
    """
    if value is None or not is_approved(item, value, day):
        return False
    wrong = value_in(deviation, item)
    if wrong is not None and same(item, wrong, value):
        return False
    ranges_then = deviation.facts.get("approved")
    if not isinstance(value, Decimal) or not isinstance(ranges_then, list):
        return True
    if wrong is None or not is_approved(item, wrong, day):
        return True
    amended_on = amendment_date(item, value)
    if amended_on is not None and amended_on <= day:
        return True
    return any(_is_in_range(value, limits) for limits in ranges_then)


def reading_puts_right(failed: Finding, reading: Observed) -> bool:
    """Return whether a reading in its band shows that the engine has changed, and not only the band."""
    if reading.findings or reading.band is None or str(reading.value) == failed.facts.get("value"):
        return False
    band_then = failed.facts.get("allowed")
    if not isinstance(band_then, dict) or not isinstance(reading.item, OperatingValue):
        return True
    failed_value = Decimal(failed.facts.get("corrected") or failed.facts["value"])
    low, high = band_at(reading.item, Decimal(failed.facts["load"]))
    if not within(failed_value, low, high):
        return True

    # The band now allows the value that failed.
    old_low = _limit(band_then.get("min"))
    old_high = _limit(band_then.get("max"))
    if _is_above(low, old_high) or _is_above(old_low, high):
        # It shares no value with the old band, so it was replaced and not widened.
        return True
    allowed_low = _without_widening(reading.band.low, low, old_low)
    allowed_high = _without_widening(reading.band.high, high, old_high)
    return within(reading.band.judged, allowed_low, allowed_high)


def _is_above(first: Decimal | None, second: Decimal | None) -> bool:
    return first is not None and second is not None and first > second


def _without_widening(edge: Decimal | None, now: Decimal | None, then: Decimal | None) -> Decimal | None:
    """Return an edge of the band, moved back by as much as it has moved at the load of the failed reading."""
    if edge is None or now is None or then is None:
        return then
    return edge - (now - then)


def _is_in_range(value: Decimal, limits: Facts) -> bool:
    return within(value, _limit(limits.get("min")), _limit(limits.get("max")))


def _limit(fact: str | None) -> Decimal | None:
    return None if fact is None else Decimal(fact)
