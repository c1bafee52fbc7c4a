"""Page 1, which must stand alone: ship, survey, a verdict per engine, the findings and the signatures."""

import textwrap
from collections.abc import Callable

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import engine_status_label, finding_counts_text
from surveyor_app.presentation.issuing.revision_text import change_line
from surveyor_app.presentation.regulation_13.applicability_text import limit_text
from surveyor_app.presentation.survey.survey_labels import survey_name
from surveyor_app.presentation.survey.survey_text import removal_text, seen_text
from surveyor_app.presentation.survey.verdict_text import verdict_explanation
from surveyor_app.report.layout.common_sections import verdict_box
from surveyor_app.report.layout.composer import Cell, Composer

_MAX_FINDINGS = 25
_MAX_FINDING_LENGTH = 400
_MAX_PARTICULAR_LENGTH = 160
_MAX_CHANGES = 4
_MAX_REMOVED_ENGINES = 4


def report_title(survey: Survey) -> str:
    if survey.self_check:
        return tr("Owner's NOx self-check")
    return tr("NOx verification survey report")


def summary(composer: Composer, result: SurveyResult) -> list[Flowable]:
    """Return the content of page 1. Long texts and lists are shortened, so that it fits on that page."""
    survey = result.survey
    story: list[Flowable] = [
        composer.text(survey.organisation[:70], "strong"),
        composer.text(report_title(survey), "title"),
        composer.text(tr("MARPOL Annex VI, regulation 13, and the NOx Technical Code 2008, chapter 6"), "small"),
        composer.gap(2),
        composer.particulars(_particulars(result)),
    ]
    if survey.replaces:
        story += _revision_note(composer, result)
    story.append(composer.gap(4))
    story.append(verdict_box(composer, result.verdict, verdict_explanation(result.verdict, result.findings)))
    story.append(composer.gap(4))
    rows = [_engine_row(composer, engine_result) for engine_result in result.engines]
    story += composer.table([tr("Engine"), tr("Limit"), tr("Verified by"), tr("Verdict")], rows, (27, 18, 34, 21))
    for removed in result.removed_engines[:_MAX_REMOVED_ENGINES]:
        story.append(composer.text(_shortened(removal_text(removed), 240), "cell"))
    story += composer.heading(tr("Findings"), room=18 * mm)
    story.append(_findings(composer, result))
    return story


def _shortened(text: str, max_length: int) -> str:
    if len(text) <= max_length:
        return text
    return f"{text[:max_length]}…"


def _particulars(result: SurveyResult) -> list[tuple[str, str]]:
    ship = result.ship
    survey = result.survey
    in_full = [
        (tr("Ship"), ship.name),
        (tr("IMO number"), ship.imo_number),
        (tr("Flag"), ship.flag),
        (tr("Constructed"), format_value(ship.constructed_on)),
        (tr("Last survey"), format_value(survey.last_survey_on)),
        (tr("Survey"), survey_name(survey)),
        (tr("Date"), format_value(survey.date)),
        (tr("Place"), survey.place),
        (tr("Surveyor"), survey.surveyor),
        (tr("Organisation"), survey.organisation),
    ]
    particulars = []
    for label, value in in_full:
        if len(value) > _MAX_PARTICULAR_LENGTH:
            value = textwrap.shorten(value, _MAX_PARTICULAR_LENGTH, placeholder="…")
        particulars.append((label, value))
    return particulars


def _revision_note(composer: Composer, result: SurveyResult) -> list[Flowable]:
    """Return which report this revision replaces, why, and its first changes. Changed verdicts come first."""
    reason = _shortened(result.survey.correction, 200)
    replaces = tr("This revision replaces report {number}. {reason}", number=result.survey.replaces, reason=reason)
    lines = [_shortened(change_line(change), 140) for change in result.changes[:_MAX_CHANGES]]
    if len(result.changes) > _MAX_CHANGES:
        lines.append(tr("All {count} changes are listed after the engines.", count=len(result.changes)))
    changes = " ".join(lines) or tr("No input is changed.")
    return [composer.gap(2), composer.text(replaces, "strong"), composer.text(changes, "cell")]


def _engine_row(composer: Composer, result: EngineResult) -> list[Cell]:
    file = result.engine.technical_file
    identity = ""
    if file:
        identity = f"{file.engine.model}, {file.engine.serial_number}"
    state, status = engine_status_label(result)
    return [
        composer.with_note(result.engine.name, identity, "strong"),
        limit_text(result.limits) or "–",
        _verified_by(composer, result),
        [composer.state(state, status, "strong"), composer.text(finding_counts_text(result.findings), "label")],
    ]


def _verified_by(composer: Composer, result: EngineResult) -> Cell:
    if result.exempt:
        return tr("Outside regulation 13")
    lines = []
    by_parameter_check = result.inspection.route == "parameter-check"
    if by_parameter_check:
        lines.append(tr("Parameter check (6.2)"))
    test = result.measurement
    if test and test.nox:
        how = tr("Monitored") if test.monitoring else tr("Measured")
        lines.append(tr("{how} {nox}, allowed {allowed}", how=how, nox=test.nox_rounded, allowed=test.allowed_g_kwh))
        if test.provisional:
            lines.append(tr("Provisional"))
    elif test or not by_parameter_check:
        lines.append(tr("Measurement, no figure"))
    return composer.with_note("\n".join(lines), seen_text(result))


def _main_findings(result: SurveyResult) -> list[tuple[str, Finding]]:
    """Return all findings but plain notes, each with its engine's name. The most serious come first."""
    findings = []
    for engine_result in result.engines:
        for finding in engine_result.findings:
            if finding.severity is not Severity.NOTE or finding.settled or finding.action:
                findings.append((engine_result.engine.name, finding))

    def rank(name_and_finding: tuple[str, Finding]) -> int:
        _, finding = name_and_finding
        return list(State).index(finding_state(finding))

    return sorted(findings, key=rank)


def _findings(composer: Composer, result: SurveyResult) -> Flowable:
    findings = _main_findings(result)
    if not findings:
        return composer.text(
            tr("No deviation and no open finding. Notes, and what was not examined, are listed under each engine.")
        )
    rows: list[list[Cell]] = []
    for engine_name, finding in findings[:_MAX_FINDINGS]:
        text = full_text(finding)
        if len(text) > _MAX_FINDING_LENGTH:
            text = f"{text[:_MAX_FINDING_LENGTH]}… {tr('(in full under the engine)')}"
        rows.append([composer.state(finding_state(finding)), engine_name, text, finding.clause])

    def first_rows(count: int) -> list[Flowable]:
        headings = [tr("Status"), tr("Engine"), tr("Finding"), tr("Clause")]
        story = composer.table(headings, rows[:count], (15, 14, 59, 12))
        if count < len(findings):
            more = tr("More findings are listed under their engines: {count}.", count=len(findings) - count)
            story += [composer.gap(1.5), composer.text(more, "strong")]
        return story

    return _AsManyAsFit(first_rows, len(rows))


class _AsManyAsFit(Flowable):
    """A table that shows only as many rows as fit on the rest of the page.

    It always claims to be too high, so that reportlab asks it to split. It then returns the rows that fit.
    """

    def __init__(self, first_rows: Callable[[int], list[Flowable]], row_count: int) -> None:
        super().__init__()
        self._first_rows = first_rows
        self._row_count = row_count

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        for count in range(self._row_count, -1, -1):
            parts = self._first_rows(count)
            needed_height = sum(part.wrap(width, height)[1] for part in parts)
            if needed_height < height - 2:
                break
        return [Spacer(0, 0), *parts]
