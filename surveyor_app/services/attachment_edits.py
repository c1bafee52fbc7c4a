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
    source, is_photo = Source.of(path, MOST_ATTACHED), path.suffix.lower() in PHOTO_SUFFIXES
    if path.suffix.lower() == ".pdf" and not (b"%PDF-" in source.data[:1024] and b"%%EOF" in source.data[-4096:]):
        raise InputError(source.name, tr("this PDF is damaged or cut short."))
    content = photos.read_photo(source) if is_photo else source.data
    attachment = Attachment(
        survey_id=survey_id,
        engine_id=engine_id,
        target=target,
        name=f"{path.stem}.jpg" if is_photo else path.name,
        photo=is_photo,
        sha256=sha256(content).hexdigest(),
        size=len(content),
        position=max((each.position + 1 for each in data.all(Attachment)), default=0),
    )
    return Edit(tr("Attach {name}", name=path.name), [attachment], contents={attachment.sha256: content})


def detach(attachment: Attachment) -> Edit:
    return Edit(tr("Remove {name}", name=attachment.name), remove=[attachment])


def copy_name(attachment: Attachment) -> str:
    return safe_name(attachment.name, "")


def save_copy(workspace: Workspace, attachment: Attachment, path: Path) -> None:
    write_whole(path, workspace.content(attachment.sha256))
