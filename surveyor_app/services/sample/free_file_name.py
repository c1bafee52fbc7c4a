"""A name for a copy of the sample ship that overwrites no earlier one."""

from itertools import count
from pathlib import Path

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.atomic_write import safe_name


def free_name(folder: Path, name: str) -> Path:
    """An earlier copy may have been worked on."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(tr("{path}: the folder could not be made ({why}).", path=folder, why=error.strerror)) from None
    paths = (folder / safe_name(name if n == 1 else f"{name} {n}", ".ship") for n in count(1))
    return next(path for path in paths if not (path.exists() or path.with_suffix(".pdf").exists()))
