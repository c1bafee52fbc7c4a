"""What a digital signature looks like, and where on page 1 it goes."""

import io
from datetime import datetime

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import KeepInFrame

from surveyor_app.domain.values.language import tr
from surveyor_app.report.layout.common_sections import SIGNING_ROOM_MM
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import BOTTOM, MARGIN, typeface_for
from surveyor_app.report.layout.fonts import REGULAR

Box = tuple[int, int, int, int]


def signature_boxes(page_width: float) -> list[Box]:
    """The room for ink in the two signature blocks."""
    width, bottom = (page_width - 2 * MARGIN) * 0.38, BOTTOM + 5.5 * mm
    return [
        (
            round(MARGIN + n * width + 2),
            round(bottom),
            round(MARGIN + (n + 1) * width - 2),
            round(bottom + SIGNING_ROOM_MM * mm + 2),
        )
        for n in range(2)
    ]


def stamp_page(name: str, organisation: str, now: datetime, image: bytes | None, width: float, height: float) -> bytes:
    """A PDF of one small page."""
    lines = (
        (tr("Digitally signed by"), "label"),
        (name, "strong"),
        (organisation, "cell"),
        (tr("{time}, by this computer's clock", time=now), "label"),
    )
    stream, left = io.BytesIO(), width * 0.36 if image else 2
    with typeface_for(" ".join(text for text, _ in lines)) as typeface:
        canvas, c = Canvas(stream, (width, height), initialFontName=REGULAR), Composer(typeface, width)
        if image:
            canvas.drawImage(ImageReader(io.BytesIO(image)), 0, 0, left - 3, height, preserveAspectRatio=True)
        words = KeepInFrame(width - left, height, [c.text(text, style) for text, style in lines if text], mode="shrink")
        words.drawOn(canvas, left, height - words.wrapOn(canvas, width - left, height)[1])
        canvas.save()
    return stream.getvalue()
