"""The tables of a ship file.

A row is one domain record: its id, the ids that tie it to others, and the record itself as JSON.
Every edit replaces whole records, so undo, history and merging can all use the same mechanism.
"""

from sqlmodel import Field, SQLModel

from surveyor_app.storage.batch import RECORD_TABLES


class RecordRow(SQLModel):
    id: str = Field(primary_key=True)
    data: str


class ShipRow(RecordRow, table=True):
    __tablename__ = "ship"


class EngineRow(RecordRow, table=True):
    __tablename__ = "engine"


class BookEntryRow(RecordRow, table=True):
    __tablename__ = "book_entry"
    engine_id: str = Field(foreign_key="engine.id", index=True)


class SurveyRow(RecordRow, table=True):
    __tablename__ = "survey"


class InspectionRow(RecordRow, table=True):
    __tablename__ = "inspection"
    survey_id: str = Field(foreign_key="survey.id")
    engine_id: str = Field(foreign_key="engine.id")


class SpareRow(RecordRow, table=True):
    __tablename__ = "spare"


class AttachmentRow(RecordRow, table=True):
    __tablename__ = "attachment"
    engine_id: str = Field(foreign_key="engine.id")


class FileDraftRow(RecordRow, table=True):
    __tablename__ = "file_draft"
    engine_id: str = Field(foreign_key="engine.id")


class IssuedReportRow(RecordRow, table=True):
    __tablename__ = "issued_report"
    survey_id: str = Field(foreign_key="survey.id")


class RevisionInputsRow(RecordRow, table=True):
    __tablename__ = "revision_inputs"
    survey_id: str = Field(foreign_key="survey.id")


class HistoryRow(SQLModel, table=True):
    """One entry of the history. Rows are added, but never changed or removed."""

    __tablename__ = "history"
    id: int | None = Field(default=None, primary_key=True)
    at: str
    who: str
    action: str
    what: str
    old: str
    new: str


class ContentRow(SQLModel, table=True):
    """The bytes of an attachment. They are apart from the records, so that opening a ship does not read them."""

    __tablename__ = "content"
    sha256: str = Field(primary_key=True)
    data: bytes


class ViewRow(SQLModel, table=True):
    """The user's place in the window, and typed text that is not yet a record. Undo does not change these."""

    __tablename__ = "view_state"
    key: str = Field(primary_key=True)
    value: str


ROWS = {RECORD_TABLES[str(row.__tablename__)]: row for row in RecordRow.__subclasses__()}
