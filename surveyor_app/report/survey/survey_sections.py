"""The sections that only a survey report has, such as regulation 13, the register and the photographs."""

import io
from collections.abc import Mapping, Sequence
from datetime import date

from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Image, KeepTogether

from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.regulation_13.applicability import Applicability
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.survey.identity_comparison import IdentityComparison
from surveyor_app.domain.survey.survey_result import EngineResult, SpotResult, SurveyResult
from surveyor_app.domain.values.language import format_number, tr, with_full_stop
from surveyor_app.presentation.findings.finding_text import message_of, state_and_label
from surveyor_app.presentation.regulation_13.applicability_text import applicability_text, area_cells
from surveyor_app.presentation.survey.survey_labels import IDENTITY_SOURCES, PARTICULARS, SPOT_CHECK_COLUMNS
from surveyor_app.presentation.survey.survey_text import REGISTER_HEADINGS, listed_entries, register_row, removal_text
from surveyor_app.report.layout.composer import Cell, Composer, Right

_PHOTO_HEIGHT = 100 * mm


def regulation_13(composer: Composer, scope: Applicability) -> list[Flowable]:
    """Return whether regulation 13 applies, and the tier for each area. Areas with the same answers share a row."""
    names_by_answers: dict[tuple[str, ...], list[str]] = {}
    for need in scope.areas:
        name, *answers = area_cells(scope, need)
        names_by_answers.setdefault(tuple(answers), []).append(name)
    rows = [[", ".join(names), *answers] for answers, names in names_by_answers.items()]
    headings = [tr("Emission control area"), tr("Trades there"), tr("Needs"), tr("Why")]
    return [
        *composer.heading(tr("Regulation 13")),
        composer.text(applicability_text(scope)),
        *composer.table(headings, rows, (31, 12, 16, 41)),
    ]


def identity(composer: Composer, comparisons: Sequence[IdentityComparison]) -> list[Flowable]:
    """Return the table that compares the nameplate and the certificate with the technical file."""
    if not comparisons:
        return []
    by_key = {comparison.key: comparison for comparison in comparisons}
    values_in_file = {comparison.particular: comparison.in_file for comparison in comparisons}
    rows = []
    for particular, in_file in values_in_file.items():
        row: list[Cell] = [PARTICULARS[particular], in_file]
        for witness in IDENTITY_SOURCES:
            comparison = by_key.get(f"{witness}.{particular}")
            if comparison is None:
                row.append("–")
            else:
                row.append(composer.state(comparison.state, comparison.read))
        rows.append(row)
    table = composer.table(["", tr("Technical file"), *IDENTITY_SOURCES.values()], rows, (19, 27, 27, 27))
    table_height = (len(rows) + 1) * 7 * mm
    return [CondPageBreak(table_height), *table]


def spot_checks(composer: Composer, results: Sequence[SpotResult]) -> list[Flowable]:
    """Return the section on the spot checks of the catalyst, if there are any."""
    if not results:
        return []
    number_keys = [key for key in SPOT_CHECK_COLUMNS if key != "date"]
    rows: list[list[Cell]] = []
    for result in results:
        numbers = [Right(getattr(result.check, key)) for key in number_keys]
        reduction = "–"
        if result.reduction_pct is not None:
            reduction = format_number(result.reduction_pct, 3)
        state, label = state_and_label(result.findings)
        rows.append([result.check.date, *numbers, Right(reduction), composer.state(state, label)])
    number_headings = [Right(SPOT_CHECK_COLUMNS[key]) for key in number_keys]
    headings: list[Cell] = [SPOT_CHECK_COLUMNS["date"], *number_headings, Right(tr("Reduction, %")), tr("Result")]
    table = composer.table(headings, rows, (14, 11, 14, 14, 14, 15, 18))
    return [*composer.heading(tr("Spot checks of the catalyst (appendix VII 1.14)")), *table]


def _register_table(composer: Composer, entries: Sequence[RegisterEntry]) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for entry in entries:
        state, status, *cells = register_row(entry)
        rows.append([composer.state(state, status), *cells])
    return composer.table(REGISTER_HEADINGS, rows, (14, 13, 45, 28))


def earlier_deviations(composer: Composer, result: EngineResult, survey_id: str) -> list[Flowable]:
    """Return the register entries of earlier surveys, except those whose end is already in a finalised report."""
    reported_until = result.history.finalised_on or date.min
    entries = []
    for entry in listed_entries(result.register):
        end_was_reported = entry.ended_on is not None and entry.ended_on <= reported_until
        if entry.survey_id != survey_id and not end_was_reported:
            entries.append(entry)
    if not entries:
        return []
    return [*composer.heading(tr("Register: raised by earlier surveys")), *_register_table(composer, entries)]


def removed_engines(composer: Composer, result: SurveyResult) -> list[Flowable]:
    """Return the section on engines that were taken off the ship, with the register entries that this ended."""
    if not result.removed_engines:
        return []
    story = [composer.gap(8), *composer.heading(tr("Engines taken off the ship"), level=0)]
    for removed in result.removed_engines:
        story.append(composer.text(removal_text(removed)))
        story += _register_table(composer, listed_entries(removed.register))
        story.append(composer.gap(2))
    return story


def revision_changes(composer: Composer, result: SurveyResult) -> list[Flowable]:
    """Return the section that lists how a revision differs from the report that it replaces."""
    survey = result.survey
    if not survey.revision:
        return []
    story = [
        composer.gap(8),
        *composer.heading(tr("What this revision changes"), level=0),
        composer.text(tr("Reason: {reason}", reason=survey.correction)),
    ]
    if not result.changes:
        return [*story, composer.text(tr("No input is changed."))]
    rows = [[change.what, change.old or "–", change.new or "–"] for change in result.changes]
    headings = [tr("What"), tr("In report {number}", number=survey.replaces), tr("Now")]
    return story + composer.table(headings, rows, (40, 30, 30))


def attachments(composer: Composer, result: EngineResult, photos: Mapping[str, bytes]) -> list[Flowable]:
    """Return the section with an engine's photographs, and a list of its other attached files."""
    if not result.attachments:
        return []
    photographs = [attachment for attachment in result.attachments if attachment.photo]
    other_files = [attachment for attachment in result.attachments if not attachment.photo]
    room = _PHOTO_HEIGHT + 25 * mm if photographs else 20 * mm
    story = composer.heading(tr("Photographs and files"), room=room)
    for number, photograph in enumerate(photographs, 1):
        jpeg = io.BytesIO(photos[photograph.sha256])
        picture = Image(jpeg, composer.width, _PHOTO_HEIGHT, kind="proportional", hAlign="LEFT")
        caption = tr("Photograph {number}. {what}", number=number, what=_caption(result, photograph))
        story.append(KeepTogether([picture, composer.gap(1), composer.text(caption, "small")]))
        story.append(composer.gap())
    lines = []
    for file in other_files:
        lines.append(tr("{name}, kept in the ship file. {what}", name=file.name, what=_caption(result, file)))
    return story + composer.bullets(lines)


def _caption(result: EngineResult, attachment: Attachment) -> str:
    """Return what the file is attached to, followed by the surveyor's own caption."""
    targets = {"nameplate": tr("Nameplate and certificate")}
    for asked in result.asked:
        targets[asked.question.id] = tr(asked.question.text)
    for item_result in result.items:
        targets[item_result.item.id] = item_result.item.name
    for finding in result.findings:
        targets[finding.key.stored] = message_of(finding)[:200]
    sentences = (targets.get(attachment.target), attachment.caption)
    return " ".join(with_full_stop(sentence) for sentence in sentences if sentence)
