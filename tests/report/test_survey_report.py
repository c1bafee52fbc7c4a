from surveyor_app.services import ship_edits
from tests.support import entry, pdf_pages


def test_page_one_stands_alone_and_every_page_is_numbered(yard):
    yard.add().add().complete(0).write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000"), n=1)
    pages = pdf_pages(yard.pdf())
    for words in ("MV Test", "Annual survey", "Engine 1", "Compliant", "Non-compliant", "NN-9000", "Signature"):
        assert words in pages[0]
    assert all(f"Page {n} of {len(pages)}" in page and "MV Test" in page for n, page in enumerate(pages, 1))


def test_what_was_not_examined_is_printed_so(yard):
    yard.add().complete().find("pump", {"4": ""}).examine("pump", waiver="Running")
    assert "Injection pump, cylinder 4 — Running" in yard.printed()


def test_a_users_markup_stays_text(yard):
    yard.add().apply(ship_edits.change(yard.survey, remarks="MAN B&W <130 rpm <img src=x> &amp;"))
    assert "MAN B&W <130 rpm <img src=x> &amp;" in yard.printed()
