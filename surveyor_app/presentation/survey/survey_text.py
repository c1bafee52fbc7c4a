"""Texts on one engine in a survey: how much was seen, what was not and why, and its register of deviations."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist.requirement import Proof, count_items
from surveyor_app.domain.findings.finding import Severity
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult, PositionResult, RemovedEngine
from surveyor_app.domain.values.language import count_with_noun, format_value, join_words, tr, with_full_stop
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.presentation.findings.finding_text import message_of, resolution_text
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.survey.survey_labels import IDENTITY_SOURCES, PARTICULARS
from surveyor_app.rules.checklist.found_values import item_and_cylinders
from surveyor_app.rules.old_format import with_typed_excuse
from surveyor_app.rules.register.kept_deviations import is_deviation_or_excess

EXCUSE_NAMES = {
    Proof.OTHER_CYLINDER: tr("Covered by another cylinder (2.3.10)"),
    Proof.SISTER: tr("Covered by a sister engine (2.3.10)"),
    Proof.OTHER_METHOD: tr("Covered by another method (6.2.2.5)"),
    Proof.SPARE: tr("A spare was examined instead (2.3.10)"),
    Proof.RECORDS: tr("Rests on the records (6.2.3.2)"),
}
_COVERED_BY = {
    Proof.OTHER_CYLINDER: tr("Covered by cylinder {name} (2.3.10)"),
    Proof.SISTER: tr("Covered by the sister engine {name} (2.3.10)"),
    Proof.OTHER_METHOD: tr("Covered by method {name} of appendix VII (6.2.2.5)"),
}
REGISTER_HEADINGS = (tr("Status"), tr("Raised"), tr("Finding"), tr("How it ended"))


def excuse_text(item: ItemResult, position: PositionResult) -> str:
    """Return what a position that was not examined rests on, with the surveyor's own reason."""
    requirement = position.requirement
    if requirement is None:
        return item.examination.waiver
    if requirement.proof is None or requirement.proof is Proof.EVIDENCE:
        return ""
    if requirement.proof in _COVERED_BY:
        excuse = _COVERED_BY[requirement.proof].format(name=requirement.covered_by)
    else:
        excuse = EXCUSE_NAMES.get(requirement.proof, "")
    reason = with_typed_excuse(item.examination).waiver.strip()
    return ". ".join(filter(None, (excuse, reason)))


def seen_text(result: EngineResult) -> str:
    """Return how many items were seen, rest on records and were excused. Empty if none is required."""
    counts = count_items(result.requirements)
    if not any(counts):
        return ""
    text = tr("Items: {seen} seen, {on_records} on records, {excused} excused", **counts._asdict())
    if counts.unproven:
        return tr("{counts}, {unproven} incomplete", counts=text, unproven=counts.unproven)
    return text


def coverage_text(result: EngineResult) -> str:
    """Return how many items were seen, and which sister engines cover a part of them."""
    seen = seen_text(result)
    if not seen:
        return ""
    sisters = [requirement.covered_by for requirement in result.requirements if requirement.proof is Proof.SISTER]
    if not sisters:
        return f"{seen}."
    names = join_words(dict.fromkeys(sisters))
    return f"{seen}. {tr('Covered in part by {names} (2.3.10).', names=names)}"


def not_examined(result: EngineResult) -> tuple[str, ...]:
    """Return a line for each point that has no evidence, with what excuses it."""
    if result.issued:
        return result.issued.not_examined
    lines = [*_unanswered_questions(result), *_unread_particulars(result), *_unseen_items(result)]
    if result.check and result.inspection.route != "parameter-check":
        lines.append(tr("Components and settings, except as shown: the engine is verified by measurement (6.1.1)"))
    return tuple(lines)


def _unanswered_questions(result: EngineResult) -> Iterator[str]:
    for asked in result.asked:
        if asked.state is State.TO_DO:
            yield _with_reason(tr(asked.question.text), "")
        elif asked.state is State.WAIVED:
            yield _with_reason(tr(asked.question.text), asked.answer.remark)


def _unread_particulars(result: EngineResult) -> Iterator[str]:
    for witness, witness_name in IDENTITY_SOURCES.items():
        unread = []
        for comparison in result.identity:
            if comparison.witness == witness and comparison.state is State.TO_DO:
                unread.append(PARTICULARS[comparison.particular])
        if unread:
            yield _with_reason(f"{witness_name}: {'; '.join(unread)}", "")


def _unseen_items(result: EngineResult) -> Iterator[str]:
    for item in result.items:
        unseen = []
        for position in item.positions:
            if position.requirement and position.requirement.proof is not Proof.EVIDENCE:
                unseen.append(position)
        if not unseen:
            continue
        what = item_and_cylinders(item.item, tuple(position.cylinder for position in unseen))
        reason = excuse_text(item, unseen[0])
        if not reason and item.done:
            reason = tr("nothing excuses it")
        yield _with_reason(what, reason)


def _with_reason(what: str, reason: str) -> str:
    if is_placeholder(reason):
        return f"{what} — {tr('no reason given')}"
    return f"{what} — {reason.strip()}"


def listed_entries(register: Sequence[RegisterEntry]) -> list[RegisterEntry]:
    """Return every deviation and excess, and each other entry that did not end on the day that it was raised.

    Entries that still last come first, and within each group the deviations.
    """
    entries = []
    for entry in register:
        if entry.dormant:
            continue
        if entry.ended_on != entry.raised_on or is_deviation_or_excess(entry):
            entries.append(entry)
    return sorted(entries, key=lambda entry: (not entry.lasts, entry.severity is not Severity.DEVIATION))


def register_row(entry: RegisterEntry) -> tuple[State, str, str, str, str]:
    """Return the entry's state, and a cell for each of the register's headings."""
    finding = message_of(entry.finding)
    if entry.test and entry.test.tier:
        finding += " " + tr("Tested on {day}, at Tier {tier}.", day=entry.test.made_on, tier=entry.test.tier)
    if entry.finding.action:
        finding += " " + tr("Required: {action}", action=entry.finding.action)
    if entry.lasts:
        state = State(entry.severity)
        return state, state_label(state), format_value(entry.raised_on), finding, ""
    ending = tr("Survey of {day}. {how}", day=entry.ended_on, how=resolution_text(entry.ending))
    return State.SETTLED, tr("Ended"), format_value(entry.raised_on), finding, ending


def removal_text(removed: RemovedEngine) -> str:
    """Return when and why an engine was taken off the ship, and how many deviations this ends."""
    engine = removed.engine
    name = engine.name
    if engine.identity:
        name += f" ({engine.identity.serial_number})"
    removal = engine.removal
    if removal is None:
        return name
    reason = with_full_stop(removal.reason)
    text = tr("{name} was taken off the ship on {day}: {reason}", name=name, day=removal.day, reason=reason)
    ended = [entry for entry in removed.register if is_deviation_or_excess(entry)]
    if ended:
        count = count_with_noun(len(ended), tr("deviation"), tr("deviations"))
        text += " " + tr("This ends {count}.", count=count)
    return text
