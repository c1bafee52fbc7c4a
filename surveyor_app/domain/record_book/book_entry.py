"""An entry of the record book of engine parameters."""

from surveyor_app.domain.base import Model, Moment, Name, Record

JUDGED_CELLS = ("date", "item", "cylinder", "old", "new", "signed_by")
"""The cells that the rules read. They tell whether two lines are the same entry, so this list must not change."""

NOTE_CELLS = ("remarks",)
"""The cells that no rule reads. One that is added here is typed, imported, corrected, merged and printed."""

BOOK_CELLS = (*JUDGED_CELLS, *NOTE_CELLS)


class BookCorrection(Model):
    at: Moment
    by: Name
    reason: Name
    before: dict[str, str]
    """Every cell as it was. Read it through `cells`, since it lacks any that a later release has added."""

    @property
    def cells(self) -> dict[str, str]:
        return {key: self.before.get(key, "") for key in BOOK_CELLS}


class BookEntry(Record):
    """A line of the record book of engine parameters, as written: the rules say what is wrong with it."""

    engine_id: str = ""
    position: int = 0
    row: int | None = None
    """Its row in the spreadsheet that it came from."""
    date: str = ""
    item: str = ""
    cylinder: str = ""
    old: str = ""
    new: str = ""
    signed_by: str = ""
    remarks: str = ""
    entered_by: str = ""
    """`signed_by` is who verified it."""
    entered_at: Moment | None = None
    corrections: tuple[BookCorrection, ...] = ()
    struck_out: bool = False
    """Whether its last correction struck it out. It stays legible, and no longer counts."""
    text: str = ""
    """The line of a book that is kept in free text. It counts once someone has confirmed what it says."""
    beside_text: str = ""
    """Its item, cylinder and old value as they were imported, which confirming overwrites."""
    confirmed_by: str = ""
    dismissed_by: str = ""
    """Who found that it does not affect NOx."""
    removed: bool = False
    """Whether it was missing from a later import that replaced the book. It stays legible, and no longer counts."""

    @property
    def unconfirmed(self) -> bool:
        return bool(self.text) and not (self.confirmed_by or self.dismissed_by or self.struck_out or self.removed)

    @property
    def words(self) -> str:
        return " ".join(filter(None, (self.text, self.remarks)))

    @property
    def cells(self) -> dict[str, str]:
        return {key: getattr(self, key) for key in BOOK_CELLS}

    @property
    def first_cells(self) -> dict[str, str]:
        """The cells before any correction."""
        if self.corrections:
            return self.corrections[0].cells
        return self.cells
