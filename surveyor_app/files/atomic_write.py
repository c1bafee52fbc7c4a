"""Writing a file whole or not at all, under a name that every system accepts."""

import os
import re
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr

_RESERVED_ON_WINDOWS = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def write_whole(path: Path, data: bytes) -> None:
    """Write the data to a temporary file and then rename it, so that `path` never holds only a part."""
    draft = path.parent / f".{uuid4().hex[:12]}.part"
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
        _flush_folder(path.parent)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise SaveError(tr("{path}: the file could not be written ({why}).", path=path, why=error.strerror)) from error


def _flush_folder(folder: Path) -> None:
    """Make the new name survive a power cut. Windows and some drives cannot do this, so errors are ignored."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def safe_name(text: str, suffix: str) -> str:
    """Return a file name that every system accepts, from a text such as a ship's name or a report number."""
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]+', "-", text)
    name = " ".join(name.split()).strip(". ")
    first_bytes = name.encode("utf-8", "ignore")[:150]
    name = first_bytes.decode("utf-8", "ignore").rstrip(". ")
    if not name:
        name = tr("unnamed")
    if _RESERVED_ON_WINDOWS.match(name):
        name = "_" + name
    return name + suffix
