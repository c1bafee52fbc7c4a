"""Copies of the sample ship for the window. Making one is slow, so the first is kept as a pattern."""

from hashlib import sha256
from itertools import count
from pathlib import Path

from surveyor_app import __version__
from surveyor_app.bundle import RESOURCES, load_data
from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.language import tr
from surveyor_app.files.output import safe_name, write_whole
from surveyor_app.files.source import Source
from surveyor_app.services import preferences
from surveyor_app.storage.ship_file import FORMAT


def free_name(folder: Path, name: str) -> Path:
    """An earlier copy may have been worked on."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(tr("{path}: the folder could not be made ({why}).", path=folder, why=error.strerror)) from None
    paths = (folder / safe_name(name if n == 1 else f"{name} {n}", ".ship") for n in count(1))
    return next(path for path in paths if not (path.exists() or path.with_suffix(".pdf").exists()))


def fresh_copy() -> Path:
    folder, sources = preferences.home() / "samples", sorted((RESOURCES / "sample").iterdir())
    digest = sha256(b"".join((f"{__version__} {FORMAT}".encode(), *(each.read_bytes() for each in sources))))
    pattern = folder / f".pattern-{digest.hexdigest()[:12]}"
    if pattern.exists():
        write_whole(path := free_name(folder, load_data("sample/ship")["ship"]["name"]), Source.of(pattern).data)
        return path
    from surveyor_app.services.sample import create_sample

    preferences.keep_copy(pattern, Source.of(path := create_sample(folder)).data)
    return path
