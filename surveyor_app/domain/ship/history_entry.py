"""Who changed what in a ship file, and when."""

from typing import NamedTuple


class HistoryEntry(NamedTuple):
    at: str
    """In ISO form, by the computer's clock."""
    who: str
    action: str
    what: str
    old: str
    new: str
