"""Technical files and test sheets in TOML. A faulty one is refused, never read leniently."""

import re
import tomllib
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import ValidationError

from surveyor_app.domain.base import Model
from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.text_encoding import decode
from surveyor_app.files.formats.workbook_reader import is_workbook
from surveyor_app.files.source import Source
from surveyor_app.files.technical_file.file_workbook import read_file_workbook
from surveyor_app.presentation.validation_text import cause_of

M = TypeVar("M", bound=Model)

_MOST_FAULTS = 5


def read_technical_file(source: Source) -> TechnicalFile:
    """TOML, or a workbook."""
    return read_file_workbook(source) if is_workbook(source) else checked(TechnicalFile, _load(source), source.name)


def write_toml(model: Model) -> bytes:
    import tomli_w

    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return value["mark"] if list(value) == ["mark"] else {key: plain(each) for key, each in value.items()}
        if isinstance(value, Decimal) and "." not in f"{value:f}":
            return int(value)
        return [plain(each) for each in value] if isinstance(value, tuple) else value

    return tomli_w.dumps(plain(model.model_dump(by_alias=True, exclude_defaults=True))).encode()


def read_test_sheet(source: Source) -> Sheet:
    sheet = checked(Sheet, _load(source), source.name)
    blanks = [(f'analyser "{a.gas}"', key) for a in sheet.analyser for key in a.blanks]
    blanks += [(f'instrument "{i.measures}"', "calibrated_on") for i in sheet.instrument if not i.calibrated_on]
    if blanks:
        raise InputError(source.name, tr("this key is missing."), ", ".join(blanks[0]))
    return sheet


def _load(source: Source) -> dict[str, Any]:
    if source.data.startswith((b"%PDF", b"PK\x03\x04")):
        raise InputError(source.name, tr("this is a PDF or a workbook, not a TOML text file."))
    try:
        return tomllib.loads(re.sub(r"\r+\n?", "\n", decode(source)), parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        cause, _, place = str(error).partition(" (at ")
        raise InputError(source.name, tr("this is not valid TOML: {cause}.", cause=cause), place.rstrip(")")) from None


def checked(kind: type[M], raw: dict[str, Any], source: str) -> M:
    try:
        return kind.model_validate(raw)
    except ValidationError as error:
        errors = [e for e in error.errors() if e["type"] != "too_short" or not e["input"]]
        # A newer format explains every other complaint.
        errors = [e for e in errors if e["loc"] == ("format",) and e["type"] != "missing"] or errors
        faults = [(_place(raw, e["loc"]), cause_of(e)) for e in errors[:_MOST_FAULTS]]
        (place, cause), *others = faults
        raise InputError(source, "\n".join([cause, *(": ".join(fault) for fault in others)]), place) from None


def _place(raw: Any, path: Sequence[str | int]) -> str:
    """Such as `setting "timing", max`: a table of a list goes by its id where it has one."""
    parts: list[str] = []
    for step in path:
        try:
            raw = raw[step]
        except (LookupError, TypeError):
            raw = None
        if isinstance(step, str):
            parts.append(step)
        elif name := isinstance(raw, dict) and next(
            (raw[k] for k in ("id", "gas", "measures", "cycle") if k in raw), None
        ):
            parts[-1] += f' "{name}"'
        else:
            parts[-1] += f" {step + 1}"
    return ", ".join(parts)
