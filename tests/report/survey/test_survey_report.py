import io
import re
from collections import Counter

import PIL.Image
import pytest
from pypdf import PdfReader

from surveyor_app.domain.findings.decision import OwnFinding
from surveyor_app.services.findings import finding_edits
from surveyor_app.services.issuing import documents, signing
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.user_data import preferences
from tests.support import entry, pdf_pages


def test_page_one_stands_alone_and_every_page_is_numbered(yard):
    yard.add().add().complete(0).write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000"), n=1)
    pages = pdf_pages(yard.pdf())
    for words in ("MV Test", "Annual survey", "Engine 1", "Compliant", "Non-compliant", "NN-9000", "Signature"):
        assert words in pages[0]
    assert all(f"Page {n} of {len(pages)}" in page and "MV Test" in page for n, page in enumerate(pages, 1))


def test_what_was_not_examined_is_printed_so(yard):
    yard.add().complete().find("pump", {"4": ""}).examine("pump", waiver="Running")
    assert "Injection pump, cylinder 4 — Covered by cylinder 1 (2.3.10). Running" in yard.printed()


def test_a_users_markup_stays_text(yard):
    yard.add().apply(ship_edits.change(yard.survey, remarks="MAN B&W <130 rpm <img src=x> &amp;"))
    assert "MAN B&W <130 rpm <img src=x> &amp;" in yard.printed()


def test_every_script_prints_in_an_embedded_font(yard):
    words = ("Ångström", "Ελλάδα", "Россия", "中华", "輪機", "ひらがなカナ", "대한민국")
    pdf = yard.add().change(yard.survey, remarks=" ".join(words)).pdf()
    assert all(word in " ".join(pdf_pages(pdf)) for word in words)
    fonts = [
        font.get_object() for page in PdfReader(io.BytesIO(pdf)).pages for font in page["/Resources"]["/Font"].values()
    ]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_a_character_with_no_font_is_named(yard):
    yard.add().change(yard.survey, remarks="\U00013000")
    assert "U+13000 EGYPTIAN HIEROGLYPH" in signing.unprintable_text(
        documents.survey_package(yard.data, yard.whole()).unprintable
    )
    assert "[U+13000]" in yard.printed()


def test_a_long_remark_flows_over_pages_uncut(yard):
    remark = " ".join(f"w{number:04}" for number in range(1700))
    yard.add().complete().examine("pump", remark=remark).change(yard.survey, remarks=remark)
    yard.apply(finding_edits.keep_own(yard.inspection(), OwnFinding(text=remark)))
    pages = pdf_pages(yard.pdf())
    counts = Counter(re.findall(r"w\d{4}", " ".join(pages[1:])))
    assert len(remark) > 10_000 and [counts[word] for word in remark.split()] == [3] * 1700
    assert "Signature and date" in pages[0]


def test_letter_paper_with_a_logo_and_bookmarks(yard):
    PIL.Image.new("RGB", (300, 100), "navy").save(logo := io.BytesIO(), "JPEG")
    documents.set_logo(logo.getvalue())
    preferences.keep(paper="Letter")
    reader = PdfReader(io.BytesIO(yard.add().pdf()))
    assert (reader.pages[0].mediabox.width, len(reader.pages[0].images)) == (612, 1)
    assert reader.outline[0].title == "Engine 1"


@pytest.mark.parametrize(
    ("name", "safe"), [("TF/26*07: <a>?", "TF-26-07- -a-.pdf"), ("CON", "_CON.pdf"), ("Star. ", "Star.pdf")]
)
def test_file_names_are_safe_on_windows(name, safe):
    assert documents.pdf_name(name) == safe
