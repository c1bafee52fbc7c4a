"""What a digital signature looks like, and where on page 1 it goes."""

import io
from datetime import datetime

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import KeepInFrame

from surveyor_app.domain.values.language import tr
from surveyor_app.report.layout.common_sections import SIGNATURE_WIDTH_PCT, SIGNING_ROOM_MM
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import BOTTOM, MARGIN, typeface_for
from surveyor_app.report.layout.fonts import REGULAR

Box = tuple[int, int, int, int]
"""Left, bottom, right and top, in points."""


def signature_boxes(page_width: float) -> list[Box]:
    """Return where the two signature blocks of page 1 have their empty space for signing."""
    block_width = (page_width - 2 * MARGIN) * (SIGNATURE_WIDTH_PCT / 100)
    bottom = BOTTOM + 5.5 * mm
    top = bottom + SIGNING_ROOM_MM * mm + 2
    boxes = []
    for index in range(2):
        left = MARGIN + index * block_width + 2
        right = MARGIN + (index + 1) * block_width - 2
        boxes.append((round(left), round(bottom), round(right), round(top)))
    return boxes


def stamp_page(name: str, organisation: str, now: datetime, image: bytes | None, width: float, height: float) -> bytes:
    """Return a PDF of one small page, with the handwritten signature if there is one, the signer and the time."""
    lines = (
        (tr("Digitally signed by"), "label"),
        (name, "strong"),
        (organisation, "cell"),
        (tr("{time}, by this computer's clock", time=now), "label"),
    )
    stream = io.BytesIO()
    with typeface_for(" ".join(text for text, _ in lines)) as typeface:
        canvas = Canvas(stream, (width, height), initialFontName=REGULAR)
        composer = Composer(typeface, width)
        text_left = 2.0
        if image:
            text_left = width * 0.36
            canvas.drawImage(ImageReader(io.BytesIO(image)), 0, 0, text_left - 3, height, preserveAspectRatio=True)
        text_width = width - text_left
        paragraphs = [composer.text(text, style) for text, style in lines if text]
        text_block = KeepInFrame(text_width, height, paragraphs, mode="shrink")
        _, text_height = text_block.wrapOn(canvas, text_width, height)
        text_block.drawOn(canvas, text_left, height - text_height)
        canvas.save()
    return stream.getvalue()
