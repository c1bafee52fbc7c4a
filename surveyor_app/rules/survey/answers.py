"""Which questions an engine is asked, and what the answers mean."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.checklist.parameters import SOFTWARE
from surveyor_app.domain.checklist.requirement import Proof, Requirement
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.findings.state import NOT_EXAMINED, State
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.regulation_13.applicability import Applicability
from surveyor_app.domain.survey.question import QUESTIONS, Question
from surveyor_app.domain.survey.survey import Answer, Inspection, Reply
from surveyor_app.domain.survey.survey_result import AskedQuestion
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.rules.checklist.excuses import may_excuse
from surveyor_app.rules.survey.lapsed_evidence import LAPSED, has_lapsed

NOT_ALLOWED = rule_named("waiver-not-allowed")


def circumstances(file: TechnicalFile, inspection: Inspection, scope: Applicability) -> set[str]:
    """Return the names of the conditions that hold for this engine. Each question names those that it needs."""
    engine = file.engine
    devices = file.devices
    read = {observation.item for observation in inspection.observations}
    marks = [mark for part in file.component for mark in part.approved]
    has_amended_mark = any(mark.valid_from or mark.amendment for mark in marks)
    has_monitoring = bool(inspection.measurement and inspection.measurement.monitoring)
    relies_on_monitoring = any(decision.outcome == "monitoring" for decision in inspection.decisions.values())
    conditions = {
        inspection.route: True,
        "amended": has_amended_mark or any(setting.amended for setting in file.setting),
        "approved-method": scope.by_approved_method,
        "certified": not scope.by_approved_method,
        "monitored": has_monitoring or relies_on_monitoring,
        "two-tiers": len(engine.tiers) > 1 or (engine.tier != "III" and any(need.tier_iii for need in scope.areas)),
        "in-tier-iii-area": any(need.tier_iii and need.traded for need in scope.areas),
        "software": any(item.checked_by is SOFTWARE or item.parameter == "injection pressure" for item in file.items),
        "values-read": any(item.id in read for item in file.operating_value),
        "device": bool(devices),
        "maybe-device": bool(devices) or "III" in engine.tiers,
        "substance": bool(devices - {"EGR"}),
    }
    return {name for name, holds in conditions.items() if holds} | devices


def ask(
    file: TechnicalFile, inspection: Inspection, scope: Applicability, book: Sequence[BookEntry]
) -> tuple[AskedQuestion, ...]:
    """Return the engine's questions. One that was answered "no" stays, even if it would no longer be asked."""
    holding = circumstances(file, inspection, scope)
    asked = []
    for question in QUESTIONS:
        answer = inspection.answer(question.id)
        if has_lapsed(question, answer, file, book):
            if holding.issuperset(question.when):
                asked.append(replace(_asked(question, answer.replace(reply=None), holding), lapsed=True))
        elif holding.issuperset(question.when) or answer.reply == "no":
            asked.append(_asked(question, answer, holding))
    return tuple(asked)


def _asked(question: Question, answer: Answer, holding: set[str]) -> AskedQuestion:
    replies: list[Reply] = ["yes", "no"]
    if question.optional_unless is not None and question.optional_unless not in holding:
        replies.append("not-applicable")
    if may_excuse(question.kind, Proof.REASON):
        replies.append("waived")
    return AskedQuestion(question, answer, tuple(replies), _state_of(answer, replies))


def _state_of(answer: Answer, replies: Sequence[Reply]) -> State:
    if answer.reply not in replies:
        return State.TO_DO
    if answer.reply == "yes":
        return State.OK
    if answer.reply == "no":
        return State.OPEN
    if answer.reply == "not-applicable":
        return State.NONE
    if is_placeholder(answer.remark):
        return State.TO_DO
    return State.WAIVED


def finding_on(asked: AskedQuestion) -> Finding | None:
    """Return the finding on a question that is answered "no", or is not properly answered."""
    question = asked.question
    answer = asked.answer
    case = ""
    facts = {}
    if asked.state is State.OPEN:
        rule = rule_named(question.rule)
        facts = {"remark": answer.remark}
        if rule.area is Area.MEASUREMENT:
            case = "question"
    elif asked.state is not State.TO_DO:
        return None
    elif asked.lapsed:
        rule = LAPSED
        case = "answer"
    elif answer.reply == "waived" and "waived" not in asked.replies:
        rule = NOT_ALLOWED
    else:
        rule = rule_named(NOT_EXAMINED)
        case = "document" if question.document else "question"
    finding = rule.finding(case, item=question.id, clause=question.clause, area=question.area, question=question.id)
    finding = replace(finding, facts=finding.facts | facts)
    if answer.reply == "waived" and "waived" in asked.replies:
        return finding.with_remark("reason-needed")
    return finding


def answer_findings(asked: Sequence[AskedQuestion]) -> Iterator[Finding]:
    yield from filter(None, map(finding_on, asked))


def answer_requirements(asked: Sequence[AskedQuestion]) -> Iterator[Requirement]:
    """Yield each question's requirement. An answer of "no" is evidence too, once its finding is settled."""
    proofs = {
        State.OK: Proof.EVIDENCE,
        State.OPEN: Proof.EVIDENCE,
        State.NONE: Proof.NOT_APPLICABLE,
        State.WAIVED: Proof.REASON,
    }
    for asked_question in asked:
        question = asked_question.question
        requirement = Requirement(question.kind, question.id, proofs.get(asked_question.state))
        if finding := finding_on(asked_question):
            requirement = replace(requirement, waits_for=finding.key)
        yield requirement
