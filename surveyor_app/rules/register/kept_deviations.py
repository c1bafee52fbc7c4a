"""Which deviations an open survey has raised, and what must be kept when an edit would make them vanish."""

from collections.abc import Sequence
from dataclasses import dataclass

from surveyor_app.domain.errors import EditNotAllowed
from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.findings.subjects import part_of, subject_of
from surveyor_app.rules.regulation_13.required_tier import applicability_of


@dataclass(frozen=True)
class OwnDeviations:
    """The lasting deviations of one engine that only this survey tells of: those that it raised, or upheld."""

    engine: Engine
    entries: Sequence[RegisterEntry]


def is_deviation_or_excess(entry: RegisterEntry) -> bool:
    """An excess counts even while an invalid test holds it open."""
    return entry.severity is Severity.DEVIATION or entry.test is not None


def own_deviations(result: SurveyResult) -> list[OwnDeviations]:
    """Return those of each engine that has any, whether it is on board or was taken off."""
    registers = [(engine.engine, engine.history, engine.register) for engine in result.engines]
    registers += [(removed.engine, removed.history, removed.lasting) for removed in result.removed_engines]
    found = []
    for engine, history, register in registers:
        open_before = {entry.id for entry in history.register_entries if entry.severity is Severity.OPEN}
        own = []
        for entry in register:
            is_raised_here = entry.survey_id == result.survey.id
            is_upheld_here = entry.id in open_before and entry.severity is Severity.DEVIATION
            if entry.lasts and is_deviation_or_excess(entry) and (is_raised_here or is_upheld_here):
                own.append(entry)
        if own:
            found.append(OwnDeviations(engine, own))
    return found


def refuse_to_drop_survey(deviations: OwnDeviations, inspection: Inspection) -> None:
    """Raise `EditNotAllowed` if a deviation would be lost when its survey is removed or becomes a self-check."""
    kept_ids = {entry.id for entry in inspection.kept_deviations}
    if any(_needs_its_survey(entry) or entry.id in kept_ids for entry in deviations.entries):
        name = deviations.engine.name
        raise EditNotAllowed(tr("This survey found a deviation on {name}. Settle or correct that first.", name=name))


def entries_to_keep(deviations: OwnDeviations, after: SurveyResult, *, types_a_value: bool) -> list[RegisterEntry]:
    """Return the deviations that vanish with an edit, and that its survey must therefore keep.

    `after` is the survey after the edit. An edit that types a value is a correction, and keeps nothing unless it
    makes the engine exempt.
    """
    engine_id = deviations.engine.id
    on_board = after.of(engine_id)
    removed = next((removed for removed in after.removed_engines if removed.engine.id == engine_id), None)
    if on_board:
        engine = on_board.engine
        lost = _vanished(deviations.entries, engine, on_board.register, on_board.findings)
        lost += _covered_by_back_dating(deviations.entries, on_board.register)
    elif removed:
        engine = removed.engine
        lost = _vanished(deviations.entries, engine, removed.lasting, ())
    else:
        return []
    if applicability_of(after.ship, engine).applies is False:
        lost = [entry.model_copy(update={"dormant": True}) for entry in lost if _needs_its_survey(entry)]
    elif types_a_value:
        return []
    if not after.survey.issued:
        return lost
    # A merge has put the other copy's finalised report in place of this open survey.
    if any(_needs_its_survey(entry) for entry in lost):
        text = tr("This copy's own survey found a deviation on {name} that the other lacks. Finalise it first.")
        raise EditNotAllowed(text.format(name=engine.name))
    return []


def _needs_its_survey(entry: RegisterEntry) -> bool:
    """Return whether only the survey tells of a deviation. The ship's own records would raise any other again."""
    rule = rule_of(entry.finding)
    is_in_the_book = entry.finding.area is Area.BOOK and rule.ended_by == "part" and entry.finding.until is None
    return not (is_in_the_book or rule.ended_by == "tier")


def _vanished(
    deviations: Sequence[RegisterEntry], engine: Engine, register: Sequence[RegisterEntry], findings: Sequence[Finding]
) -> list[RegisterEntry]:
    """Return the deviations that the register has neither as lasting nor as ended."""
    file = engine.technical_file
    grave = [entry for entry in register if is_deviation_or_excess(entry)]
    deviation_ids = {entry.id for entry in grave if entry.severity is Severity.DEVIATION}
    subjects = {(subject_of(entry.finding, file), entry.severity) for entry in grave}
    subjects |= {(subject, Severity.OPEN) for subject, _ in subjects}
    # The record book, or what was found, may now show that it has ended.
    ended_parts = {
        (part_of(finding, file), finding.source)
        for finding in findings
        if finding.until and finding.raised_as is Severity.OPEN
    }
    vanished = []
    for entry in deviations:
        finding = entry.finding
        is_still_there = entry.id in deviation_ids or (subject_of(finding, file), entry.severity) in subjects
        has_just_ended = finding.until is None and (part_of(finding, file), finding.source) in ended_parts
        if not (is_still_there or has_just_ended or _is_still_in_excess(entry, grave)):
            vanished.append(entry)
    return vanished


def _covered_by_back_dating(
    deviations: Sequence[RegisterEntry], register: Sequence[RegisterEntry]
) -> list[RegisterEntry]:
    """Return the deviations that a test covers only since their survey was given an earlier date."""
    covered_on = {
        entry.id: entry.raised_on for entry in register if entry.ending and entry.ending.kind == "measurement"
    }
    return [entry for entry in deviations if entry.id in covered_on and covered_on[entry.id] < entry.raised_on]


def _is_still_in_excess(entry: RegisterEntry, register: Sequence[RegisterEntry]) -> bool:
    """Return whether the survey's test still fails at the same tier, although with another figure or date."""
    if entry.test is None:
        return False
    for other in register:
        is_same_finding = other.survey_id == entry.survey_id and other.finding.key == entry.finding.key
        is_same_tier = other.test is not None and other.test.tier == entry.test.tier
        if other.lasts and is_same_finding and is_same_tier and not entry.is_graver_than(other):
            return True
    return False
