"""Whether a later event ends an entry of the register. `ending_of` is the one function that decides it."""

from collections.abc import Callable
from decimal import Decimal

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.facts import as_facts
from surveyor_app.domain.findings.finding import Finding, Resolution, Severity
from surveyor_app.domain.record_book.replay_result import Value
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.technical_file.items import Component, Item, Setting
from surveyor_app.rules.checklist.catalyst_spot_checks import SAME_LOAD_PCT, usable_readings
from surveyor_app.rules.findings import deviation_routes
from surveyor_app.rules.findings.decisions import is_same_kind_of_test
from surveyor_app.rules.findings.put_right import amendment_date, puts_right, reading_puts_right, value_in
from surveyor_app.rules.findings.subjects import item_of
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.unapproved_parts_and_settings import same

ENDED_BY_RECORDS = ("book-entry", "amendment")
"""The endings that rest on paper alone. The surveyor must accept them."""


def ending_of(entry: RegisterEntry, visit: Visit, shown_as: Finding) -> Resolution | None:
    """Return what in a visit ends the entry, or None if it lasts.

    `shown_as` is the finding that stands for the entry in that visit, after the surveyor's decision. It is the
    visit's own if the same thing is found again.
    """
    removal = visit.engine.removal
    if removal and removal.day <= visit.survey.date:
        return Resolution("engine-removed", as_facts({"day": removal.day, "reason": removal.reason}))
    is_found_again = shown_as.source != entry.id
    if shown_as.settled and not is_found_again:
        return shown_as.resolution
    if not comes_after(entry, visit):
        return None
    if is_found_again and shown_as.settled:
        return shown_as.resolution
    if is_found_again or entry.action_only:
        return None
    if not (entry.was_found_on(visit.engine.identity) and visit.evidence_counts):
        return None
    is_a_revision_of_it = entry.survey_id == visit.survey.id and visit.survey.revision > entry.revision
    if visit.old_format and is_a_revision_of_it and _was_retyped(entry, visit):
        return Resolution("corrected", {"reason": visit.survey.correction})
    for ends in _BY_KIND.get(rule_of(entry.finding).ended_by, ()):
        if ending := ends(entry, visit):
            return ending
    return None


def comes_after(entry: RegisterEntry, visit: Visit) -> bool:
    """Return whether the visit is no earlier than the last survey that found the entry.

    A survey's date can be edited, so the order in which the two were begun must agree with their dates.
    """
    survey = visit.survey
    if survey.id == entry.survey_id and survey.began >= entry.survey_began:
        return True
    return survey.date >= entry.last_found_on and survey.began >= entry.survey_began


def _is_a_later_look(entry: RegisterEntry, visit: Visit) -> bool:
    """Within one survey, another value in the same cell is a correction and not a new look at the engine."""
    return visit.survey.id != entry.survey_id and visit.survey.date > entry.last_found_on


def _observed(entry: RegisterEntry, visit: Visit) -> tuple[Item | None, list[Observed]]:
    """Return the entry's item, and what the visit saw at its position on the engine itself."""
    item = item_of(entry.finding, visit.engine.technical_file)
    if visit.check is None or item is None:
        return item, []
    cylinder = entry.finding.cylinder or ""
    # A remembered check may hold an equal technical file that is another object, so the items are compared by id.
    of_item = [observed for observed in visit.check.observed if observed.item and observed.item.id == item.id]
    return item, [observed for observed in of_item if observed.cylinder == cylinder and observed.seen == "engine"]


def _seen_approved(entry: RegisterEntry, visit: Visit) -> Value | None:
    """Return the value that was seen at the entry's position, if that puts it right."""
    item, observations = _observed(entry, visit)
    if not observations or not isinstance(item, Component | Setting):
        return None
    if all(puts_right(entry.finding, item, observed.value, visit.survey.date) for observed in observations):
        return observations[0].value
    return None


def _by_seeing_the_part(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    """A finding on a spare, or on a time that is past, is not about what is fitted now."""
    if entry.finding.case == "spare" or entry.finding.until or not _is_a_later_look(entry, visit):
        return None
    value = _seen_approved(entry, visit)
    if value is None:
        return None
    return Resolution("seen", as_facts({"day": visit.survey.date, "value": value}))


def _by_book_entry(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    item = item_of(entry.finding, visit.engine.technical_file)
    if not (visit.check and isinstance(item, Component | Setting) and deviation_routes.has_routes(entry.finding)):
        return None
    last = visit.check.replay.recorded(item, entry.finding.cylinder or "")
    if entry.finding.until or last is None or last.entry is None or last.since is None:
        return None
    if not puts_right(entry.finding, item, last.value, visit.survey.date):
        return None
    # An entry of the day of the finding may be older than it, unless it says that it took the wrong part out.
    read = next(read for read in visit.check.replay.entries if read.entry is last.entry)
    wrong = value_in(entry.finding, item)
    took_it_out = read.old is not None and wrong is not None and same(item, read.old, wrong)
    if last.since > entry.last_found_on or (last.since == entry.last_found_on and took_it_out):
        return Resolution("book-entry", as_facts({"day": last.since}))
    return None


def _by_amendment(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    item = item_of(entry.finding, visit.engine.technical_file)
    if entry.finding.until or not isinstance(item, Component | Setting):
        return None
    wrong = value_in(entry.finding, item)
    if wrong is None:
        return None
    amended_on = amendment_date(item, wrong)
    if amended_on is None or amended_on > visit.survey.date:
        return None
    return Resolution("amendment", as_facts({"day": amended_on}))


def _read_in_band(entry: RegisterEntry, visit: Visit) -> bool:
    """Return whether the visit has a reading, at about the same load, that puts the failed one right."""
    failed = entry.finding
    _, readings = _observed(entry, visit)
    if "load" not in failed.facts or any(reading.findings for reading in readings):
        return False
    for reading in readings:
        is_at_same_load = reading.band and abs(reading.band.load - Decimal(failed.facts["load"])) <= SAME_LOAD_PCT
        if is_at_same_load and reading_puts_right(failed, reading):
            return True
    return False


def _by_reading(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    if _is_a_later_look(entry, visit) and _read_in_band(entry, visit):
        return Resolution("reading", as_facts({"day": visit.survey.date}))
    return None


def _by_measurement(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    file = visit.engine.technical_file
    if file is None or visit.test is None or visit.test.earliest < entry.raised_on:
        return None
    covered = deviation_routes.by_measurement(entry.finding, visit.test, file, entry.raised_on, entry.finding.until)
    if not covered.settled:
        return None
    return covered.resolution


def _by_spot_check(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    failed = entry.finding
    if failed.since is None or failed.until or "load" not in failed.facts:
        return None
    load = Decimal(failed.facts["load"])
    least = Decimal(failed.facts["least"])
    for check_id, reading in usable_readings(visit.inspection.spot_checks, visit.survey.date).items():
        if check_id != failed.source and reading.day > failed.since and reading.makes_good(load, least):
            return Resolution("spot-check", as_facts({"day": reading.day}))
    return None


def _by_retest(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    test = visit.test
    file = visit.engine.technical_file
    if not (test and file and entry.test and is_same_kind_of_test(entry, test, file)):
        return None
    if not entry.test.made_on < test.earliest <= visit.survey.date + deviation_routes.CURRENT:
        return None
    return Resolution("retest", as_facts({"day": test.facts.made_on, "nox": test.nox}))


def _by_answer(entry: RegisterEntry, visit: Visit) -> Resolution | None:
    """A point that was upheld as a deviation needs the surveyor's decision as well."""
    question_id = entry.finding.item or ""
    is_raised_now = any(finding.item == question_id and finding.counts for finding in visit.findings)
    if entry.severity is Severity.OPEN and visit.inspection.answer(question_id).reply == "yes" and not is_raised_now:
        return Resolution("answered", as_facts({"day": visit.survey.date}))
    return None


def _was_retyped(entry: RegisterEntry, visit: Visit) -> bool:
    """Return whether a revision gives another value for what was wrong. To take the value out is not to correct it."""
    ended_by = rule_of(entry.finding).ended_by
    if any(book_entry.id == entry.finding.source and book_entry.corrections for book_entry in visit.book):
        return True
    if ended_by == "part":
        return _seen_approved(entry, visit) is not None
    if ended_by == "reading":
        return _read_in_band(entry, visit)
    if ended_by == "spot-check":
        reading = usable_readings(visit.inspection.spot_checks, visit.survey.date).get(entry.finding.source or "")
        return reading is not None and reading.reduction >= reading.least
    if ended_by == "retest":
        if visit.test is None or entry.test is None:
            return False
        same_test = visit.test.facts.replace(readings=entry.test.readings)
        return visit.test.passed and same_test == entry.test
    return entry.severity is Severity.OPEN


_BY_KIND: dict[str, tuple[Callable[[RegisterEntry, Visit], Resolution | None], ...]] = {
    "part": (_by_seeing_the_part, _by_book_entry, _by_amendment, _by_measurement),
    "reading": (_by_reading, _by_measurement),
    "spot-check": (_by_spot_check,),
    "retest": (_by_retest,),
    "answer": (_by_answer,),
}
