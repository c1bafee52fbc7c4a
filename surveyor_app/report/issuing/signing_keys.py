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

_VALID_YEARS = 5
_MAX_NAME_BYTES = 64
"""The most that X.509 allows for a name."""


@dataclass(frozen=True)
class Identity:
    """A signer, with the unlocked key."""

    name: str
    organisation: str
    key: bytes = field(repr=False)
    certificates: tuple[bytes, ...]
    """In DER, like the key. The signer's own certificate comes first."""


def create(name: str, organisation: str, password: str, now: datetime) -> tuple[bytes, str]:
    """Make a new key. Return its PKCS#12 file, and the fingerprint of its self-signed certificate."""
    key = rsa.generate_private_key(public_exponent=65537, key_size=3072)
    certificate = _self_signed_certificate(key, _subject(name, organisation), now)
    protection = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(300_000)
        .key_cert_algorithm(pkcs12.PBES.PBESv2SHA256AndAES256CBC)
        .build(password.encode())
    )
    key_file = pkcs12.serialize_key_and_certificates(b"NOx Surveyor", key, certificate, None, protection)
    fingerprint = plain_fingerprint(certificate.fingerprint(hashes.SHA256()).hex())
    return key_file, fingerprint


def _subject(name: str, organisation: str) -> x509.Name:
    attributes = []
    for kind, text in ((NameOID.COMMON_NAME, name.strip()), (NameOID.ORGANIZATION_NAME, organisation.strip())):
        if text:
            shortened = text.encode()[:_MAX_NAME_BYTES].decode(errors="ignore")
            attributes.append(x509.NameAttribute(kind, shortened))
    return x509.Name(attributes)


def _self_signed_certificate(key: rsa.RSAPrivateKey, subject: x509.Name, now: datetime) -> x509.Certificate:
    start = now.astimezone(UTC) - timedelta(days=1)
    builder = x509.CertificateBuilder(
        issuer_name=subject,
        subject_name=subject,
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=start,
        not_valid_after=start + timedelta(days=365 * _VALID_YEARS + 1),
    )
    signing_only = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    builder = builder.add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
    builder = builder.add_extension(signing_only, critical=True)
    return builder.sign(key, hashes.SHA256())


def unlock(source: str, data: bytes, password: str, now: datetime) -> Identity:
    """Open a PKCS#12 file, and check that its key can sign now. `source` names the file in errors."""
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except ValueError:
        raise InputError(source, tr("the password is wrong, or this is not a PKCS#12 key file.")) from None
    if certificate is None or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise InputError(source, tr("the file must hold an RSA or elliptic-curve key with its certificate."))
    _check_in_date(source, certificate, now.astimezone(UTC))
    name = _subject_text(certificate, NameOID.COMMON_NAME)
    organisation = _subject_text(certificate, NameOID.ORGANIZATION_NAME)
    der = serialization.Encoding.DER
    return Identity(
        name=name or organisation,
        organisation=organisation,
        key=key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()),
        certificates=tuple(link.public_bytes(der) for link in (certificate, *chain)),
    )


def _check_in_date(source: str, certificate: x509.Certificate, now: datetime) -> None:
    start = certificate.not_valid_before_utc
    end = certificate.not_valid_after_utc
    if now > end:
        raise InputError(source, tr("the certificate expired on {day}.", day=end.date()))
    if now < start:
        cause = tr("the certificate is not valid before {day}; check this computer's date.", day=start.date())
        raise InputError(source, cause)


def _subject_text(certificate: x509.Certificate, kind: x509.ObjectIdentifier) -> str:
    attributes = certificate.subject.get_attributes_for_oid(kind)
    return ", ".join(str(attribute.value) for attribute in attributes)
