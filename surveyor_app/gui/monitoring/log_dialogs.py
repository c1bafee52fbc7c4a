"""What the surveyor is asked about logs. Each gives None if it is cancelled."""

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
    """Which of the unused channels each quantity is."""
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
    return chosen if dialog.run() else None


def ask_offsets(parent: QWidget, offsets: Mapping[str, float], why: str) -> dict[str, float] | None:
    """In seconds, by the name of the log."""
    names, given = list(offsets), dict[str, float]()

    def take(**texts: str) -> None:
        for key, text in texts.items():
            try:
                given[names[int(key)]] = log_search.parse_offset(text)
            except UnreadableValue as error:
                raise InvalidField(key, str(error)) from None

    start = {str(i): f"{offsets[name]:g}" for i, name in enumerate(names)}
    intro = why or tr("Added to each log's times: seconds, as -45, or hours and minutes, as +8:00.")
    fields, across = [Code(str(i), name) for i, name in enumerate(names)], max(2, min(len(names) // 6, 4))
    dialog = FormDialog(parent, tr("Clock offsets"), fields, start, tr("Search again"), take, intro, across)
    return given if dialog.run() else None


def ask_periods(parent: QWidget, found: "Search", periods: Sequence[SteadyPeriod]) -> dict[int, datetime] | None:
    """The start of each mode's period."""
    chosen: dict[int, datetime] = {}

    def take(**starts: datetime) -> None:
        chosen.update({int(mode): start for mode, start in starts.items()})

    def words(start: datetime, cov: float, latest: bool) -> str:
        return tr("{start}, varying by {cov} %", start=start, cov=f"{cov:.2f}") + f" ({tr('the latest')})" * latest

    fields = [
        Choice(
            str(p.mode),
            f"{tr('Mode')} {p.mode}",
            {c.start: words(c.start, c.cov_pct, not i) for i, c in enumerate(found.candidates[p.mode])},
            span=2,
        )
        for p in periods
    ]
    intro = tr("The latest period is the rule. The report says so where you choose another.")
    start = {str(p.mode): p.start for p in periods}
    dialog = FormDialog(parent, tr("Another period"), fields, start, tr("Use these"), take, intro)
    return chosen if dialog.run() else None
