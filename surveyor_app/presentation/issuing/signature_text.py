"""Signatures, and what their check found, in words."""

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.signature import Signature, Verification
from surveyor_app.domain.values.language import tr


def verification_status(verification: Verification) -> tuple[State, str]:
    """Return whether a PDF is altered, signed and unchanged, or not signed."""
    if verification.altered:
        return State.DEVIATION, tr("Altered or damaged after signing. Do not rely on it.")
    if verification.signatures:
        return State.OK, tr("Signed, and unchanged since.")
    return State.OPEN, tr("Not signed digitally.")


def signer_text(signature: Signature) -> str:
    """Return who signed, and when."""
    signer = ", ".join(filter(None, (signature.name, signature.organisation)))
    return tr("{signer}, on {time} by their computer's clock", signer=signer, time=signature.signed_at or "?")


def trust_text(signature: Signature) -> str:
    """Return a sentence that says whether the signer is trusted."""
    if not signature.in_date:
        return tr("The signer is not trusted: the certificate was not valid at that time.")
    if signature.trusted:
        return tr("The signer is trusted on this computer.")
    return tr("The signer is not trusted on this computer.")
