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
    """Make a new copy of the sample ship in the user's data folder, and return its path."""
    folder = preferences.home() / "samples"
    pattern = folder / f".pattern-{_sample_digest()}"
    if pattern.exists():
        ship_name = load_data("sample/ship")["ship"]["name"]
        path = free_name(folder, ship_name)
        write_whole(path, Source.from_path(pattern).data)
        return path
    from surveyor_app.services.sample.sample_ship import create_sample

    path = create_sample(folder)
    preferences.keep_copy(pattern, Source.from_path(path).data)
    return path


def _sample_digest() -> str:
    """Return a short hash that changes when the program, the file format or the sample's files change."""
    digest = sha256(f"{__version__} {FORMAT}".encode())
    for path in sorted((RESOURCES / "sample").iterdir()):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
