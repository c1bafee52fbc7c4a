"""A name for a copy of the sample ship that overwrites no earlier one."""

from pathlib import Path

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.atomic_write import safe_name


def free_name(folder: Path, name: str) -> Path:
    """Return a path for which no ship file or report exists yet. The user may have worked on an earlier copy."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(tr("{path}: the folder could not be made ({why}).", path=folder, why=error.strerror)) from None
    path = folder / safe_name(name, ".ship")
    number = 1
    while path.exists() or path.with_suffix(".pdf").exists():
        number += 1
        path = folder / safe_name(f"{name} {number}", ".ship")
    return path
