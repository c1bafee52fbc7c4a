"""The fields of an analyser check's worksheet, and the lines that show its result."""

from typing import Any

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet, WorksheetResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.fields import Day, Field, Text


def worksheet_fields(worksheet: Worksheet) -> list[Field]:
    """Return the date and the name, followed by the fields of this kind of check."""
    fields: list[Field] = [Day("day", tr("Made on")), Text("by", tr("By"))]
    for key, title in worksheet.about.fields.items():
        if key.endswith("_list"):
            fields.append(Text(key, tr(title), span=2, hint=tr("as 200; 400; 600")))
        else:
            fields.append(Text(key, tr(title)))
    return fields


def with_typed_fields(worksheet: Worksheet, fields: dict[str, Any]) -> Worksheet:
    """Return the worksheet with what was typed into one of its fields."""
    if "day" in fields or "by" in fields:
        return worksheet.replace(**fields)
    return worksheet.replace(values=worksheet.values | fields)


def result_lines(result: WorksheetResult) -> list[tuple[State, str]]:
    """Return a line for each criterion, or else one line about the field that keeps the check from being judged."""
    if result.problem:
        key, cause = result.problem
        title = tr(result.worksheet.about.fields[key])
        return [(State.TO_DO, f"{title}: {cause}")]
    lines = []
    for criterion in result.criteria:
        state = State.OK if criterion.met else State.DEVIATION
        summary = f"{criterion.name}: {criterion.worked.result}"
        if criterion.required:
            summary += f"; {criterion.required}"
        lines.append((state, f"{summary}\n{criterion.worked}"))
    return lines
