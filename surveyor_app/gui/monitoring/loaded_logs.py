"""The logs that the window holds in memory for one engine, and the background work that reads and searches them."""

from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

from surveyor_app.domain.errors import Cancelled
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.files.source import ReadOptions
from surveyor_app.services.monitoring import log_loading, log_search

if TYPE_CHECKING:
    from surveyor_app.domain.monitoring.log import Log
    from surveyor_app.rules.monitoring.period_choice import Search


class SearchProgress:
    """Lets the window see how far a search is, and stop it."""

    def __init__(self) -> None:
        self.share_done = 0.0
        self._stopped = Event()

    def report(self, share: float) -> None:
        """Record the progress, from the background thread. Raise `Cancelled` if the search was stopped."""
        self.share_done = share
        if self._stopped.is_set():
            raise Cancelled

    def stop(self) -> None:
        self._stopped.set()


@dataclass
class LoadedLogs:
    """One engine's logs, with the surveyor's answers about them. The ship file keeps only the periods."""

    inspection_id: str
    paths: list[Path] = field(default_factory=list)
    options: ReadOptions = field(default_factory=ReadOptions)
    offsets: dict[str, float] = field(default_factory=dict)
    logs: list["Log"] = field(default_factory=list)
    found: "Search | None" = None
    last_tried_sheet: Sheet | None = None

    def search(self, file: TechnicalFile, sheet: Sheet, progress: SearchProgress) -> "Search":
        """Search the logs, and read them first if they are not in memory yet."""
        if not self.logs:
            plan = log_search.plan_of(file, sheet)
            self.logs = log_loading.read_logs(self.paths, plan, self.options, progress.report, by_hand=True)
        names = {log.file.name for log in self.logs}
        offsets = {name: offset for name, offset in self.offsets.items() if name in names}
        return log_search.search_logs(self.logs, file, sheet, offsets, progress.report)
