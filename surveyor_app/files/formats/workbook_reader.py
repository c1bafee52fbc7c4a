"""Reads xlsx, xls and ods workbooks as the user sees them: a mark keeps the zeros that its number format shows."""

import io
import zipfile
from functools import lru_cache

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.cells import Grid
from surveyor_app.files.source import MEGABYTE, Source

MOST_UNPACKED = 200 * MEGABYTE

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    return source.data.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


@lru_cache(maxsize=1)
def read_workbook(source: Source) -> list[Grid]:
    """Return one grid for each sheet. The content of the file decides its format, not its name."""
    try:
        return _read_sheets(source)
    except InputError:
        raise
    except Exception as error:
        # The libraries can raise any kind of error on a damaged file.
        raise InputError(source.name, tr("the workbook is damaged, incomplete or protected by a password.")) from error


def _read_sheets(source: Source) -> list[Grid]:
    # Each reader is imported only when it is needed, because their libraries are slow to load.
    if source.data.startswith(_XLS_SIGNATURE):
        from surveyor_app.files.formats.xls_reader import read_xls

        return read_xls(source)
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        unpacked_size = sum(member.file_size for member in archive.infolist())
        is_ods = "content.xml" in archive.namelist()
    if unpacked_size > MOST_UNPACKED:
        cause = tr("the workbook unpacks to more than the limit of {size} MB.", size=MOST_UNPACKED // MEGABYTE)
        raise InputError(source.name, cause)
    if is_ods:
        from surveyor_app.files.formats.ods_reader import read_ods

        return read_ods(source)
    from surveyor_app.files.formats.xlsx_reader import read_xlsx

    return read_xlsx(source)
