"""How a revision differs from the report that it replaces, and how a report differs from today's rules."""

from collections.abc import Iterator, Sequence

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
from surveyor_app.presentation.findings.state_text import engine_status_label, finding_counts_text, verdict_label
from surveyor_app.presentation.ship.change_text import describe_change
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.rules.issuing.verify_verdict import Recheck


def changes_from(issued: SurveyResult, revised: SurveyResult) -> tuple[InputChange, ...]:
    """Return how a revision differs from the issued report: first the verdicts, then the inputs and decisions."""
    changes = [*_verdict_changes(issued, revised), *_input_changes(issued, revised)]
    for revised_engine in revised.engines:
        if issued_engine := issued.of(revised_engine.engine.id):
            changes += _decision_changes(issued_engine, revised_engine)
    return tuple(changes)


def change_line(change: InputChange) -> str:
    """Return one change as a sentence."""
    return tr("{what}: was {old}, now {new}.", what=change.what, old=change.old or "–", new=change.new or "–")


def _verdict_changes(issued: SurveyResult, revised: SurveyResult) -> Iterator[InputChange]:
    names = {result.engine.id: result.engine.name for result in (*issued.engines, *revised.engines)}
    for engine_id, name in names.items():
        old = _status_text(issued.of(engine_id))
        new = _status_text(revised.of(engine_id))
        if old != new:
            yield InputChange(what=tr("{name}, verdict", name=name), old=old, new=new)


def _status_text(result: EngineResult | None) -> str:
    if result is None:
        return tr("Not in the report")
    _, label = engine_status_label(result)
    return label


def _input_changes(issued: SurveyResult, revised: SurveyResult) -> Iterator[InputChange]:
    old_inputs = _inputs(issued)
    new_inputs = _inputs(revised)
    all_inputs = old_inputs | new_inputs
    ids_in_both = old_inputs.keys() & new_inputs.keys()
    engines = ShipData.of(record for record in all_inputs.values() if isinstance(record, Engine))
    for record_id, record in all_inputs.items():
        before = old_inputs.get(record_id)
        after = new_inputs.get(record_id)
        if before == after:
            continue
        engine_id = record.id if isinstance(record, Engine) else getattr(record, "engine_id", None)
        if engine_id is not None and engine_id not in ids_in_both:
            continue  # An engine that is in only one report is listed once, among the verdicts.
        if isinstance(record, Attachment) and before is None:
            yield InputChange(what=tr("Attachment"), old="", new=record.name)
        elif isinstance(record, Attachment) and after is None:
            yield InputChange(what=tr("Attachment"), old=record.name, new="")
        else:
            for what, old, new in describe_change(Change(before, after), engines):
                if isinstance(record, Survey):
                    what = what.replace(survey_title(record), tr("Survey"), 1)
                yield InputChange(what=what, old=old, new=new)


def _inputs(result: SurveyResult) -> dict[str, Record]:
    """Return the records that a report rests on, by id, without the fields that only keep track of revisions."""
    revision_fields = {"issued": "", "revision": 0, "replaces": "", "correction": "", "misdated": ()}
    records: list[Record] = [result.ship.replace(id="ship"), result.survey.model_copy(update=revision_fields)]
    for engine_result in result.engines:
        records += [engine_result.engine, _inspection_with_names(engine_result), *engine_result.attachments]
        if engine_result.check:
            records += [read.entry for read in engine_result.check.replay.entries]
    return {record.id: record for record in records}


def _inspection_with_names(result: EngineResult) -> Inspection:
    """Return the inspection with names in place of its ids, and without the decisions, which are listed separately."""
    inspection = result.inspection
    item_names = {}
    if file := result.engine.technical_file:
        item_names = {item.id: item.name for item in file.items}
    questions = {key: tr(question.text) for key, question in QUESTIONS_BY_ID.items()}
    answers = {questions.get(key, key): answer for key, answer in inspection.answers.items()}
    examinations = {item_names.get(key, key): examination for key, examination in inspection.examinations.items()}
    observations = []
    for observation in inspection.observations:
        name = item_names.get(observation.item, observation.item)
        observations.append(observation.model_copy(update={"item": name}))
    return inspection.model_copy(
        update={"answers": answers, "examinations": examinations, "observations": tuple(observations), "decisions": {}}
    )


def _decision_changes(issued: EngineResult, revised: EngineResult) -> Iterator[InputChange]:
    findings = {finding.key.stored: finding for finding in (*issued.findings, *revised.findings)}
    for key in issued.inspection.decisions | revised.inspection.decisions:
        old = issued.inspection.decisions.get(key)
        new = revised.inspection.decisions.get(key)
        if old == new:
            continue
        message = message_of(findings[key]) if key in findings else tr("A finding that is no longer raised.")
        what = tr("{name}, decision on: {finding}", name=revised.engine.name, finding=message)
        yield InputChange(what=what, old=_decision_text(old), new=_decision_text(new))


def _decision_text(decision: Decision | None) -> str:
    if decision is None:
        return ""
    parts = []
    if decision.outcome:
        parts.append(resolution_text(decision.resolution))
    parts += [decision.action, format_value(decision.due)]
    return " ".join(filter(None, parts))


def recheck_lines(package: SurveyPackage, recheck: Recheck) -> list[str]:
    """Return a line for each reported result that the recomputation does not confirm."""
    outcomes = {outcome.engine_id: outcome for outcome in package.outcomes}
    lines = []
    for result in recheck.failing:
        then = "–"
        if outcome := outcomes.get(result.engine.id):
            findings = [issued.as_finding() for issued in outcome.findings]
            then = _result_text(outcome.verdict, findings, outcome.nox_rounded)
        nox = None
        if result.measurement:
            nox = result.measurement.nox_rounded
        now = _result_text(result.verdict, result.findings, nox)
        name = result.engine.name
        lines.append(tr("{name}: reported as {then}; recomputed as {now}.", name=name, then=then, now=now))
    if not recheck.adds_up:
        verdict = verdict_label(package.verdict)
        lines.append(
            tr("The survey was reported as {verdict}, which does not follow from its engines.", verdict=verdict)
        )
    return lines


def _result_text(verdict: Verdict, findings: Sequence[Finding], nox: object) -> str:
    parts = [verdict_label(verdict)]
    if counts := finding_counts_text(findings):
        parts.append(counts)
    if nox:
        parts.append(f"{nox} g/kWh")
    return ", ".join(parts)
