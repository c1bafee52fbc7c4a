"""A ship, its engines and their record books."""

from typing import Annotated

from pydantic import AfterValidator

from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Day, Name, Record
from surveyor_app.domain.technical_file import TechnicalFile


def _imo_number(text: str) -> str:
    """Blank is allowed: small ships have no number."""
    if not text.strip():
        return ""
    from stdnum import exceptions, imo

    try:
        return imo.validate(text)
    except exceptions.InvalidChecksum:
        raise ValueError(tr("the check digit, which is the last, does not match the other six.")) from None
    except exceptions.ValidationError:
        raise ValueError(tr("an IMO number has seven digits.")) from None


class Ship(Record):
    name: Name
    imo_number: Annotated[str, AfterValidator(_imo_number)] = ""
    flag: str = ""
    constructed_on: Day | None = None
    fictional: bool = False


class Engine(Record):
    name: Name
    position: int
    technical_file: TechnicalFile | None = None


class BookEntry(Record):
    """A line of the record book of engine parameters, as written: the rules say what is wrong with it."""

    engine_id: str = ""
    position: int = 0
    row: int | None = None
    """In the spreadsheet that it came from."""
    date: str = ""
    item: str = ""
    cylinder: str = ""
    old: str = ""
    new: str = ""
    signed_by: str = ""
    remarks: str = ""


BOOK_COLUMNS = {
    "date": tr("Date"),
    "item": tr("Item"),
    "cylinder": tr("Cylinder"),
    "old": tr("Old"),
    "new": tr("New"),
    "signed_by": tr("Signed by"),
    "remarks": tr("Remarks"),
}
