"""Which deviations an open survey has raised, and which of them an edit would make vanish."""

from collections.abc import Sequence

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Area, Severity
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.rules.findings.subjects import part_of, subject_of


def is_deviation_or_excess(entry: RegisterEntry) -> bool:
    """An excess counts even while an invalid test holds it open."""
    return entry.severity is Severity.DEVIATION or entry.test is not None


def own_deviations(result: EngineResult, survey: Survey) -> list[RegisterEntry]:
    """Return the lasting deviations that only this survey tells of: those that it raised, or upheld."""
    earlier = {entry.id for entry in result.history.register_entries if entry.severity is Severity.OPEN}
    own = (
        entry
        for entry in result.register
        if entry.lasts and not entry.dormant
        if entry.survey_id == survey.id or (entry.id in earlier and entry.severity is Severity.DEVIATION)
    )
    return [entry for entry in own if is_deviation_or_excess(entry)]


def found_on_board(entry: RegisterEntry) -> bool:
    """Whether only its survey tells of it. The ship's own records would raise any other again."""
    rule = rule_of(entry.finding)
    in_the_book = entry.finding.area is Area.BOOK and rule.ended_by == "part" and entry.finding.until is None
    return not (in_the_book or rule.ended_by == "tier")


def vanished(deviations: Sequence[RegisterEntry], now: EngineResult) -> list[RegisterEntry]:
    """Return the deviations that the result has neither as lasting nor as ended."""
    file = now.engine.technical_file
    grave = [entry for entry in now.register if is_deviation_or_excess(entry)]
    known = {(subject_of(entry.finding, file), entry.severity) for entry in grave}
    known |= {(subject, Severity.OPEN) for subject, _ in known}
    ids = {entry.id for entry in grave if entry.severity is Severity.DEVIATION}
    # The record book, or what was found, may now show that it has ended.
    ended = {(part_of(f, file), f.source) for f in now.findings if f.until and f.raised_as is Severity.OPEN}
    return [
        entry
        for entry in deviations
        if entry.id not in ids and (subject_of(entry.finding, file), entry.severity) not in known
        if not _is_still_in_excess(entry, grave)
        if entry.finding.until or (part_of(entry.finding, file), entry.finding.source) not in ended
    ]


def _is_still_in_excess(entry: RegisterEntry, now: Sequence[RegisterEntry]) -> bool:
    """Whether the survey's test still fails at the same tier, although with another figure or date."""
    return any(
        other.lasts
        for other in now
        if (other.survey_id, other.finding.key) == (entry.survey_id, entry.finding.key)
        if entry.test and other.test and other.test.tier == entry.test.tier
        if entry.severity is Severity.OPEN or other.severity is Severity.DEVIATION
    )
