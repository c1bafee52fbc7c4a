"""What can be said of a signed PDF. Unchanged and trusted are separate answers."""

import re
from dataclasses import dataclass
from datetime import datetime

from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.language import tr
from surveyor_app.domain.state import State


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

    @property
    def who(self) -> str:
        signer = ", ".join(filter(None, (self.name, self.organisation)))
        return tr("{signer}, on {time} by their computer's clock", signer=signer, time=self.signed_at or "?")

    @property
    def trust(self) -> str:
        if not self.in_date:
            return tr("The signer is not trusted: the certificate was not valid at that time.")
        return (
            tr("The signer is trusted on this computer.")
            if self.trusted
            else tr("The signer is not trusted on this computer.")
        )


@dataclass(frozen=True)
class Verification:
    signatures: tuple[Signature, ...]
    damaged: bool = False

    @property
    def unchanged(self) -> bool:
        return bool(self.signatures) and not self.damaged and all(each.unchanged for each in self.signatures)

    @property
    def trusted(self) -> bool:
        return bool(self.signatures) and all(each.trusted for each in self.signatures)

    @property
    def standing(self) -> tuple[State, str]:
        if self.damaged or (self.signatures and not self.unchanged):
            return State.DEVIATION, tr("Altered or damaged after signing. Do not rely on it.")
        return (
            (State.OK, tr("Signed, and unchanged since."))
            if self.signatures
            else (State.OPEN, tr("Not signed digitally."))
        )


def plain_fingerprint(text: str) -> str:
    """
    >>> plain_fingerprint("ab:" * 31 + "ab")[:9]
    'ABAB ABAB'
    """
    digits = re.sub(r"[\s:]", "", text).upper()
    if not re.fullmatch("[0-9A-F]{64}", digits):
        raise Unreadable(tr("a SHA-256 fingerprint has 64 digits, 0 to 9 and A to F."))
    return " ".join(re.findall("....", digits))
