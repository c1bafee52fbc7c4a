"""Finds particulars, components and ranges in the text of a maker's technical file, for a person to confirm."""

import re
from collections.abc import Mapping
from decimal import Decimal

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.technical_file.draft import Proposal, joined, separated
from surveyor_app.domain.technical_file.known_parts import part_in
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.presentation.technical_file.draft_columns import NO, YES

_NUMBER = r"[-+−]?\d+(?:[.,]\d+)?"
_UNIT = re.compile(
    r"(?i)(?:°|deg(?:rees?)?\.?)\s*(?:CA\s*)?(?:[BA]\.?[TB]\.?D\.?C\.?|CA|C\b)?|\b(?:mm|bar|[kM]Pa|l/h|kg/h)\b|(?<=\d)(?:mm|bar)\b|%"
)
_MARK = re.compile(r"(?=\S*\d)[A-Za-z0-9][A-Za-z0-9./*_~-]{2,}")
_SPACED_MARK = re.compile(r"(?<!\S)([A-Z]{1,4}) (?=\d)")
"""The start of a mark such as CW 218. A tilde replaces its space while the line is split into words."""
_LABEL = re.compile(
    r"(?i)(?<![\w-])(imo|id|ident\w*|no|nr|numbers?|marks?|marking|part|or|and|alt\w*)(?![\w-])\.?|[:,;|()]|\s/\s"
)
_NUMBERING = re.compile(r"^\s*(\d{1,2}(\.\d{1,2})*[.)]?|[-•*])\s+")
_LOADS = r"(?i)(?:engine )?(?:load|power)\W*(?:of mcr\W*)?((?:\d{1,3} ?%? ?){2,})"
"""The heading of a table of operating values, such as "Load % 100 75 50 25"."""
_MIN_MAX_AND_BRACKETS = r"(?i)(?<=.)\b(min|max)(imum)?\b\.?|^(min|max)\.?(?=\W*$)|[\[\]()]"
_LINE_TOO_LONG = 400
_MOST_WORDS_IN_NAME = 6
_PARTICULARS = {
    "manufacturer": r"(?:engine )?(?:manufacturer|maker|builder)\s*:?\s+(.{2,60})",
    "model": r"(?:engine (?:type|model)|model(?: number| no\.?)?)\s*:?\s+(.{2,40})",
    "serial_number": r"(?:engine )?(?:serial|engine) (?:number|no\.?)\s*:?\s*(\S*\d\S*)",
    "cylinders": r"(?:number|no\.?) of cylinders\s*:?\s*(\d{1,2})\b",
    "rated_power_kw": r"rated (?:power|output)\D*(\d[\d,. ]*?)\s*(?:kW|$)",
    "rated_speed_rpm": r"rated speed\D*(\d[\d,. ]*?)\s*(?:rpm|r/min|min|1/min|$)",
    "test_cycles": r"(?:test )?cycles?(?:\(s\))?\s*:?\s*((?:[CDE][123]\W*)+)$",
    "tier": r".{0,40}\btier\s*:?\s*(I{1,3}|[123])\b.{0,30}$",
    "family": r"(?:engine )?(?:family|group)(?: name| designation)?\s*:?\s+(\S*\d\S*)$",
    "technical_file": r"(?:technical file|document|doc\.) (?:approval )?(?:number|no\.?)\s*:?\s*(\S*\d\S*)",
    "approved_on": r"(?:date of approval|approval date|approved(?: on)?)\s*:?\s*(\d.{5,19})$",
    "eiapp_certificate": r"(?:eiapp )?certificate (?:number|no\.?)\s*:?\s*(\S*\d\S*)",
    "aspiration": r"(?:aspiration|air supply)\s*:?\s+(turbocharged)\b",
    "nox_g_kwh": r".{0,20}nox (?:emission )?value\D*(\d+[.,]\d+)",
}


def propose(pages: Mapping[int | None, str]) -> list[Proposal]:
    """Return what the pages seem to state, without repeats. The key is the page number, or None for pasted text."""
    proposals: list[Proposal] = []
    for page_number, text in pages.items():
        proposals += _PageReader(page_number).read(text)
    return _without_repeats(proposals)


def _without_repeats(proposals: list[Proposal]) -> list[Proposal]:
    """Keep only the first of the proposals that differ in nothing but their page."""
    first_by_content: dict[object, Proposal] = {}
    for proposal in proposals:
        cells = frozenset((key, text) for key, text in proposal.cells.items() if key != "page")
        first_by_content.setdefault((proposal.table, cells), proposal)
    return list(first_by_content.values())


class _PageReader:
    """Reads one page, line by line.

    In its methods, `line` is the whole line, to show to the user, and `text` is the line without its number or bullet.
    """

    def __init__(self, page_number: int | None) -> None:
        self._page_number = page_number
        self._proposals: list[Proposal] = []
        self._loads: list[str] = []
        self._last_component: Proposal | None = None
        """The component on the line that was just read. If the next line has only marks, they belong to it."""

    def read(self, page_text: str) -> list[Proposal]:
        for raw_line in page_text.splitlines():
            line = " ".join(raw_line.split())
            if 0 < len(line) < _LINE_TOO_LONG:
                self._read_line(line)
        # A component for which no mark was found is left out.
        return [found for found in self._proposals if found.table != "component" or found.cells["approved"]]

    def _read_line(self, line: str) -> None:
        component_above = self._last_component
        self._last_component = None
        text = _NUMBERING.sub("", line)
        if loads := re.fullmatch(_LOADS, text):
            self._loads = re.findall(r"\d+", loads[1])
            return
        if self._read_particular(line, text):
            return
        if self._read_operating_value(line, text):
            return
        if self._read_setting(line, text):
            return
        self._read_component(line, text, component_above)

    def _add_item(self, table: str, line: str, name: str, **values: str) -> Proposal:
        parameter = "other"
        per_cylinder = NO
        if part := part_in(name):
            parameter = part.parameter
            if part.per_cylinder:
                per_cylinder = YES
        cells = {
            "name": capitalised(name.strip(" :-–,([")),
            **values,
            "parameter": tr(PARAMETERS[parameter].title),
            "per_cylinder": per_cylinder,
            "page": format_value(self._page_number),
        }
        proposal = Proposal(table, cells, self._page_number, line)
        self._proposals.append(proposal)
        return proposal

    def _read_particular(self, line: str, text: str) -> bool:
        """Read one or more particulars of the engine. Return whether the text begins with one."""
        for key, pattern in _PARTICULARS.items():
            if match := re.match(pattern, text, re.IGNORECASE):
                self._proposals.append(Proposal("engine", {key: match[1].strip(" ,;")}, self._page_number, line))
                rest = text[match.end() :].strip(" ,;")
                self._read_particular(line, rest)
                return True
        return False

    def _read_operating_value(self, line: str, text: str) -> bool:
        """Read a minimum or a maximum that has one number for each load. Return whether the text is such a line."""
        if not self._loads:
            return False
        match = re.fullmatch(rf"(\D+?)((?: {_NUMBER}){{{len(self._loads)}}})", text)
        if not match:
            return False
        label, numbers = match.groups()
        limit_words = re.findall(r"(?i)\b(min|max)(?:imum)?\b", label)
        if not limit_words:
            return False
        name = re.sub(_MIN_MAX_AND_BRACKETS, "", _UNIT.sub("", label)).strip(" ,")
        limits = {limit_words[-1].lower(): "; ".join(numbers.split())}
        if self._continues_operating_value(name):
            self._proposals[-1].cells.update(limits)
        elif name:
            loads = "; ".join(self._loads)
            self._add_item("operating_value", line, name, unit=_unit_in(label), load_percent=loads, **limits)
        return True

    def _continues_operating_value(self, name: str) -> bool:
        """Return whether the last proposal is an operating value, and the name is blank or is the same as its name."""
        if not self._proposals:
            return False
        last = self._proposals[-1]
        return last.table == "operating_value" and normalise(name) in ("", normalise(last.cells["name"]))

    def _read_setting(self, line: str, text: str) -> bool:
        """Read a setting with its range. Return whether the text has a range."""
        part = part_in(text)
        is_known_setting = part is not None and part.table == "setting"
        if not is_known_setting and not _UNIT.search(text):
            return False
        without_units = _UNIT.sub(" ", text).replace("−", "-")
        limits = _limits_in(without_units)
        name = re.split(r"(?i)[-+]?\d|(?<=.)\b(?:min|max)\b|[\[(:]", without_units)[0]
        if limits and name.strip():
            self._add_item("setting", line, name, unit=_unit_in(text), **limits)
        return bool(limits)

    def _read_component(self, line: str, text: str, component_above: Proposal | None) -> None:
        name_words, later_words = _split_at_first_mark(text)
        name = " ".join(name_words)
        marks = [word.rstrip(".").replace("~", " ") for word in later_words if _MARK.fullmatch(word)]
        if component_above and marks and not name:
            earlier_marks = separated(component_above.cells["approved"])
            component_above.cells["approved"] = joined(earlier_marks + marks)
            self._last_component = component_above
            return
        if len(name_words) > _MOST_WORDS_IN_NAME:
            return
        part = part_in(name)
        is_known_component = part is not None and part.table == "component"
        # Below a component, a short line that ends in marks is the next row of the same table.
        ends_in_marks = bool(marks) and len(marks) == len(later_words)
        is_page_footer = re.match(r"(?i)page|rev|date|doc", name) is not None
        is_next_row = component_above is not None and ends_in_marks and not is_page_footer
        if is_known_component or is_next_row:
            self._last_component = self._add_item("component", line, name, approved=joined(marks))


def _split_at_first_mark(text: str) -> tuple[list[str], list[str]]:
    """Return the words before the first mark, and the words from it on. Labels such as "ID no." are left out."""
    without_labels = " ".join(_LABEL.sub(" ", text).split())
    words = _SPACED_MARK.sub(r"\1~", without_labels).split()
    for index, word in enumerate(words):
        if _MARK.fullmatch(word):
            return words[:index], words[index:]
    return words, []


def _limits_in(text: str) -> dict[str, str]:
    """Return "min" and "max" from a text such as "12 ± 1", "11 to 13" or "min 11 max 13". Either may be missing."""
    if tolerance := re.search(rf"({_NUMBER})\s*(?:±|\+/-)\s*({_NUMBER})", text):
        middle = _decimal(tolerance[1])
        spread = _decimal(tolerance[2])
        return {"min": format_value(middle - spread), "max": format_value(middle + spread)}
    if between := re.search(rf"(?<![\w.-])({_NUMBER})\s*(?:to|\.\.\.?|…|[-–~])\s*({_NUMBER})", text):
        lower, upper = sorted(between.groups(), key=_decimal)
        return {"min": lower, "max": upper}
    named_limits = re.findall(rf"(?i)\b(min|max)\w*\.?:?\s*({_NUMBER})", text)
    return {word.lower(): number for word, number in named_limits}


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))


def _unit_in(text: str) -> str:
    if match := _UNIT.search(text):
        return match[0].strip()
    return ""
