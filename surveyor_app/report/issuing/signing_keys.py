"""A signer's key and certificate, in a PKCS#12 file under a password that is never kept."""

from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.signature import plain_fingerprint
from surveyor_app.domain.values.language import tr

_YEARS = 5


@dataclass(frozen=True)
class Identity:
    name: str
    organisation: str
    key: bytes = field(repr=False)
    certificates: tuple[bytes, ...]
    """In DER, like the key; the signer's own comes first."""


def create(name: str, organisation: str, password: str, now: datetime) -> tuple[bytes, str]:
    """The file, and the fingerprint of its self-signed certificate."""
    key = rsa.generate_private_key(65537, 3072)
    names = {NameOID.COMMON_NAME: name, NameOID.ORGANIZATION_NAME: organisation}
    # X.509 allows 64 bytes for a name.
    subject = x509.Name(
        [
            x509.NameAttribute(kind, text.strip().encode()[:64].decode(errors="ignore"))
            for kind, text in names.items()
            if text.strip()
        ]
    )
    start = now.astimezone(UTC) - timedelta(days=1)
    certificate = (
        x509.CertificateBuilder(
            subject,
            subject,
            key.public_key(),
            x509.random_serial_number(),
            start,
            start + timedelta(days=365 * _YEARS + 1),
        )
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.KeyUsage(True, True, *[False] * 7), critical=True)
        .sign(key, hashes.SHA256())
    )
    protection = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(300_000)
        .key_cert_algorithm(pkcs12.PBES.PBESv2SHA256AndAES256CBC)
        .build(password.encode())
    )
    return pkcs12.serialize_key_and_certificates(
        b"NOx Surveyor", key, certificate, None, protection
    ), plain_fingerprint(certificate.fingerprint(hashes.SHA256()).hex())


def unlock(source: str, data: bytes, password: str, now: datetime) -> Identity:
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except ValueError:
        raise InputError(source, tr("the password is wrong, or this is not a PKCS#12 key file.")) from None
    if certificate is None or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise InputError(source, tr("the file must hold an RSA or elliptic-curve key with its certificate."))
    if now.astimezone(UTC) > certificate.not_valid_after_utc:
        raise InputError(source, tr("the certificate expired on {day}.", day=certificate.not_valid_after_utc.date()))
    if now.astimezone(UTC) < certificate.not_valid_before_utc:
        raise InputError(
            source,
            tr(
                "the certificate is not valid before {day}; check this computer's date.",
                day=certificate.not_valid_before_utc.date(),
            ),
        )
    name, organisation = (
        ", ".join(str(each.value) for each in certificate.subject.get_attributes_for_oid(kind))
        for kind in (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME)
    )
    der = serialization.Encoding.DER
    secret = key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return Identity(
        name or organisation, organisation, secret, tuple(each.public_bytes(der) for each in (certificate, *chain))
    )
