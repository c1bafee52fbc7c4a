"""How a revision differs from the report that it replaces, and how a report differs from today's rules."""

from collections.abc import Iterator

from surveyor_app.domain.base import Record
from surveyor_app.domain.findings.decision import Decision
from surveyor_app.domain.findings.finding import Finding, Verdict
from surveyor_app.domain.issuing.issued_report import InputChange, SurveyPackage
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.question import QUESTIONS_BY_ID
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.findings.finding_text import message_of, resolution_text
from surveyor_app.presentation.findings.state_text import engine_status_label, tally, verdict_label
from surveyor_app.presentation.ship.change_text import described
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.rules.issuing.verify_verdict import Recheck


def _in_words(result: EngineResult) -> Inspection:
    """Return the inspection with names in place of its ids, and without the decisions, which are told apart."""
    inspection, file = result.inspection, result.engine.technical_file
    names = {item.id: item.name for item in file.items} if file else {}
    points = {key: tr(question.text) for key, question in QUESTIONS_BY_ID.items()}
    observations = [
        each.model_copy(update={"item": names.get(each.item, each.item)}) for each in inspection.observations
    ]
    worded = {
        "answers": {points.get(key, key): answer for key, answer in inspection.answers.items()},
        "examinations": {names.get(key, key): each for key, each in inspection.examinations.items()},
        "observations": tuple(observations),
        "decisions": {},
    }
    return inspection.model_copy(update=worded)


def _decision_changes(issued: EngineResult, revised: EngineResult) -> Iterator[InputChange]:
    findings = {finding.key.stored: finding for finding in (*issued.findings, *revised.findings)}
    old, new = issued.inspection.decisions, revised.inspection.decisions
    for key in old | new:
        if old.get(key) != new.get(key):
            about = message_of(findings[key]) if key in findings else tr("A finding that is no longer raised.")
            what = tr("{name}, decision on: {finding}", name=revised.engine.name, finding=about)
            yield InputChange(what=what, old=_decision_text(old.get(key)), new=_decision_text(new.get(key)))


def _decision_text(decision: Decision | None) -> str:
    if decision is None:
        return ""
    outcome = resolution_text(decision.resolution) if decision.outcome else ""
    return " ".join(filter(None, (outcome, decision.action, format_value(decision.due))))


def _inputs(result: SurveyResult) -> dict[str, Record]:
    bookkeeping = {"issued": "", "revision": 0, "replaces": "", "correction": "", "misdated": ()}
    records: list[Record] = [result.ship.replace(id="ship"), result.survey.model_copy(update=bookkeeping)]
    for engine in result.engines:
        records += [engine.engine, _in_words(engine), *engine.attachments]
        if engine.check:
            records += [read.entry for read in engine.check.replay.entries]
    return {record.id: record for record in records}


def changes_from(issued: SurveyResult, revised: SurveyResult) -> tuple[InputChange, ...]:
    """Return the verdicts that differ, and then each input that does."""
    old, new = _inputs(issued), _inputs(revised)
    names = ShipData.of(record for record in (old | new).values() if isinstance(record, Engine))
    in_both = old.keys() & new.keys()
    changes = list(_verdict_changes(issued, revised))
    for key, record in (old | new).items():
        before, after = old.get(key), new.get(key)
        engine_id = record.id if isinstance(record, Engine) else getattr(record, "engine_id", None)
        if before == after or (engine_id is not None and engine_id not in in_both):
            continue
        if isinstance(record, Attachment) and not (before and after):
            changes.append(
                InputChange(what=tr("Attachment"), old=record.name if before else "", new=record.name if after else "")
            )
            continue
        for what, was, now in described(Change(before, after), names):
            if isinstance(record, Survey):
                what = what.replace(survey_title(record), tr("Survey"), 1)
            changes.append(InputChange(what=what, old=was, new=now))
    for engine in revised.engines:
        if before_revision := issued.of(engine.engine.id):
            changes += _decision_changes(before_revision, engine)
    return tuple(changes)


def _verdict_changes(issued: SurveyResult, revised: SurveyResult) -> Iterator[InputChange]:
    def status(result: EngineResult | None) -> str:
        return engine_status_label(result)[1] if result else tr("Not in the report")

    engines = {each.engine.id: each.engine.name for each in (*issued.engines, *revised.engines)}
    for engine_id, name in engines.items():
        old, new = status(issued.of(engine_id)), status(revised.of(engine_id))
        if old != new:
            yield InputChange(what=tr("{name}, verdict", name=name), old=old, new=new)


def change_line(change: InputChange) -> str:
    return tr("{what}: was {old}, now {new}.", what=change.what, old=change.old or "–", new=change.new or "–")


def _result_words(verdict: Verdict, findings: list[Finding], nox: object) -> str:
    return ", ".join(filter(None, (verdict_label(verdict), tally(findings), f"{nox} g/kWh" if nox else "")))


def recheck_lines(package: SurveyPackage, recheck: Recheck) -> list[str]:
    """Return a line for each result that does not hold. Empty if the report holds."""
    outcomes = {outcome.engine_id: outcome for outcome in package.outcomes}
    lines = []
    for result in recheck.failing:
        then = "–"
        if outcome := outcomes.get(result.engine.id):
            findings = [issued.as_finding() for issued in outcome.findings]
            then = _result_words(outcome.verdict, findings, outcome.nox_rounded)
        now = _result_words(
            result.verdict, list(result.findings), result.measurement and result.measurement.nox_rounded
        )
        lines.append(
            tr("{name}: reported as {then}; recomputed as {now}.", name=result.engine.name, then=then, now=now)
        )
    if not recheck.adds_up:
        text = tr("The survey was reported as {verdict}, which does not follow from its engines.")
        lines.append(text.format(verdict=verdict_label(package.verdict)))
    return lines
