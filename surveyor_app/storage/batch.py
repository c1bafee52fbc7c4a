"""The tables that hold records, and what is written in one transaction."""

from dataclasses import dataclass, field

from surveyor_app.domain.attachment import Attachment
from surveyor_app.domain.file_draft import FileDraft
from surveyor_app.domain.history import Happening
from surveyor_app.domain.issued import IssuedReport
from surveyor_app.domain.model import Record
from surveyor_app.domain.ship import BookEntry, Engine, Ship, Spare
from surveyor_app.domain.ship_data import Change
from surveyor_app.domain.survey import Inspection, RevisionInputs, Survey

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
    changes: list[Change] = field(default_factory=list)
    contents: dict[str, bytes] = field(default_factory=dict)
    view: dict[str, str] = field(default_factory=dict)
    history: list[Happening] = field(default_factory=list)
