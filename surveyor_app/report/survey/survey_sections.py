"""What only a survey has: regulation 13, the engine's identity, spot checks and photographs."""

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
from surveyor_app.presentation.findings.finding_text import in_brief, message_of
from surveyor_app.presentation.regulation_13.applicability_text import applicability_text, area_cells
from surveyor_app.presentation.survey.survey_labels import PARTICULARS, SPOT_CHECK_COLUMNS, WITNESSES
from surveyor_app.presentation.survey.survey_text import REGISTER_HEADINGS, listed_entries, register_row, removal_text
from surveyor_app.report.layout.composer import Cell, Composer, Right

_PHOTO_HEIGHT = 100 * mm


def scope(c: Composer, found: Applicability) -> list[Flowable]:
    headings = [tr("Emission control area"), tr("Trades there"), tr("Needs"), tr("Why")]
    alike: dict[tuple[str, ...], list[str]] = {}
    for need in found.areas:
        name, *rest = area_cells(found, need)
        alike.setdefault(tuple(rest), []).append(name)
    rows = [[", ".join(names), *rest] for rest, names in alike.items()]
    return [
        *c.heading(tr("Regulation 13")),
        c.text(applicability_text(found)),
        *c.table(headings, rows, (31, 12, 16, 41)),
    ]


def identity(c: Composer, compared: Sequence[IdentityComparison]) -> list[Flowable]:
    by_key = {each.key: each for each in compared}

    def cell(key: str) -> Cell:
        return c.state(by_key[key].state, by_key[key].read) if key in by_key else "–"

    rows: list[list[Cell]] = [
        [PARTICULARS[particular], in_file, *(cell(f"{witness}.{particular}") for witness in WITNESSES)]
        for particular, in_file in {each.particular: each.in_file for each in compared}.items()
    ]
    table = c.table(["", tr("Technical file"), *WITNESSES.values()], rows, (19, 27, 27, 27))
    return [CondPageBreak((len(rows) + 1) * 7 * mm), *table] if table else []


def spot_checks(c: Composer, spots: Sequence[SpotResult]) -> list[Flowable]:
    rows: list[list[Cell]] = [
        [
            each.check.date,
            *(Right(getattr(each.check, key)) for key in list(SPOT_CHECK_COLUMNS)[1:]),
            Right("–" if each.reduction_pct is None else format_number(each.reduction_pct, 3)),
            c.state(*in_brief(each.findings)),
        ]
        for each in spots
    ]
    first, *numbers = (*SPOT_CHECK_COLUMNS.values(), tr("Reduction, %"))
    table = c.table([first, *map(Right, numbers), tr("Result")], rows, (14, 11, 14, 14, 14, 15, 18))
    return [*c.heading(tr("Spot checks of the catalyst (appendix VII 1.14)")), *table] if spots else []


def register(c: Composer, entries: Sequence[RegisterEntry]) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for entry in entries:
        state, status, *cells = register_row(entry)
        rows.append([c.state(state, status), *cells])
    return c.table(REGISTER_HEADINGS, rows, (14, 13, 45, 28))


def earlier_deviations(c: Composer, result: EngineResult, survey_id: str) -> list[Flowable]:
    """What earlier surveys raised, unless a finalised report has already told of its end."""
    told_until = result.history.finalised_on or date.min
    earlier = (entry for entry in listed_entries(result.register) if entry.survey_id != survey_id)
    table = register(c, [entry for entry in earlier if entry.ended_on is None or entry.ended_on > told_until])
    return [*c.heading(tr("Register: raised by earlier surveys")), *table] if table else []


def removed_engines(c: Composer, result: SurveyResult) -> list[Flowable]:
    story: list[Flowable] = []
    for removed in result.removed_engines:
        story += [c.text(removal_text(removed)), *register(c, listed_entries(removed.register)), c.gap(2)]
    return [c.gap(8), *c.heading(tr("Engines taken off the ship"), 0), *story] if story else []


def revision_changes(c: Composer, result: SurveyResult) -> list[Flowable]:
    survey = result.survey
    if not survey.revision:
        return []
    rows = [[change.what, change.old or "–", change.new or "–"] for change in result.changes]
    table = c.table([tr("What"), tr("In report {number}", number=survey.replaces), tr("Now")], rows, (40, 30, 30))
    return [
        c.gap(8),
        *c.heading(tr("What this revision changes"), 0),
        c.text(tr("Reason: {reason}", reason=survey.correction)),
        *(table or [c.text(tr("No input is changed."))]),
    ]


def attachments(c: Composer, result: EngineResult, photos: Mapping[str, bytes]) -> list[Flowable]:
    story: list[Flowable] = []
    for number, each in enumerate((each for each in result.attachments if each.photo), 1):
        picture = Image(io.BytesIO(photos[each.sha256]), c.width, _PHOTO_HEIGHT, kind="proportional", hAlign="LEFT")
        caption = tr("Photograph {number}. {what}", number=number, what=_caption(result, each))
        story += [KeepTogether([picture, c.gap(1), c.text(caption, "small")]), c.gap()]
    files = (
        tr("{name}, kept in the ship file. {what}", name=each.name, what=_caption(result, each))
        for each in result.attachments
        if not each.photo
    )
    story += c.bullets(files)
    room = _PHOTO_HEIGHT + 25 * mm if any(each.photo for each in result.attachments) else 20 * mm
    return [*c.heading(tr("Photographs and files"), room=room), *story] if story else []


def _caption(result: EngineResult, attachment: Attachment) -> str:
    names = {"nameplate": tr("Nameplate and certificate")}
    names |= {each.question.id: tr(each.question.text) for each in result.asked}
    names |= {each.item.id: each.item.name for each in result.items}
    names |= {each.key.stored: message_of(each)[:200] for each in result.findings}
    return " ".join(with_full_stop(part) for part in (names.get(attachment.target), attachment.caption) if part)
