"""Copies of the sample ship for the window. Making one is slow, so the first is kept as a pattern."""

from hashlib import sha256
from pathlib import Path

from surveyor_app import __version__
from surveyor_app.bundle import RESOURCES, load_data
from surveyor_app.files.atomic_write import write_whole
from surveyor_app.files.source import Source
from surveyor_app.services.sample.free_file_name import free_name
from surveyor_app.services.user_data import preferences
from surveyor_app.storage.ship_file import FORMAT


def fresh_copy() -> Path:
    folder, sources = preferences.home() / "samples", sorted((RESOURCES / "sample").iterdir())
    digest = sha256(b"".join((f"{__version__} {FORMAT}".encode(), *(each.read_bytes() for each in sources))))
    pattern = folder / f".pattern-{digest.hexdigest()[:12]}"
    if pattern.exists():
        write_whole(path := free_name(folder, load_data("sample/ship")["ship"]["name"]), Source.of(pattern).data)
        return path
    from surveyor_app.services.sample.sample_ship import create_sample

    preferences.keep_copy(pattern, Source.of(path := create_sample(folder)).data)
    return path
