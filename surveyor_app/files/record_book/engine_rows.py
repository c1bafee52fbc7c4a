"""Taking one engine's rows from a book that is kept for several."""

import re

from surveyor_app.domain.errors import AmbiguousInput, Choice, Option
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.tables.heading_words import comparison_key
from surveyor_app.files.tables.table import Row, Table


def rows_of_engine(table: Table, engine: str | None) -> tuple[list[Row], list[str]]:
    """Return the engine's rows, and the names of the engines that are left out.

    A row that names no engine could belong to any of them, so it is kept.
    """
    rows = list(table.rows())
    engine_cells = dict.fromkeys(row.cells.get("engine", "") for row in rows)
    engines_by_cell = {cell: _engines_in(cell) for cell in engine_cells}
    engines: dict[str, str] = {}
    for named in engines_by_cell.values():
        for key, name in named.items():
            engines.setdefault(key, name)

    chosen = comparison_key(engine or "")
    if not chosen:
        if len(engines) > 1:
            raise _which_engine(table, list(engines.values()))
        return rows, []
    if engines and chosen not in engines:
        raise _which_engine(table, list(engines.values()))

    own_rows = []
    for row in rows:
        named = engines_by_cell[row.cells.get("engine", "")]
        if not named or chosen in named:
            own_rows.append(row)
    others = [name for key, name in engines.items() if key != chosen]
    return own_rows, others


def _which_engine(table: Table, names: list[str]) -> AmbiguousInput:
    cause = tr("the book has rows for {names}; which is this engine?", names=join_words(names))
    return AmbiguousInput(table.source, cause, [Choice(name, Option.ENGINE, name) for name in names])


def _engines_in(cell: str) -> dict[str, str]:
    """Return the engines in a cell such as "A/E 1, AE2", "DG 1 & 2" or "DG1-3", keyed by their squeezed names.

    A cell such as "all" names no engine.
    """
    cell = re.sub(r"(?i)\([^)]*cyl[^)]*\)", "", cell).strip()
    if re.search(r"(?i)\b(all|both|each|every)\b|全部|所有|各", cell):
        return {}
    listed = re.sub(r"(?<!\d)(\d)\s*(?:[-–~]|to)\s*(\d)(?!\d)", _range_as_list, cell)
    names: list[str] = []
    for part in re.split(r"(?i)[,;&+、]|\band\b|(?<=\d)\s*/", listed):
        name = part.strip()
        if names and name.isdecimal():
            # The "2" of "DG 1 & 2" takes its letters from the name before it.
            name = re.sub(r"\d+$", "", names[-1]) + name
        names.append(name)
    all_are_numbered = all(re.fullmatch(r"\D{0,20}\d{1,2}\D{0,12}", name) for name in names)
    if not all_are_numbered:
        names = [cell]
    return {comparison_key(name): name for name in names if comparison_key(name)}


def _range_as_list(match: re.Match[str]) -> str:
    """Turn "1-3" into "1,2,3". A range that runs backwards stays as it is."""
    numbers = range(int(match[1]), int(match[2]) + 1)
    if not numbers:
        return match[0]
    return ",".join(str(number) for number in numbers)
