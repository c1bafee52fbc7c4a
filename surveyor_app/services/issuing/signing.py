"""Keys, signatures and whom the user trusts. pyHanko is slow to load, so it is imported when first needed."""

import unicodedata
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from surveyor_app.domain.errors import InputError, InvalidField
from surveyor_app.domain.issuing.signature import Verification, plain_fingerprint
from surveyor_app.domain.values.language import tr
from surveyor_app.files.atomic_write import safe_name, write_whole
from surveyor_app.files.photos import read_photo
from surveyor_app.files.source import MEGABYTE, Source
from surveyor_app.presentation.issuing.signature_text import verification_status
from surveyor_app.services.issuing import documents
from surveyor_app.services.user_data import preferences

MOST_PDF_BYTES = 500 * MEGABYTE
_SHORTEST_PASSWORD = 8


def read_pdf(path: Path) -> Source:
    source = Source.of(path, MOST_PDF_BYTES)
    if b"%PDF-" not in source.data[:1024]:
        raise InputError(source.name, tr("this is not a PDF."))
    return source


def trusted() -> list[str]:
    return preferences.get("trusted", list[str]())


def trust(fingerprint: str, *, so: bool = True) -> None:
    plain = plain_fingerprint(fingerprint)
    preferences.keep(trusted=[*(each for each in trusted() if each != plain), *[plain] * so])


def create_key(name: str, organisation: str, password: str, now: datetime) -> tuple[Path, str]:
    """Gives its file and its fingerprint. Its maker trusts it from the start."""
    from surveyor_app.report.issuing import signing_keys

    if not name.strip():
        raise InvalidField("name", tr("this cannot be blank."))
    if len(password) < _SHORTEST_PASSWORD:
        raise InvalidField("password", tr("use {count} characters or more.", count=_SHORTEST_PASSWORD))
    data, fingerprint = signing_keys.create(name, organisation, password, now)
    path = preferences.made_folder("keys") / safe_name(f"{name} {fingerprint[:4]}", ".p12")
    write_whole(path, data)
    trust(fingerprint)
    return path, fingerprint


def sign(
    report: Source,
    key: Path,
    password: str,
    now: datetime,
    image: bytes | None = None,
    warn: Callable[[str], object] = str,
) -> bytes:
    """`warn` hears, before signing, of characters in the stamp that no font has."""
    from surveyor_app.report.issuing import pdf_signatures, signing_keys

    identity = signing_keys.unlock(key.name, Source.of(key).data, password, now)
    if (before := verify(report)).altered:
        raise InputError(report.name, verification_status(before)[1])
    if missing := documents.unprintable(f"{identity.name} {identity.organisation}"):
        warn(unprintable_text(missing))
    return pdf_signatures.sign(report.name, report.data, identity, now, image)


def verify(report: Source) -> Verification:
    from surveyor_app.report.issuing import pdf_signatures

    return pdf_signatures.verify(report.data, trusted())


def unprintable_text(characters: str) -> str:
    names = (f"U+{ord(each):04X} {unicodedata.name(each, '')}".strip() for each in characters[:12])
    return tr("No font has these characters, so they print as their codes: {names}.", names=", ".join(names))


def picture(path: Path) -> bytes:
    """A logo, or a scan of a signature."""
    return read_photo(Source.of(path), 900)
