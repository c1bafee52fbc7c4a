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


class _ImportedPage(PdfContent):
    """The one page of a PDF, as content that pyHanko can draw as a stamp."""

    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width=width, height=height))
        self._pdf = pdf

    def render(self) -> bytes:
        reader = PdfFileReader(io.BytesIO(self._pdf))
        self.resources.xobject["/Stamp"] = self._ensure_writer.import_page_as_xobject(reader)
        return b"/Stamp Do"


def sign(source: str, pdf: bytes, identity: Identity, now: datetime, image: bytes | None) -> bytes:
    """Return the PDF with a signature in its next empty signature field. `source` names the PDF in errors.

    The first signature adds both fields and certifies the file, so that only signatures can follow.
    """
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
        is_first = not writer.prev.embedded_signatures
        if is_first and not list(fields.enumerate_sig_fields(writer)):
            _add_signature_fields(writer)
        empty_field = next(fields.enumerate_sig_fields(writer, filled_status=False), None)
    except Exception as error:  # The reader can raise any kind of exception on a damaged file.
        raise InputError(source, tr("this PDF is damaged or protected by a password.")) from error
    if empty_field is None:
        raise InputError(source, tr("both places for a signature are taken."))
    field_name, _, field_reference = empty_field
    rectangle = field_reference.get_object().get("/Rect", (0, 0, 0, 0))
    style = _stamp_style(rectangle, identity, now, image)
    signer = _signer(identity)
    metadata = signers.PdfSignatureMetadata(
        field_name,
        name=identity.name,
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=is_first,
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    stream = io.BytesIO()
    try:
        pdf_signer = signers.PdfSigner(metadata, signer, stamp_style=style)
        pdf_signer.sign_pdf(writer, existing_fields_only=True, output=stream)
    except ValueError as error:
        raise InputError(source, tr("this PDF cannot be signed ({why}).", why=error)) from error
    return stream.getvalue()


def _add_signature_fields(writer: IncrementalPdfFileWriter) -> None:
    page_reference, _ = writer.find_page_for_modification(0)
    media_box = page_reference.get_object().get("/MediaBox", [0, 0, 595])
    page_width = float(media_box[2])
    for number, box in enumerate(signature_boxes(page_width), 1):
        fields.append_signature_field(writer, fields.SigFieldSpec(f"Signature{number}", box=box))


def _stamp_style(
    rectangle: Sequence[float], identity: Identity, now: datetime, image: bytes | None
) -> StaticStampStyle:
    left, bottom, right, top = map(float, rectangle)
    width = max(abs(right - left), 20)
    height = max(abs(top - bottom), 20)
    page = stamp_page(identity.name, identity.organisation, now, image, width, height)
    return StaticStampStyle(border_width=0, background=_ImportedPage(page, width, height), background_opacity=1)


def _signer(identity: Identity) -> signers.SimpleSigner:
    certificates = [x509.Certificate.load(der) for der in identity.certificates]
    key = keys.PrivateKeyInfo.load(identity.key)
    return signers.SimpleSigner(certificates[0], key, SimpleCertificateStore.from_certs(certificates))


def verify(pdf: bytes, trusted: Collection[str]) -> Verification:
    """Check every signature of a PDF. `trusted` holds the fingerprints that the user trusts."""
    signatures = []
    try:
        all_embedded = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_regular_signatures
        for index, embedded in enumerate(all_embedded):
            later = all_embedded[index + 1 :]
            signatures.append(_check_signature(embedded, later, trusted))
    except Exception:  # The reader can raise any kind of exception on a damaged file.
        return Verification((), damaged=True)
    has_unreadable_signature = not signatures and b"/ByteRange" in pdf
    return Verification(tuple(signatures), damaged=has_unreadable_signature)


def _check_signature(
    embedded: validation.EmbeddedPdfSignature,
    later: Sequence[validation.EmbeddedPdfSignature],
    trusted: Collection[str],
) -> Signature:
    status = validation.validate_pdf_signature(embedded, ValidationContext(trust_roots=[], allow_fetching=False))
    if later:
        nothing_else_added = _only_signatures_follow(embedded, status, later)
    else:
        nothing_else_added = status.coverage == validation.SignatureCoverageLevel.ENTIRE_FILE
    certificate = status.signing_cert
    subject = certificate.subject.native
    fingerprint = plain_fingerprint(certificate.sha256.hex())
    signed_at = status.signer_reported_dt
    judged_at = signed_at or datetime.now(UTC)
    in_date = certificate.not_valid_before <= judged_at <= certificate.not_valid_after
    return Signature(
        name=str(subject.get("common_name", "")),
        organisation=str(subject.get("organization_name", "")),
        signed_at=signed_at,
        fingerprint=fingerprint,
        unchanged=status.intact and status.valid and nothing_else_added,
        in_date=in_date,
        trusted=status.valid and in_date and fingerprint in trusted,
    )


def _only_signatures_follow(
    embedded: validation.EmbeddedPdfSignature,
    status: validation.PdfSignatureStatus,
    later: Sequence[validation.EmbeddedPdfSignature],
) -> bool:
    """Return whether the later signers only filled signature fields that were already there.

    They may do nothing else, because a new stamp could cover the verdict.
    """
    revision_as_signed = embedded.reader.get_historical_resolver(embedded.signed_revision)
    existing_fields = {name for name, *_ in fields.enumerate_sig_fields(revision_as_signed)}
    fields_signed_later = {signature.fq_name for signature in later}
    changes = status.diff_result
    return (
        isinstance(changes, DiffResult)
        and changes.modification_level <= ModificationLevel.FORM_FILLING
        and changes.changed_form_fields.issubset(fields_signed_later)
        and fields_signed_later.issubset(existing_fields)
        and status.docmdp_ok is not False
    )
