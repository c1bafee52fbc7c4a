"""Photographs and files on the items of a survey."""

from hashlib import sha256
from pathlib import Path

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.files import photos
from surveyor_app.files.atomic_write import safe_name, write_whole
from surveyor_app.files.source import MEGABYTE, Source
from surveyor_app.services.workspace.workspace import Edit, Workspace

PHOTO_SUFFIXES = photos.SUFFIXES
MOST_ATTACHED = 200 * MEGABYTE


def attach(data: ShipData, survey_id: str, engine_id: str, target: str, path: Path) -> Edit:
    """Attach a file to the item that `target` names. A photograph is stored as a JPEG."""
    source = Source.from_path(path, MOST_ATTACHED)
    suffix = path.suffix.lower()
    if suffix == ".pdf" and not _is_complete_pdf(source.data):
        raise InputError(source.name, tr("this PDF is damaged or cut short."))
    is_photo = suffix in PHOTO_SUFFIXES
    if is_photo:
        name = f"{path.stem}.jpg"
        content = photos.read_photo(source)
    else:
        name = path.name
        content = source.data
    last_position = max((earlier.position for earlier in data.all(Attachment)), default=-1)
    attachment = Attachment(
        survey_id=survey_id,
        engine_id=engine_id,
        target=target,
        name=name,
        photo=is_photo,
        sha256=sha256(content).hexdigest(),
        size=len(content),
        position=last_position + 1,
    )
    return Edit(tr("Attach {name}", name=path.name), [attachment], contents={attachment.sha256: content})


def _is_complete_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and b"%%EOF" in data[-4096:]


def detach(attachment: Attachment) -> Edit:
    return Edit(tr("Remove {name}", name=attachment.name), remove=[attachment])


def copy_name(attachment: Attachment) -> str:
    """Return the file name to suggest for a copy of the attachment."""
    return safe_name(attachment.name, "")


def save_copy(workspace: Workspace, attachment: Attachment, path: Path) -> None:
    write_whole(path, workspace.content(attachment.sha256))
