"""A part in the store."""

from surveyor_app.domain.base import Record


class Spare(Record):
    """A part in the store, as written."""

    position: int = 0
    mark: str = ""
    item: str = ""
    engine: str = ""
    remarks: str = ""
