"""A photograph or file kept in the ship file."""

from surveyor_app.domain.base import Name, Record


class Attachment(Record):
    engine_id: str
    survey_id: str = ""
    """Empty for one that belongs to the engine itself."""
    target: str = ""
    """The id of an item or question, or the key of a finding."""
    name: Name
    caption: str = ""
    photo: bool = False
    sha256: str
    """Names its content, which is stored once however often it is attached."""
    size: int
    position: int = 0
