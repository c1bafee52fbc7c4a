"""What can be said of a signed PDF. Unchanged and trusted are separate answers."""

import re
from dataclasses import dataclass
from datetime import datetime

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import tr


@dataclass(frozen=True)
class Signature:
    name: str
    organisation: str
    signed_at: datetime | None
    """By the signer's own computer."""
    fingerprint: str
    """SHA-256 of the certificate."""
    unchanged: bool
    in_date: bool
    """Whether the certificate was valid at that time."""
    trusted: bool


@dataclass(frozen=True)
class Verification:
    signatures: tuple[Signature, ...]
    damaged: bool = False

    @property
    def unchanged(self) -> bool:
        return bool(self.signatures) and not self.damaged and all(signature.unchanged for signature in self.signatures)

    @property
    def altered(self) -> bool:
        """Whether it was changed or damaged after it was signed."""
        return self.damaged or (bool(self.signatures) and not self.unchanged)

    @property
    def trusted(self) -> bool:
        return bool(self.signatures) and all(signature.trusted for signature in self.signatures)


def plain_fingerprint(text: str) -> str:
    """
    >>> plain_fingerprint("ab:" * 31 + "ab")[:9]
    'ABAB ABAB'
    """
    digits = re.sub(r"[\s:]", "", text).upper()
    if not re.fullmatch("[0-9A-F]{64}", digits):
        raise UnreadableValue(tr("a SHA-256 fingerprint has 64 digits, 0 to 9 and A to F."))
    return " ".join(re.findall("....", digits))
