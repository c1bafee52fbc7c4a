"""Builds the PDF of a document: page frames, headers, footers and bookmarks."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass
from threading import Lock

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from surveyor_app import __version__
from surveyor_app.domain.values.language import tr
from surveyor_app.report.layout.common_sections import signature_blocks
from surveyor_app.report.layout.composer import RULE, Composer, Heading
from surveyor_app.report.layout.fonts import REGULAR, Typeface

# Photographs would grow by a quarter if they were written as text.
rl_config.useA85 = 0

MARGIN = 18 * mm
TOP = 22 * mm
BOTTOM = 19 * mm
_PAPERS = {"A4": A4, "Letter": LETTER}

_FONT_LOCK = Lock()
"""Only one document is made at a time, because reportlab's fonts are shared by the whole process."""


@dataclass(frozen=True)
class PageTexts:
    """The texts in the header and footer of every page, and in the PDF's properties."""

    title: str
    subject: str
    reference: str
    status: str
    """The line in the footer. It says, for example, that the document is a draft."""


Content = Callable[[Composer], list[Flowable]]


@dataclass(frozen=True)
class Document:
    """A document that is ready to be built on any paper."""

    page_texts: PageTexts
    content: Content
    signers: Sequence[tuple[str, str]] = ()
    """The role and name for each signature block at the foot of page 1."""
    sign_every_page: bool = False


@dataclass(frozen=True)
class Stationery:
    """The user's paper size and logo."""

    paper: str = "A4"
    logo: bytes | None = None


@contextmanager
def typeface_for(text: str) -> Iterator[Typeface]:
    """Yield a typeface with fonts for the text. Its `unknown` holds the characters that no font has."""
    with _FONT_LOCK:
        typeface = Typeface()
        typeface.markup(text)
        typeface.find_fonts(typeface.unknown)
        yield typeface


def build(document: Document, stationery: Stationery) -> bytes:
    """Return the document as a PDF."""
    with typeface_for(" ".join(astuple(document.page_texts))) as typeface:
        page_width = _PAPERS[stationery.paper][0]
        composer = Composer(typeface, page_width - 2 * MARGIN)
        # The first composition finds out which characters need another font.
        story, signatures = _compose(document, composer)
        if typeface.unknown:
            typeface.find_fonts(typeface.unknown)
            story, signatures = _compose(document, composer)
        stream = io.BytesIO()
        _PdfWriter(stream, document, composer, signatures, stationery).write(story)
        return stream.getvalue()


def _compose(document: Document, composer: Composer) -> tuple[list[Flowable], Flowable | None]:
    """Return the document's content, and its signature blocks if it has any."""
    story = document.content(composer)
    if not document.signers:
        return story, None
    return story, signature_blocks(composer, document.signers)


class _PdfWriter(BaseDocTemplate):
    def __init__(
        self,
        stream: io.BytesIO,
        document: Document,
        composer: Composer,
        signatures: Flowable | None,
        stationery: Stationery,
    ) -> None:
        texts = document.page_texts
        super().__init__(
            stream,
            pagesize=_PAPERS[stationery.paper],
            title=f"{texts.title}: {texts.subject}",
            author="",
            subject=texts.reference,
            creator=f"NOx Surveyor {__version__}",
            initialFontName=REGULAR,
        )
        self._page_texts = texts
        self._composer = composer
        self._signatures = signatures
        self._sign_every_page = document.sign_every_page
        self._logo = stationery.logo
        self._bookmark_count = 0
        self._add_templates()

    def _add_templates(self) -> None:
        signatures_height = 0.0
        if self._signatures:
            _, height = self._signatures.wrap(self._composer.width, A4[1])
            signatures_height = height + 4 * mm
        first_frame = self._frame(signatures_height)
        later_frame = self._frame(signatures_height if self._sign_every_page else 0)
        first_page = PageTemplate("first", [first_frame], onPage=self._decorate, autoNextPageTemplate="rest")
        later_pages = PageTemplate("rest", [later_frame], onPage=self._decorate)
        self.addPageTemplates([first_page, later_pages])

    def _frame(self, kept_free: float) -> Frame:
        """Return the frame for the content, which leaves this height free at the foot of the page."""
        height = self.pagesize[1] - TOP - BOTTOM - kept_free
        return Frame(MARGIN, BOTTOM + kept_free, self._composer.width, height, 0, 0, 0, 0)

    def write(self, story: list[Flowable]) -> None:
        """Lay out the pages and save them.

        Each page refers to a PDF form that holds its number. The forms are drawn last, when the page count is known.
        """
        self._doSave = 0
        self.build(story)
        for page in range(1, self.page + 1):
            self.canv.beginForm(f"number{page}")
            text = tr("Page {page} of {pages}", page=page, pages=self.page)
            self._draw_line(self._composer.text(text, "label", right=True), BOTTOM - 5 * mm, start=0.8, share=0.2)
            self.canv.endForm()
        self.canv.save()

    def _draw_line(self, paragraph: Paragraph, top: float, start: float, share: float) -> None:
        """Draw a text of the header or footer. `start` and `share` are fractions of the text width."""
        width = self._composer.width
        _, height = paragraph.wrap(share * width, 50)
        paragraph.drawOn(self.canv, MARGIN + start * width, top - height)

    def _decorate(self, canvas: Canvas, _: BaseDocTemplate) -> None:
        """Draw all of a page that is outside its frame."""
        self._draw_header_and_footer(canvas)
        if self._logo and self.page == 1:
            self._draw_logo(canvas, self._logo)
        canvas.doForm(f"number{self.page}")
        if self._signatures and (self.page == 1 or self._sign_every_page):
            self._signatures.drawOn(canvas, MARGIN, BOTTOM)

    def _draw_header_and_footer(self, canvas: Canvas) -> None:
        composer = self._composer
        subject = composer.text(_one_line(self._page_texts.subject, 60), "strong")
        reference = composer.text(_one_line(self._page_texts.reference, 45), "strong", right=True)
        status = composer.text(self._page_texts.status, "strong")
        header_rule = self.pagesize[1] - TOP + 5 * mm
        footer_rule = BOTTOM - 4 * mm
        self._draw_line(subject, header_rule + 5 * mm, start=0, share=0.6)
        self._draw_line(reference, header_rule + 5 * mm, start=0.6, share=0.4)
        self._draw_line(status, BOTTOM - 5 * mm, start=0, share=0.8)
        canvas.saveState()
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.5)
        for y in (header_rule, footer_rule):
            canvas.line(MARGIN, y, MARGIN + composer.width, y)
        canvas.restoreState()

    def _draw_logo(self, canvas: Canvas, logo: bytes) -> None:
        width = 42 * mm
        height = 14 * mm
        left = self.pagesize[0] - MARGIN - width
        bottom = self.pagesize[1] - TOP - 11 * mm
        image = ImageReader(io.BytesIO(logo))
        canvas.drawImage(image, left, bottom, width, height, preserveAspectRatio=True, anchor="ne")

    def afterFlowable(self, flowable: Flowable) -> None:
        """Add a bookmark for a heading that has just been placed."""
        if not (isinstance(flowable, Heading) and flowable.title):
            return
        if flowable.level and not self._bookmark_count:
            return  # The outline of a PDF cannot begin with a subheading.
        self._bookmark_count += 1
        key = f"heading{self._bookmark_count}"
        self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 15 * mm)  # type: ignore[attr-defined]
        self.canv.addOutlineEntry(flowable.title, key, flowable.level, closed=True)


def _one_line(text: str, max_length: int) -> str:
    line = " ".join(text.split())
    if len(line) <= max_length:
        return line
    return f"{line[: max_length - 1]}…"
