"""The dialogs that ask the surveyor about logs. Each function returns None if its dialog is cancelled."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import InvalidField, SurveyorError, UnreadableValue
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.monitoring.periods import SteadyPeriod
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.dialogs import FormDialog
from surveyor_app.gui.widgets.fields import Choice, Code
from surveyor_app.services.monitoring import log_search

if TYPE_CHECKING:
    from surveyor_app.rules.monitoring.period_choice import Search


def ask_channels(parent: QWidget, unused: Sequence[str], keys: Sequence[str]) -> dict[str, str] | None:
    """Ask which of the unused channels holds each quantity. Return the channels by quantity."""
    chosen: dict[str, str] = {}

    def take(**columns: str | None) -> None:
        chosen.update({key: ref for key, ref in columns.items() if ref})
        if not chosen:
            raise SurveyorError(tr("Choose a channel, or cancel and load the log that has it as well."))

    options: dict[str | None, str] = {None: tr("Not in these logs"), **{ref: ref for ref in unused}}
    fields = [Choice(key, tr(QUANTITIES[key].label), options) for key in keys]
    intro = tr(
        "No channel was recognised as these. Choose those that the logs have; of two forms of a quantity, "
        "one is enough. A channel whose name has no unit must be in the Code's own."
    )
    dialog = FormDialog(parent, tr("Which channel is which?"), fields, {}, tr("Read again"), take, intro)
    if dialog.run():
        return chosen
    return None


def ask_offsets(parent: QWidget, offsets: Mapping[str, float], why: str) -> dict[str, float] | None:
    """Ask for the clock offset of every log. Return the offsets in seconds, by the name of the log."""
    names = list(offsets)
    given: dict[str, float] = {}

    def take(**texts: str) -> None:
        for key, text in texts.items():
            try:
                given[names[int(key)]] = log_search.parse_offset(text)
            except UnreadableValue as error:
                raise InvalidField(key, str(error)) from None

    initial = {str(index): f"{offsets[name]:g}" for index, name in enumerate(names)}
    intro = why or tr("Added to each log's times: seconds, as -45, or hours and minutes, as +8:00.")
    fields = [Code(str(index), name) for index, name in enumerate(names)]
    column_count = max(2, min(len(names) // 6, 4))
    dialog = FormDialog(parent, tr("Clock offsets"), fields, initial, tr("Search again"), take, intro, column_count)
    if dialog.run():
        return given
    return None


def ask_periods(parent: QWidget, found: "Search", periods: Sequence[SteadyPeriod]) -> dict[int, datetime] | None:
    """Ask which period each mode is to use. Return the start of each period, by mode."""
    chosen: dict[int, datetime] = {}

    def take(**starts: datetime) -> None:
        chosen.update({int(mode): start for mode, start in starts.items()})

    fields = []
    for period in periods:
        title = f"{tr('Mode')} {period.mode}"
        fields.append(Choice(str(period.mode), title, _period_labels(found, period.mode), span=2))
    intro = tr("The latest period is the rule. The report says so where you choose another.")
    initial = {str(period.mode): period.start for period in periods}
    dialog = FormDialog(parent, tr("Another period"), fields, initial, tr("Use these"), take, intro)
    if dialog.run():
        return chosen
    return None


def _period_labels(found: "Search", mode: int) -> dict[datetime, str]:
    """Return a label for each period that qualifies for a mode, by its start. The latest comes first."""
    labels = {}
    for index, candidate in enumerate(found.candidates[mode]):
        label = tr("{start}, varying by {cov} %", start=candidate.start, cov=f"{candidate.cov_pct:.2f}")
        if index == 0:
            label += f" ({tr('the latest')})"
        labels[candidate.start] = label
    return labels
