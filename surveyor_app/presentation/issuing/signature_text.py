"""Signatures, and what their check found, in words."""

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.signature import Signature, Verification
from surveyor_app.domain.values.language import tr


def signer_text(signature: Signature) -> str:
    signer = ", ".join(filter(None, (signature.name, signature.organisation)))
    return tr("{signer}, on {time} by their computer's clock", signer=signer, time=signature.signed_at or "?")


def trust_text(signature: Signature) -> str:
    if not signature.in_date:
        return tr("The signer is not trusted: the certificate was not valid at that time.")
    return (
        tr("The signer is trusted on this computer.")
        if signature.trusted
        else tr("The signer is not trusted on this computer.")
    )


def verification_status(verification: Verification) -> tuple[State, str]:
    if verification.altered:
        return State.DEVIATION, tr("Altered or damaged after signing. Do not rely on it.")
    return (
        (State.OK, tr("Signed, and unchanged since."))
        if verification.signatures
        else (State.OPEN, tr("Not signed digitally."))
    )
