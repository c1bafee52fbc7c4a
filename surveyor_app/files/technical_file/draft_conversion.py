"""Converts between a technical file and its draft, which is tables of text. Nothing is lost either way."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.technical_file.draft import ITEM_TABLES, FileDraft, Problem, Row
from surveyor_app.domain.technical_file.items import AmendedRange
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.files.technical_file.draft_cells import format_cell, parse_cell
from surveyor_app.presentation.technical_file.draft_columns import (
    APPROVAL,
    PARTICULAR_COLUMNS,
    TABLE_COLUMNS,
    DraftColumn,
)
from surveyor_app.presentation.validation_text import cause_of

_Fields = dict[str, Any]
_CORRECTION_KEYS = ("air", "coolant", "offset")
_KEY_FOR_WHOLE_ROW = {"setting": "min", "operating_value": "max"}
"""The cell at which to show an error that concerns a whole row."""


def draft_of(file: TechnicalFile) -> FileDraft:
    """Return the technical file as tables of text."""
    fields = file.model_dump(by_alias=True)
    _move_amendments_to_own_table(fields)
    for operating_value in fields["operating_value"]:
        operating_value.update(operating_value["correction"] or {})
    tables = {}
    for table, columns in TABLE_COLUMNS.items():
        tables[table] = tuple(_format_row(columns, item) for item in fields[table])
    particulars = _format_row(PARTICULAR_COLUMNS, fields["engine"] | fields["approval"])
    return FileDraft(particulars=particulars, tables=tables)


def _move_amendments_to_own_table(fields: _Fields) -> None:
    amendments = []
    for component in fields["component"]:
        original_marks = []
        for approved in component["approved"]:
            if approved["from"] or approved["amendment"]:
                amendments.append(approved | {"item": component["name"], "mark": [approved["mark"]]})
            else:
                original_marks.append(approved["mark"])
        component["approved"] = original_marks
    for setting in fields["setting"]:
        for amended_range in setting["amended"]:
            amendments.append(amended_range | {"item": setting["name"]})
    fields["amendment"] = amendments


def _format_row(columns: Sequence[DraftColumn], values: Mapping[str, Any]) -> Row:
    row = {}
    for column in columns:
        if text := format_cell(column, values.get(column.key)):
            row[column.key] = text
    return row


def file_of(draft: FileDraft) -> tuple[TechnicalFile | None, list[Problem]]:
    """Return the technical file and no problems, or None and all the problems of the draft."""
    parsed = _ParsedDraft(draft)
    try:
        file = TechnicalFile.model_validate(parsed.fields)
    except ValidationError as invalid:
        return None, parsed.problems + _further_problems(invalid, parsed.problems)
    if parsed.problems:
        return None, parsed.problems
    return file, []


class _ParsedDraft:
    """The fields of a technical file as read from a draft, and the problems that were met while reading."""

    def __init__(self, draft: FileDraft) -> None:
        self.problems: list[Problem] = []
        particulars = self._parse_row("engine", 0, PARTICULAR_COLUMNS, draft.particulars)
        approval = {column.key: particulars.pop(column.key) for column in APPROVAL if column.key in particulars}
        self.fields: _Fields = {"format": 1, "engine": particulars, "approval": approval}
        for table, columns in TABLE_COLUMNS.items():
            self.fields[table] = []
            for index, row in enumerate(draft.rows(table)):
                self.fields[table].append(self._parse_row(table, index, columns, row))
        self._complete_items()
        for index, amendment in enumerate(self.fields.pop("amendment")):
            try:
                self._apply_amendment(amendment)
            except InvalidField as error:
                self.problems.append(Problem("amendment", index, error.key, str(error)))

    def _parse_row(self, table: str, index: int, columns: Sequence[DraftColumn], row: Row) -> _Fields:
        values = {}
        for column in columns:
            text = row.get(column.key, "").strip()
            if not text:
                continue
            try:
                values[column.key] = parse_cell(column, text, row.get("unit", ""))
            except UnreadableValue as error:
                self.problems.append(Problem(table, index, column.key, str(error)))
        return values

    def _complete_items(self) -> None:
        for table in ITEM_TABLES:
            for item in self.fields[table]:
                # Names are unique, so a new item takes its name as its id. The id stays if the name changes later.
                item.setdefault("id", item.get("name", "?"))
        for item in self.fields["setting"] + self.fields["operating_value"]:
            item.setdefault("unit", "")
        for item in self.fields["operating_value"]:
            correction = {key: item.pop(key) for key in _CORRECTION_KEYS if key in item}
            item["correction"] = correction or None

    def _apply_amendment(self, amendment: _Fields) -> None:
        table, item = self._find_amended_item(amendment.pop("item", ""))
        marks = amendment.pop("mark", ())
        if "from" not in amendment:
            raise InvalidField("from", tr("an amendment needs the date from which it holds."))
        if table == "component":
            _amend_component(item, amendment, marks)
        else:
            _amend_setting(item, amendment, marks)

    def _find_amended_item(self, name: str) -> tuple[str, _Fields]:
        """Return the table and the item that has this id, name or alias."""
        for table in ("component", "setting"):
            for item in self.fields[table]:
                known_names = (item["id"], item.get("name", "?"), *item.get("aliases", ()))
                if normalise(name) in map(normalise, known_names):
                    return table, item
        raise InvalidField("item", tr("name the component or setting that it amends."))


def _amend_component(component: _Fields, amendment: _Fields, marks: Sequence[str]) -> None:
    if not marks or "min" in amendment or "max" in amendment:
        raise InvalidField("mark", tr("for a component, give the marks that it adds and no range."))
    added = [amendment | {"mark": mark} for mark in marks]
    component["approved"] = [*component.get("approved", ()), *added]


def _amend_setting(setting: _Fields, amendment: _Fields, marks: Sequence[str]) -> None:
    if marks:
        raise InvalidField("mark", tr("for a setting, give the new range and no mark."))
    try:
        setting.setdefault("amended", []).append(AmendedRange.model_validate(amendment))
    except ValidationError as error:
        raise InvalidField("min", cause_of(error.errors()[0])) from None


def _further_problems(invalid: ValidationError, known: list[Problem]) -> list[Problem]:
    """Return the validation errors as problems, except at places that have a problem already."""
    known_places = {_place_of(problem) for problem in known}
    problems = []
    for error in invalid.errors():
        # Pydantic also calls a list too short when its items are faulty. Those items have their own errors.
        if error["type"] == "too_short" and error["input"]:
            continue
        problem = _problem_of(error)
        if _place_of(problem) not in known_places:
            problems.append(problem)
    return problems


def _place_of(problem: Problem) -> tuple[str, str | int]:
    """Return the particular of the engine, or the row of a table, that has the problem."""
    if problem.table == "engine":
        return problem.table, problem.key
    return problem.table, problem.index


def _problem_of(error: ErrorDetails) -> Problem:
    location = error["loc"] or ("component",)
    table = str(location[0])
    if table == "approval":
        table = "engine"
    steps = location[1:]
    index = 0
    if steps and isinstance(steps[0], int):
        index = steps[0]
    keys = (step for step in steps if isinstance(step, str) and step != "correction")
    key = next(keys, _KEY_FOR_WHOLE_ROW.get(table, ""))
    if error["type"] in ("missing", "too_short"):
        return Problem(table, index, key, tr("this cannot be blank."))
    return Problem(table, index, key, cause_of(error))
