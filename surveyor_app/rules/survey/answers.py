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
    engine, devices = file.engine, file.devices
    read = {each.item for each in inspection.observations}
    holds = {
        inspection.route: True,
        "amended": any(mark.valid_from or mark.amendment for part in file.component for mark in part.approved)
        or any(each.amended for each in file.setting),
        "approved-method": scope.by_approved_method,
        "certified": not scope.by_approved_method,
        "monitored": bool(inspection.measurement and inspection.measurement.monitoring)
        or any(decision.outcome == "monitoring" for decision in inspection.decisions.values()),
        "two-tiers": len(engine.tiers) > 1 or (engine.tier != "III" and any(need.tier_iii for need in scope.areas)),
        "in-tier-iii-area": any(need.tier_iii and need.traded for need in scope.areas),
        "software": any(item.checked_by is SOFTWARE or item.parameter == "injection pressure" for item in file.items),
        "values-read": any(item.id in read for item in file.operating_value),
        "device": bool(devices),
        "maybe-device": bool(devices) or "III" in engine.tiers,
        "substance": bool(devices - {"EGR"}),
    }
    return {name for name, so in holds.items() if so} | devices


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
    states = {
        "yes": State.OK,
        "no": State.OPEN,
        "not-applicable": State.NONE,
        "waived": State.TO_DO if is_placeholder(answer.remark) else State.WAIVED,
    }
    return AskedQuestion(
        question, answer, tuple(replies), states[answer.reply] if answer.reply in replies else State.TO_DO
    )


def finding_on(asked: AskedQuestion) -> Finding | None:
    question, answer = asked.question, asked.answer
    if asked.state is State.OPEN:
        rule = rule_named(question.rule)
        case = "question" if rule.area is Area.MEASUREMENT else ""
        facts = {"remark": answer.remark}
    elif asked.state is not State.TO_DO:
        return None
    elif asked.lapsed:
        rule, case, facts = LAPSED, "answer", {}
    elif answer.reply == "waived" and "waived" not in asked.replies:
        rule, case, facts = NOT_ALLOWED, "", {}
    else:
        rule, case, facts = rule_named(NOT_EXAMINED), "document" if question.document else "question", {}
    finding = rule.finding(case, item=question.id, clause=question.clause, area=question.area, question=question.id)
    finding = replace(finding, facts=finding.facts | facts)
    if answer.reply == "waived" and "waived" in asked.replies:
        return finding.with_remark("reason-needed")
    return finding


def answer_findings(asked: Sequence[AskedQuestion]) -> Iterator[Finding]:
    yield from filter(None, map(finding_on, asked))


def answer_requirements(asked: Sequence[AskedQuestion]) -> Iterator[Requirement]:
    """An answer of "no" is evidence too, but it counts only once its finding is settled."""
    proofs = {
        State.OK: Proof.EVIDENCE,
        State.OPEN: Proof.EVIDENCE,
        State.NONE: Proof.NOT_APPLICABLE,
        State.WAIVED: Proof.REASON,
    }
    for each in asked:
        finding = finding_on(each)
        waits_for = finding.key if finding else None
        yield Requirement(each.question.kind, each.question.id, proofs.get(each.state), waits_for=waits_for)
