"""PAdES signatures, made and checked without a network."""

import io
import logging
import warnings
from collections.abc import Collection, Sequence
from datetime import UTC, datetime

from asn1crypto import keys, x509

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.signature import Signature, Verification, plain_fingerprint
from surveyor_app.domain.values.language import tr
from surveyor_app.report.issuing.signature_stamp import signature_boxes, stamp_page
from surveyor_app.report.issuing.signing_keys import Identity

with warnings.catch_warnings(action="ignore"):
    from pyhanko.pdf_utils.content import PdfContent
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.layout import BoxConstraints
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers, validation
    from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
    from pyhanko.stamp import StaticStampStyle
    from pyhanko_certvalidator import ValidationContext
    from pyhanko_certvalidator.registry import SimpleCertificateStore

for _name in ("pyhanko", "pyhanko_certvalidator"):
    # They log an unknown signer, which is the usual case here, as an error with a traceback.
    logging.getLogger(_name).setLevel(logging.CRITICAL + 1)


class _Page(PdfContent):
    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width=width, height=height))
        self._pdf = pdf

    def render(self) -> bytes:
        self.resources.xobject["/Stamp"] = self._ensure_writer.import_page_as_xobject(
            PdfFileReader(io.BytesIO(self._pdf))
        )
        return b"/Stamp Do"


def sign(source: str, pdf: bytes, identity: Identity, now: datetime, image: bytes | None) -> bytes:
    """The first signature lays out both places and certifies the file, so that only signatures can follow."""
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
        first = not writer.prev.embedded_signatures
        if first and not list(fields.enumerate_sig_fields(writer)):
            page = writer.find_page_for_modification(0)[0].get_object()
            for number, box in enumerate(signature_boxes(float(page.get("/MediaBox", [0, 0, 595])[2])), 1):
                fields.append_signature_field(writer, fields.SigFieldSpec(f"Signature{number}", box=box))
        place = next(fields.enumerate_sig_fields(writer, filled_status=False), None)
    except Exception as error:  # The reader raises anything at all on a damaged file.
        raise InputError(source, tr("this PDF is damaged or protected by a password.")) from error
    if place is None:
        raise InputError(source, tr("both places for a signature are taken."))
    left, bottom, right, top = map(float, place[2].get_object().get("/Rect", (0, 0, 0, 0)))
    size = max(abs(right - left), 20), max(abs(top - bottom), 20)
    stamp = _Page(stamp_page(identity.name, identity.organisation, now, image, *size), *size)
    style = StaticStampStyle(border_width=0, background=stamp, background_opacity=1)
    own, *chain = map(x509.Certificate.load, identity.certificates)
    signer = signers.SimpleSigner(
        own, keys.PrivateKeyInfo.load(identity.key), SimpleCertificateStore.from_certs([own, *chain])
    )
    about = signers.PdfSignatureMetadata(
        place[0],
        name=identity.name,
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=first,
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    stream = io.BytesIO()
    try:
        signers.PdfSigner(about, signer, stamp_style=style).sign_pdf(writer, existing_fields_only=True, output=stream)
    except ValueError as error:
        raise InputError(source, tr("this PDF cannot be signed ({why}).", why=error)) from error
    return stream.getvalue()


def verify(pdf: bytes, trusted: Collection[str]) -> Verification:
    try:
        embedded = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_regular_signatures
        found = [_signature(each, embedded[index + 1 :], trusted) for index, each in enumerate(embedded)]
    except Exception:  # As above.
        return Verification((), damaged=True)
    return Verification(tuple(found), damaged=not found and b"/ByteRange" in pdf)


def _signature(
    embedded: validation.EmbeddedPdfSignature,
    later: Sequence[validation.EmbeddedPdfSignature],
    trusted: Collection[str],
) -> Signature:
    status = validation.validate_pdf_signature(embedded, ValidationContext(trust_roots=[], allow_fetching=False))
    if later:
        # A later signer may fill a place that was there, and do nothing else: a new stamp could cover the verdict.
        places = {
            name
            for name, *_ in fields.enumerate_sig_fields(
                embedded.reader.get_historical_resolver(embedded.signed_revision)
            )
        }
        diff, signed = status.diff_result, {each.fq_name for each in later}
        whole = (
            isinstance(diff, DiffResult)
            and diff.modification_level <= ModificationLevel.FORM_FILLING
            and diff.changed_form_fields <= signed <= places
            and status.docmdp_ok is not False
        )
    else:
        whole = status.coverage == validation.SignatureCoverageLevel.ENTIRE_FILE
    certificate, time = status.signing_cert, status.signer_reported_dt
    subject, fingerprint = certificate.subject.native, plain_fingerprint(certificate.sha256.hex())
    in_date = certificate.not_valid_before <= (time or datetime.now(UTC)) <= certificate.not_valid_after
    genuine = status.intact and status.valid
    return Signature(
        str(subject.get("common_name", "")),
        str(subject.get("organization_name", "")),
        time,
        fingerprint,
        genuine and whole,
        in_date,
        status.valid and in_date and fingerprint in trusted,
    )
