"""Reading the user's tables, for the window and the command line alike."""

from surveyor_app.domain.language import listed, tr
from surveyor_app.files.readings import read_readings
from surveyor_app.files.records import Imported, read_book, read_found, read_spares
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.table import Table

__all__ = [
    "Imported",
    "ReadOptions",
    "Source",
    "ignored_columns",
    "read_book",
    "read_found",
    "read_readings",
    "read_spares",
]


def ignored_columns(table: Table) -> str:
    names = listed(f'"{heading}"' for heading in table.ignored)
    return tr("These columns were not understood and are left out: {names}.", names=names) if names else ""
