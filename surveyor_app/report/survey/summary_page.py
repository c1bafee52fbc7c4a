"""Page 1, which must stand alone: ship, survey, a verdict per engine, the findings and the signatures."""

import textwrap
from collections.abc import Callable

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from surveyor_app.domain.findings.finding import Severity
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import engine_status_label, tally
from surveyor_app.presentation.issuing.revision_text import change_line
from surveyor_app.presentation.regulation_13.applicability_text import limit_text
from surveyor_app.presentation.survey.survey_labels import survey_name
from surveyor_app.presentation.survey.survey_text import removal_text, seen_text
from surveyor_app.presentation.survey.verdict_text import explained
from surveyor_app.report.layout.common_sections import verdict_box
from surveyor_app.report.layout.composer import Cell, Composer

_MOST_FINDINGS = 25
_MOST_CHARACTERS = 400
_MOST_CHANGES = 4


def report_title(survey: Survey) -> str:
    return tr("Owner's NOx self-check") if survey.self_check else tr("NOx verification survey report")


def summary(c: Composer, result: SurveyResult) -> list[Flowable]:
    ship, survey = result.ship, result.survey
    particulars = [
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
    replaces = tr(
        "This revision replaces report {number}. {reason}",
        number=survey.replaces,
        reason=_cut(survey.correction, 200),
    )
    headings = [tr("Engine"), tr("Limit"), tr("Verified by"), tr("Verdict")]
    return [
        c.text(survey.organisation[:70], "strong"),
        c.text(report_title(survey), "title"),
        c.text(tr("MARPOL Annex VI, regulation 13, and the NOx Technical Code 2008, chapter 6"), "small"),
        c.gap(2),
        c.particulars(
            [
                (name, textwrap.shorten(value, 160, placeholder="…") if len(value) > 160 else value)
                for name, value in particulars
            ]
        ),
        *([c.gap(2), c.text(replaces, "strong"), c.text(_changes_in_brief(result), "cell")] if survey.replaces else []),
        c.gap(4),
        verdict_box(c, result.verdict, explained(result.verdict, result.findings)),
        c.gap(4),
        *c.table(headings, (_engine_row(c, each) for each in result.engines), (27, 18, 34, 21)),
        *(c.text(_cut(removal_text(removed), 240), "cell") for removed in result.removed_engines[:4]),
        *c.heading(tr("Findings"), room=18 * mm),
        _findings(c, result),
    ]


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def _changes_in_brief(result: SurveyResult) -> str:
    """The verdicts come first among the changes."""
    lines = [_cut(change_line(change), 140) for change in result.changes[:_MOST_CHANGES]]
    if len(result.changes) > _MOST_CHANGES:
        lines.append(tr("All {count} changes are listed after the engines.", count=len(result.changes)))
    return " ".join(lines) or tr("No input is changed.")


def _engine_row(c: Composer, result: EngineResult) -> list[Cell]:
    file, test = result.engine.technical_file, result.measurement
    methods = [tr("Parameter check (6.2)")] if result.inspection.route == "parameter-check" else []
    if test and test.nox:
        methods.append(
            tr(
                "{how} {nox}, allowed {allowed}",
                how=tr("Monitored") if test.monitoring else tr("Measured"),
                nox=test.nox_rounded,
                allowed=test.allowed_g_kwh,
            )
        )
        methods += [tr("Provisional")] * test.provisional
    elif test or not methods:
        methods.append(tr("Measurement, no figure"))
    return [
        c.noted(result.engine.name, f"{file.engine.model}, {file.engine.serial_number}" if file else "", "strong"),
        limit_text(result.limits) or "–",
        tr("Outside regulation 13") if result.exempt else c.noted("\n".join(methods), seen_text(result)),
        [c.state(*engine_status_label(result), "strong"), c.text(tally(result.findings), "label")],
    ]


def _findings(c: Composer, result: SurveyResult) -> Flowable:
    counting = [
        (each.engine.name, f)
        for each in result.engines
        for f in each.findings
        if f.severity is not Severity.NOTE or f.settled or f.action
    ]
    counting.sort(key=lambda pair: list(State).index(finding_state(pair[1])))
    if not counting:
        return c.text(
            tr("No deviation and no open finding. Notes, and what was not examined, are listed under each engine.")
        )

    def shortened(text: str) -> str:
        return (
            text if len(text) <= _MOST_CHARACTERS else f"{text[:_MOST_CHARACTERS]}… {tr('(in full under the engine)')}"
        )

    rows: list[list[Cell]] = [
        [c.state(finding_state(f)), name, shortened(full_text(f)), f.clause] for name, f in counting[:_MOST_FINDINGS]
    ]

    def first(count: int) -> list[Flowable]:
        table = c.table([tr("Standing"), tr("Engine"), tr("Finding"), tr("Clause")], rows[:count], (15, 14, 59, 12))
        more = tr("More findings are listed under their engines: {count}.", count=len(counting) - count)
        return [*table, c.gap(1.5), c.text(more, "strong")] if count < len(counting) else table

    return _AsManyAsFit(first, len(rows))


class _AsManyAsFit(Flowable):
    """Never fits, so that the page asks it to split; it then gives way to as many rows as there is room for."""

    def __init__(self, first: Callable[[int], list[Flowable]], count: int) -> None:
        super().__init__()
        self._first, self._count = first, count

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        for count in range(self._count, -1, -1):
            parts = self._first(count)
            if sum(part.wrap(width, height)[1] for part in parts) < height - 2:
                break
        return [Spacer(0, 0), *parts]
