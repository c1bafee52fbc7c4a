"""Technical files and test sheets in TOML. A file with any fault is refused as a whole."""

import re
import tomllib
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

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

ModelT = TypeVar("ModelT", bound=Model)

_MOST_FAULTS = 5


def read_technical_file(source: Source) -> TechnicalFile:
    """Read a technical file from TOML or from a workbook."""
    if is_workbook(source):
        return read_file_workbook(source)
    return checked(TechnicalFile, _load(source), source.name)


def write_toml(model: Model) -> bytes:
    """Return the model as TOML, without the fields that have their default value."""
    import tomli_w

    fields = model.model_dump(by_alias=True, exclude_defaults=True)
    return tomli_w.dumps(_simplified(fields)).encode()


def _simplified(value: Any) -> Any:
    """Return the value as a person would write it: a mark alone as text, and a whole number without a point."""
    if isinstance(value, dict):
        if list(value) == ["mark"]:
            return value["mark"]
        return {key: _simplified(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_simplified(item) for item in value]
    if isinstance(value, Decimal) and "." not in f"{value:f}":
        return int(value)
    return value


def read_test_sheet(source: Source) -> Sheet:
    """Read a test sheet. Unlike a sheet that is being typed, a file must give all the data of its equipment."""
    sheet = checked(Sheet, _load(source), source.name)
    missing = []
    for analyser in sheet.analyser:
        for key in analyser.blanks:
            missing.append(f'analyser "{analyser.gas}", {key}')
    for instrument in sheet.instrument:
        if not instrument.calibrated_on:
            missing.append(f'instrument "{instrument.measures}", calibrated_on')
    if missing:
        raise InputError(source.name, tr("this key is missing."), missing[0])
    return sheet


def _load(source: Source) -> dict[str, Any]:
    if source.data.startswith((b"%PDF", b"PK\x03\x04")):
        raise InputError(source.name, tr("this is a PDF or a workbook, not a TOML text file."))
    try:
        return tomllib.loads(re.sub(r"\r+\n?", "\n", decode(source)), parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        cause, _, place = str(error).partition(" (at ")
        raise InputError(source.name, tr("this is not valid TOML: {cause}.", cause=cause), place.rstrip(")")) from None


def checked(kind: type[ModelT], raw: dict[str, Any], source: str) -> ModelT:
    """Return `raw` as a model of that kind, or raise an InputError that lists the first faults."""
    try:
        return kind.model_validate(raw)
    except ValidationError as invalid:
        first, *others = _errors_to_report(invalid)
        lines = [cause_of(first)]
        for error in others:
            lines.append(f"{_place(raw, error['loc'])}: {cause_of(error)}")
        raise InputError(source, "\n".join(lines), _place(raw, first["loc"])) from None


def _errors_to_report(invalid: ValidationError) -> list[ErrorDetails]:
    # Pydantic also calls a list too short when its items are faulty. Those items have their own errors.
    errors = [error for error in invalid.errors() if error["type"] != "too_short" or not error["input"]]
    # If the file has a newer format, that explains all the other errors.
    format_errors = [error for error in errors if error["loc"] == ("format",) and error["type"] != "missing"]
    return (format_errors or errors)[:_MOST_FAULTS]


def _place(raw: Any, path: Sequence[str | int]) -> str:
    """Return where an error is, such as `setting "timing", max`. A table with no name is given by its number."""
    parts: list[str] = []
    for step in path:
        try:
            raw = raw[step]
        except (LookupError, TypeError):
            raw = None
        if isinstance(step, str):
            parts.append(step)
        elif name := _table_name(raw):
            parts[-1] += f' "{name}"'
        else:
            parts[-1] += f" {step + 1}"
    return ", ".join(parts)


def _table_name(table: object) -> object:
    if isinstance(table, dict):
        for key in ("id", "gas", "measures", "cycle"):
            if key in table:
                return table[key]
    return None
