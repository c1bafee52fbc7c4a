"""The dialog that leaves all the unfinished items of the checklist unexamined."""

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Suggested
from surveyor_app.presentation.survey.survey_labels import WAIVERS
from surveyor_app.presentation.survey.survey_text import EXCUSE_NAMES
from surveyor_app.services.checklist import inspection_edits


def leave_rest_unexamined(page: EnginePage) -> None:
    """Show the excuse that each unfinished item can have, ask for a reason for the others, and save both."""
    unfinished = [item_result for item_result in page.result.items if not item_result.done]
    unexcused_names = [item_result.item.name for item_result in unfinished if not item_result.offered]
    lines = _excuse_lines(unfinished)
    fields = []
    if unexcused_names:
        if _has_sister(page):
            lines.append(tr("A sister engine covers only what has been seen on it. You may want to examine it first."))
        question = tr("Why these are left: {names}", names=join_words(unexcused_names))
        fields.append(Suggested("reason", question, WAIVERS, span=2))

    def leave(reason: str = "") -> None:
        if unexcused_names and is_placeholder(reason):
            raise InvalidField("reason", tr("a reason is needed."))
        page.session.apply(inspection_edits.waive_rest(page.inspection, unfinished, reason))

    title = tr("Leave the rest unexamined")
    dialogs.FormDialog(page, title, fields, {}, tr("Leave them"), leave, "\n".join(lines)).run()


def _excuse_lines(unfinished: list[ItemResult]) -> list[str]:
    """Return a line for each excuse on offer, with the names of the items that it covers."""
    names_by_excuse: dict[str, list[str]] = {}
    for item_result in unfinished:
        if item_result.offered:
            excuse = EXCUSE_NAMES[item_result.offered]
            names_by_excuse.setdefault(excuse, []).append(item_result.item.name)
    return [f"{excuse}: {join_words(names)}." for excuse, names in names_by_excuse.items()]


def _has_sister(page: EnginePage) -> bool:
    for other in page.session.result.engines:
        other_file = other.engine.technical_file
        if other_file is not None and page.file.is_sister_of(other_file):
            return True
    return False
