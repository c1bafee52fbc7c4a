"""An open ship. One edit is one transaction and one undo step."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from surveyor_app.domain.check_result import Replay
from surveyor_app.domain.model import Record
from surveyor_app.domain.readiness import Readiness
from surveyor_app.domain.ship import BookEntry
from surveyor_app.domain.ship_data import Change, ShipData, net_changes
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.readiness import readiness_of
from surveyor_app.rules.survey.evaluate import judge_survey
from surveyor_app.storage.ship_file import ShipFile


@dataclass(frozen=True)
class Edit:
    """What a use case wants changed. Making one changes nothing; `Workspace.apply` does."""

    label: str
    put: Sequence[Record] = ()
    remove: Sequence[Record] = ()
    contents: Mapping[str, bytes] = field(default_factory=dict)
    """The bytes of new attachments, by their hash."""


@dataclass(frozen=True)
class _Step:
    label: str
    changes: tuple[Change, ...]
    run: object = None


class Workspace:
    def __init__(self, file: ShipFile) -> None:
        self._file = file
        self.data: ShipData
        self.data, self.view = file.load()
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._replays: list[tuple[Sequence[BookEntry], Replay]] = []
        self._judged: tuple[ShipData, SurveyResult] | None = None

    @classmethod
    def create(cls, path: Path, records: Iterable[Record]) -> "Workspace":
        return cls(ShipFile.create(path, list(records)))

    @classmethod
    def open(cls, path: Path, *, read_only: bool = False) -> "Workspace":
        return cls(ShipFile.open(path, read_only=read_only))

    @property
    def path(self) -> Path:
        return self._file.path

    def close(self) -> None:
        self._file.close()

    def apply(self, edit: Edit, run: object = None) -> None:
        """Edits of one `run`, such as the saves while one remark is typed, are undone together."""
        changes = [Change(self.data.get(type(record), record.id), record) for record in edit.put]
        changes += [Change(self.data.get(type(record), record.id), None) for record in edit.remove]
        if real := tuple(change for change in changes if change.before != change.after):
            self._commit(real, edit.contents)
            if run is not None and self._done and self._done[-1].run is run:
                real = net_changes([*self._done.pop().changes, *real])
            if real:
                self._done.append(_Step(edit.label, real, run))
            self._undone.clear()

    @property
    def undo_label(self) -> str | None:
        return self._done[-1].label if self._done else None

    @property
    def redo_label(self) -> str | None:
        return self._undone[-1].label if self._undone else None

    def undo(self) -> None:
        if self._done:
            self._commit([change.reversed() for change in reversed(self._done[-1].changes)])
            self._undone.append(self._done.pop())

    def redo(self) -> None:
        if self._undone:
            self._commit(self._undone[-1].changes)
            self._done.append(self._undone.pop())

    def _commit(self, changes: Sequence[Change], contents: Mapping[str, bytes] | None = None) -> None:
        self._file.save(changes, contents=contents)
        self.data = self.data.changed(changes)

    def remember(self, **state: str) -> None:
        """Keep where the user is, for the next time that the file is opened."""
        if new := {key: value for key, value in state.items() if self.view.get(key, "") != value}:
            self.view |= new
            self._file.save(view=new)

    def result(self, survey: Survey) -> SurveyResult:
        if not (self._judged and self._judged[0] is self.data and self._judged[1].survey == survey):
            self._judged = self.data, judge_survey(self.data, survey, self.replay)
        return self._judged[1]

    def last_result(self, before: date = date.max) -> SurveyResult | None:
        """Of the latest survey up to a day. An owner's self-check is no survey."""
        held = [each for each in self.data.surveys if not each.self_check and each.date <= before]
        return self.result(held[-1]) if held else None

    def readiness(self, today: date) -> Readiness:
        return readiness_of(self.data, self.last_result(), today, self.replay)

    def content(self, sha256: str) -> bytes:
        return self._file.content(sha256)

    def replay(self, file: TechnicalFile, book: Sequence[BookEntry], day: date, last_survey: date | None) -> Replay:
        """Most edits leave the record books alone, and replaying them is most of the work."""
        for kept_book, kept in self._replays:
            if kept_book is book and kept.file is file and (kept.day, kept.last_survey) == (day, last_survey):
                return kept
        replay = replay_book(file, book, day, last_survey)
        current = {id(self.data.book(engine.id)) for engine in self.data.engines}
        still_useful = [pair for pair in self._replays if id(pair[0]) in current]
        self._replays = [*still_useful[-2 * len(self.data.engines) :], (book, replay)]
        return replay
