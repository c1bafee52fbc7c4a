"""Writing a file whole or not at all, under a name that every system accepts."""

import os
import re
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr

_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def write_whole(path: Path, data: bytes) -> None:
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
    """So that the new name outlives a power cut. Windows cannot open a folder, and some drives refuse."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def safe_name(text: str, suffix: str) -> str:
    """A file name made from a ship's name or a report number."""
    name = " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f]+', "-", text).split()).strip(". ")
    name = name.encode("utf-8", "ignore")[:150].decode("utf-8", "ignore").rstrip(". ") or tr("unnamed")
    return ("_" if _RESERVED.match(name) else "") + name + suffix
