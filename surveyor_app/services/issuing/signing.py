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
    source = Source.from_path(path, MOST_PDF_BYTES)
    if b"%PDF-" not in source.data[:1024]:
        raise InputError(source.name, tr("this is not a PDF."))
    return source


def trusted() -> list[str]:
    """Return the fingerprints of the keys that the user trusts."""
    return preferences.get("trusted", list[str]())


def trust(fingerprint: str) -> None:
    """Trust a key from now on."""
    plain = plain_fingerprint(fingerprint)
    others = [other for other in trusted() if other != plain]
    preferences.keep(trusted=[*others, plain])


def stop_trusting(fingerprint: str) -> None:
    plain = plain_fingerprint(fingerprint)
    preferences.keep(trusted=[other for other in trusted() if other != plain])


def create_key(name: str, organisation: str, password: str, now: datetime) -> tuple[Path, str]:
    """Create a signing key, and return its file and its fingerprint. The user trusts it from the start."""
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


def _no_warning(message: str) -> None:
    """Ignore the warning."""


def sign(
    report: Source,
    key: Path,
    password: str,
    now: datetime,
    image: bytes | None = None,
    warn: Callable[[str], object] = _no_warning,
) -> bytes:
    """Return the signed report. Before signing, `warn` is called if the stamp has characters that no font has."""
    from surveyor_app.report.issuing import pdf_signatures, signing_keys

    identity = signing_keys.unlock(key.name, Source.from_path(key).data, password, now)
    before = verify(report)
    if before.altered:
        raise InputError(report.name, verification_status(before)[1])
    if missing := documents.unprintable(f"{identity.name} {identity.organisation}"):
        warn(unprintable_text(missing))
    return pdf_signatures.sign(report.name, report.data, identity, now, image)


def verify(report: Source) -> Verification:
    """Check the report's signatures, and whether the user trusts their keys."""
    from surveyor_app.report.issuing import pdf_signatures

    return pdf_signatures.verify(report.data, trusted())


def unprintable_text(characters: str) -> str:
    """Return a warning that names the first twelve of the characters."""
    names = (f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip() for character in characters[:12])
    return tr("No font has these characters, so they print as their codes: {names}.", names=", ".join(names))


def read_picture(path: Path) -> bytes:
    """Read a logo or a scan of a signature, and return it as a small JPEG."""
    return read_photo(Source.from_path(path), 900)
