"""Particulars, components and ranges read from the text of a maker's technical file, for a person to confirm."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.technical_file.draft import Proposal, joined, separated
from surveyor_app.domain.technical_file.known_parts import part_in
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.presentation.technical_file.draft_columns import NO, YES

_N = r"[-+−]?\d+(?:[.,]\d+)?"
_UNIT = re.compile(
    r"(?i)(?:°|deg(?:rees?)?\.?)\s*(?:CA\s*)?(?:[BA]\.?[TB]\.?D\.?C\.?|CA|C\b)?|\b(?:mm|bar|[kM]Pa|l/h|kg/h)\b|(?<=\d)(?:mm|bar)\b|%"
)
_MARK = re.compile(r"(?=\S*\d)[A-Za-z0-9][A-Za-z0-9./*_~-]{2,}")
_SPACED = re.compile(r"(?<!\S)([A-Z]{1,4}) (?=\d)")
"""A mark such as CW 218, which is held together by a tilde while the line is split."""
_LABEL = re.compile(
    r"(?i)(?<![\w-])(imo|id|ident\w*|no|nr|numbers?|marks?|marking|part|or|and|alt\w*)(?![\w-])\.?|[:,;|()]|\s/\s"
)
_NUMBERING = re.compile(r"^\s*(\d{1,2}(\.\d{1,2})*[.)]?|[-•*])\s+")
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
    """`pages` is by page number; None for pasted text."""
    found: list[Proposal] = []
    for page, text in pages.items():
        found += _Page(page).read(line for each in text.splitlines() if 0 < len(line := " ".join(each.split())) < 400)
    distinct = {(p.table, *sorted((k, v) for k, v in p.cells.items() if k != "page")): p for p in reversed(found)}
    return [each for each in found if any(each is kept for kept in distinct.values())]


class _Page:
    def __init__(self, number: int | None) -> None:
        self._number = number
        self._found: list[Proposal] = []
        self._loads: list[str] = []
        self._open: Proposal | None = None
        """The component on the line above, to which a line of bare marks belongs."""

    def read(self, lines: Iterable[str]) -> list[Proposal]:
        for line in lines:
            above, self._open = self._open, None
            bare = _NUMBERING.sub("", line)
            if loads := re.fullmatch(r"(?i)(?:engine )?(?:load|power)\W*(?:of mcr\W*)?((?:\d{1,3} ?%? ?){2,})", bare):
                self._loads = re.findall(r"\d+", loads[1])
            elif not (self._particular(line, bare) or self._band(line, bare) or self._range(line, bare)):
                self._component(line, bare, above)
        return [each for each in self._found if each.table != "component" or each.cells["approved"]]

    def _add(self, table: str, line: str, name: str, **cells: str) -> Proposal:
        name, part = name.strip(" :-–,(["), part_in(name)
        known = {
            "parameter": tr(PARAMETERS[part.parameter if part else "other"].title),
            "per_cylinder": YES if part and part.per_cylinder else NO,
        }
        self._found.append(
            Proposal(
                table,
                {"name": capitalised(name), **cells, **known, "page": format_value(self._number)},
                self._number,
                line,
            )
        )
        return self._found[-1]

    def _particular(self, line: str, bare: str) -> bool:
        for key, pattern in _PARTICULARS.items():
            if match := re.match(pattern, bare, re.IGNORECASE):
                self._found.append(Proposal("engine", {key: match[1].strip(" ,;")}, self._number, line))
                rest = bare[match.end() :].strip(" ,;")
                self._particular(line, rest)
                return True
        return False

    def _band(self, line: str, bare: str) -> bool:
        match = re.fullmatch(rf"(\D+?)((?: {_N}){{{len(self._loads)}}})", bare) if self._loads else None
        edge = re.findall(r"(?i)\b(min|max)(?:imum)?\b", match[1]) if match else []
        if not (match and edge):
            return False
        name = re.sub(
            r"(?i)(?<=.)\b(min|max)(imum)?\b\.?|^(min|max)\.?(?=\W*$)|[\[\]()]", "", _UNIT.sub("", match[1])
        ).strip(" ,")
        values = {edge[-1].lower(): "; ".join(match[2].split())}
        last = self._found[-1] if self._found else None
        if last and last.table == "operating_value" and normalise(name) in ("", normalise(last.cells["name"])):
            last.cells.update(values)
        elif name:
            self._add(
                "operating_value", line, name, unit=_unit(match[1]), load_percent="; ".join(self._loads), **values
            )
        return True

    def _range(self, line: str, bare: str) -> bool:
        part, plain = part_in(bare), _UNIT.sub(" ", bare).replace("−", "-")
        if not (_UNIT.search(bare) or (part and part.table == "setting")):
            return False
        edges = {word.lower(): number for word, number in re.findall(rf"(?i)\b(min|max)\w*\.?:?\s*({_N})", plain)}
        if around := re.search(rf"({_N})\s*(?:±|\+/-)\s*({_N})", plain):
            middle, spread = (Decimal(each.replace(",", ".")) for each in around.groups())
            edges = {"min": format_value(middle - spread), "max": format_value(middle + spread)}
        elif between := re.search(rf"(?<![\w.-])({_N})\s*(?:to|\.\.\.?|…|[-–~])\s*({_N})", plain):
            edges = dict(
                zip(("min", "max"), sorted(between.groups(), key=lambda n: float(n.replace(",", "."))), strict=True)
            )
        name = re.split(r"(?i)[-+]?\d|(?<=.)\b(?:min|max)\b|[\[(:]", plain)[0]
        if edges and name.strip():
            self._add("setting", line, name, unit=_unit(bare), **edges)
        return bool(edges)

    def _component(self, line: str, bare: str, above: Proposal | None) -> None:
        words = _SPACED.sub(r"\1~", " ".join(_LABEL.sub(" ", bare).split())).split()
        first = next((i for i, word in enumerate(words) if _MARK.fullmatch(word)), len(words))
        name, marks = (
            " ".join(words[:first]),
            [word.rstrip(".").replace("~", " ") for word in words[first:] if _MARK.fullmatch(word)],
        )
        part = part_in(name)
        # Under a known component, a short line that ends in marks is the table's next row.
        in_the_table = (
            above and marks and len(marks) == len(words) - first and not re.match(r"(?i)page|rev|date|doc", name)
        )
        if above and marks and not name:
            above.cells["approved"] = joined([*separated(above.cells["approved"]), *marks])
            self._open = above
        elif first <= 6 and ((part and part.table == "component") or in_the_table):
            self._open = self._add("component", line, name, approved=joined(marks))


def _unit(text: str) -> str:
    return found[0].strip() if (found := _UNIT.search(text)) else ""
