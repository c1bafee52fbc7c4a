"""Pages: their frames, what runs along their head and foot, and the bookmarks."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Lock

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from surveyor_app import __version__
from surveyor_app.domain.values.language import tr
from surveyor_app.report.layout.composer import RULE, Composer, Heading
from surveyor_app.report.layout.fonts import REGULAR, Typeface

# Photographs would grow by a quarter if they were written as text.
rl_config.useA85 = 0

MARGIN, TOP, BOTTOM = 18 * mm, 22 * mm, 19 * mm
_PAPERS = {"A4": A4, "Letter": LETTER}

_ONE_AT_A_TIME = Lock()
"""reportlab's fonts are shared by the whole process."""


@dataclass(frozen=True)
class Running:
    """What every page says."""

    title: str
    subject: str
    reference: str
    standing: str
    """Such as that it is a draft."""


Content = Callable[[Composer], list[Flowable]]


@dataclass(frozen=True)
class Document:
    running: Running
    content: Content
    foot: Callable[[Composer], Flowable] | None = None
    """At the foot of page 1."""
    foot_throughout: bool = False


@dataclass(frozen=True)
class Stationery:
    paper: str = "A4"
    logo: bytes | None = None


@contextmanager
def typeface_for(text: str) -> Iterator[Typeface]:
    """Its `unknown` are the characters of the text that no font has."""
    with _ONE_AT_A_TIME:
        typeface = Typeface()
        typeface.markup(text)
        typeface.learn(typeface.unknown)
        yield typeface


def build(document: Document, stationery: Stationery) -> bytes:
    with typeface_for(" ".join(vars(document.running).values())) as typeface:
        composer = Composer(typeface, _PAPERS[stationery.paper][0] - 2 * MARGIN)
        # The first composition finds out which characters need another font.
        story, foot = document.content(composer), document.foot and document.foot(composer)
        if typeface.unknown:
            typeface.learn(typeface.unknown)
            story, foot = document.content(composer), document.foot and document.foot(composer)
        stream = io.BytesIO()
        _Document(stream, document.running, composer, foot, document.foot_throughout, stationery).write(story)
        return stream.getvalue()


class _Document(BaseDocTemplate):
    def __init__(
        self,
        stream: io.BytesIO,
        running: Running,
        composer: Composer,
        foot: Flowable | None,
        throughout: bool,
        stationery: Stationery,
    ) -> None:
        super().__init__(
            stream,
            pagesize=_PAPERS[stationery.paper],
            title=f"{running.title}: {running.subject}",
            author="",
            subject=running.reference,
            creator=f"NOx Surveyor {__version__}",
            initialFontName=REGULAR,
        )
        self._running, self._composer, self._foot = running, composer, foot
        self._bookmarks, self._throughout, self._logo = 0, throughout, stationery.logo
        foot_height = foot.wrap(composer.width, A4[1])[1] + 4 * mm if foot else 0
        self.addPageTemplates(
            [
                PageTemplate("first", [self._frame(foot_height)], onPage=self._decorate, autoNextPageTemplate="rest"),
                PageTemplate("rest", [self._frame(foot_height * throughout)], onPage=self._decorate),
            ]
        )

    def _frame(self, kept_free: float) -> Frame:
        height = self.pagesize[1] - TOP - BOTTOM - kept_free
        return Frame(MARGIN, BOTTOM + kept_free, self._composer.width, height, 0, 0, 0, 0)

    def write(self, story: list[Flowable]) -> None:
        """Each page refers to a form that holds its number, drawn once the number of pages is known."""
        self._doSave = 0
        self.build(story)
        for page in range(1, self.page + 1):
            self.canv.beginForm(f"number{page}")
            text = tr("Page {page} of {pages}", page=page, pages=self.page)
            self._line(self._composer.text(text, "label", right=True), BOTTOM - 5 * mm, 0.8, 0.2)
            self.canv.endForm()
        self.canv.save()

    def _line(self, paragraph: Paragraph, top: float, start: float, share: float) -> None:
        width = self._composer.width
        paragraph.drawOn(self.canv, MARGIN + start * width, top - paragraph.wrap(share * width, 50)[1])

    def _decorate(self, canvas: Canvas, _: BaseDocTemplate) -> None:
        running, text, head = self._running, self._composer.text, self.pagesize[1] - TOP + 5 * mm
        self._line(text(_clipped(running.subject, 60), "strong"), head + 5 * mm, 0, 0.6)
        self._line(text(_clipped(running.reference, 45), "strong", right=True), head + 5 * mm, 0.6, 0.4)
        self._line(text(running.standing, "strong"), BOTTOM - 5 * mm, 0, 0.8)
        canvas.saveState()
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.5)
        for y in (head, BOTTOM - 4 * mm):
            canvas.line(MARGIN, y, MARGIN + self._composer.width, y)
        canvas.restoreState()
        if self._logo and self.page == 1:
            corner = self.pagesize[0] - MARGIN - 42 * mm, self.pagesize[1] - TOP - 11 * mm
            canvas.drawImage(
                ImageReader(io.BytesIO(self._logo)), *corner, 42 * mm, 14 * mm, preserveAspectRatio=True, anchor="ne"
            )
        canvas.doForm(f"number{self.page}")
        if self._foot and (self.page == 1 or self._throughout):
            self._foot.drawOn(canvas, MARGIN, BOTTOM)

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Heading) and flowable.title and (self._bookmarks or not flowable.level):
            self._bookmarks += 1
            key = f"heading{self._bookmarks}"
            self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 15 * mm)  # type: ignore[attr-defined]
            self.canv.addOutlineEntry(flowable.title, key, flowable.level, closed=True)


def _clipped(text: str, most: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= most else f"{line[: most - 1]}…"
