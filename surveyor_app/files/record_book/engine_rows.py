"""One engine's rows, from a book that is kept for several."""

import re

from surveyor_app.domain.errors import AmbiguousInput, Choice
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.tables.heading_words import squeeze
from surveyor_app.files.tables.table import Row, Table


def rows_of(table: Table, engine: str | None) -> tuple[list[Row], list[str]]:
    """Also gives the engines that are left out. A row that names none could be any engine's, so it is kept."""
    rows = list(table.rows())
    named = {cell: _engines_in(cell) for cell in dict.fromkeys(row.cells.get("engine", "") for row in rows)}
    engines: dict[str, str] = {}
    for key, name in (each for names in named.values() for each in names.items()):
        engines.setdefault(key, name)
    chosen = squeeze(engine or "")
    if engines and (chosen not in engines if chosen else len(engines) > 1):
        cause = tr("the book has rows for {names}; which is this engine?", names=join_words(engines.values()))
        raise AmbiguousInput(table.source, cause, [Choice(name, "--engine", name) for name in engines.values()])
    own = {cell for cell, names in named.items() if not chosen or not names or chosen in names}
    others = [name for key, name in engines.items() if chosen and key != chosen]
    return [row for row in rows if row.cells.get("engine", "") in own], others


def _engines_in(cell: str) -> dict[str, str]:
    """Names by their plain form, from such as "A/E 1, AE2", "DG 1 & 2" or "DG1-3"; none from "all"."""
    cell = re.sub(r"(?i)\([^)]*cyl[^)]*\)", "", cell).strip()
    if re.search(r"(?i)\b(all|both|each|every)\b|全部|所有|各", cell):
        return {}
    spelled = re.sub(
        r"(?<!\d)(\d)\s*(?:[-–~]|to)\s*(\d)(?!\d)",
        lambda ends: ",".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) or ends[0],
        cell,
    )
    names: list[str] = []
    for part in map(str.strip, re.split(r"(?i)[,;&+、]|\band\b|(?<=\d)\s*/", spelled)):
        names.append(re.sub(r"\d+$", "", names[-1]) + part if names and part.isdecimal() else part)
    if not all(re.fullmatch(r"\D{0,20}\d{1,2}\D{0,12}", name) for name in names):
        names = [cell]
    return {squeeze(name): name for name in names if squeeze(name)}
