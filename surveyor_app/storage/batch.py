"""The tables that hold records, and what is written in one transaction."""

from dataclasses import dataclass, field

from surveyor_app.domain.base import Record
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.history_entry import HistoryEntry
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import Change
from surveyor_app.domain.survey.survey import Inspection, RevisionInputs, Survey
from surveyor_app.domain.technical_file.draft import FileDraft

RECORD_TABLES: dict[str, type[Record]] = {
    "ship": Ship,
    "engine": Engine,
    "book_entry": BookEntry,
    "survey": Survey,
    "inspection": Inspection,
    "spare": Spare,
    "attachment": Attachment,
    "file_draft": FileDraft,
    "issued_report": IssuedReport,
    "revision_inputs": RevisionInputs,
}


@dataclass
class Batch:
    """Everything that is written in one transaction."""

    changes: list[Change] = field(default_factory=list)
    contents: dict[str, bytes] = field(default_factory=dict)
    view: dict[str, str] = field(default_factory=dict)
    history: list[HistoryEntry] = field(default_factory=list)
