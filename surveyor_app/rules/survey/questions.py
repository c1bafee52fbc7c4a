"""Which questions an engine is asked, and what the answers mean."""

from collections.abc import Iterator

from surveyor_app.domain.checklist import SOFTWARE
from surveyor_app.domain.findings import Finding, Rule
from surveyor_app.domain.language import tr
from surveyor_app.domain.questions import QUESTIONS, Question
from surveyor_app.domain.scope import Scope
from surveyor_app.domain.state import NOT_EXAMINED, State
from surveyor_app.domain.survey import Answer, Inspection, Reply
from surveyor_app.domain.survey_result import Asked
from surveyor_app.domain.technical_file import TechnicalFile


def circumstances(file: TechnicalFile, inspection: Inspection, scope: Scope) -> set[str]:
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
        "two-tiers": len(engine.tiers) > 1 or (engine.tier == "II" and any(need.tier_iii for need in scope.areas)),
        "in-tier-iii-area": any(need.tier_iii and need.traded for need in scope.areas),
        "software": any(item.checked_by is SOFTWARE or item.parameter == "injection pressure" for item in file.items),
        "values-read": any(item.id in read for item in file.operating_value),
        "device": bool(devices),
        "maybe-device": bool(devices) or "III" in engine.tiers,
        "substance": bool(devices - {"EGR"}),
    }
    return {name for name, so in holds.items() if so} | devices


def ask(holding: set[str], inspection: Inspection) -> tuple[Asked, ...]:
    return tuple(_asked(q, inspection.answer(q.id), holding) for q in QUESTIONS if holding.issuperset(q.when))


def _asked(question: Question, answer: Answer, holding: set[str]) -> Asked:
    optional = question.optional_unless is not None and question.optional_unless not in holding
    replies: tuple[Reply, ...] = ("yes", "no", "not-applicable", "waived") if optional else ("yes", "no", "waived")
    states = {
        "yes": State.OK,
        "no": State.OPEN,
        "not-applicable": State.NONE,
        "waived": State.WAIVED if answer.remark.strip() else State.TO_DO,
    }
    return Asked(question, answer, replies, states[answer.reply] if answer.reply in replies else State.TO_DO)


def answer_findings(asked: tuple[Asked, ...]) -> Iterator[Finding]:
    for each in asked:
        question = each.question
        if each.state is State.OPEN:
            rule = Rule(question.rule, question.clause, question.area)
            yield rule.finding("{text}", item=question.id, text=f"{tr(question.if_no)} {each.answer.remark}".strip())
        elif each.state is State.TO_DO:
            text = tr("Not examined: {what}.") if question.document else tr("Not answered: {what}")
            if each.answer.reply == "waived":
                text += " " + tr("A reason must be given.")
            yield Rule(NOT_EXAMINED, question.clause, question.area).finding(
                text, item=question.id, what=tr(question.text)
            )


def unanswered(asked: tuple[Asked, ...]) -> Iterator[str]:
    for each in asked:
        if each.state in (State.TO_DO, State.WAIVED):
            yield with_reason(tr(each.question.text), each.answer.remark if each.state is State.WAIVED else "")


def with_reason(what: str, reason: str) -> str:
    return f"{what} — {reason.strip() or tr('no reason given')}"
