import shutil

from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.files.source import Source
from surveyor_app.gui.common import printing
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.services.issuing import signing
from surveyor_app.services.user_data import error_log, preferences
from tests.support import CASES, entry, full_disk, pdf_pages


def finalise_in(user, words):
    def issue():
        dialog = user.visible(Grid)[0].window()
        user.click(words)
        user.wait(lambda: not dialog.job.running)

    user.go("Report")
    user.click("Finalise", then=issue)
    user.wait(lambda: "Finalised on" in user.text())


def sign_in(user, verb, name):
    def create():
        user.fill("Your name", f"{name}\tExample\tlong enough\tlong enough")
        user.click("Create")

    def sign():
        user.click("Create a key", then=create)
        pad = user.named("Handwritten signature")
        QTest.mousePress(pad, Qt.MouseButton.LeftButton, pos=QPoint(20, 80))
        QTest.mouseMove(pad, QPoint(200, 30))
        QTest.mouseRelease(pad, Qt.MouseButton.LeftButton)
        user.click("Sign")

    user.click(verb, then=sign)
    user.wait(lambda: f"{name}, Example, on" in user.text())


def test_finalise_sign_print_and_hand_over(yard, aboard, tmp_path, monkeypatch):
    yard.add().complete()
    user = aboard()
    finalise_in(user, "Issue as compliant")
    sign_in(user, "Sign", "A. Sample")
    sign_in(user, "Countersign", "B. Master")
    user.click("Save as PDF", file=tmp_path / "signed.pdf")
    assert [each.unchanged for each in signing.verify(Source.from_path(tmp_path / "signed.pdf")).signatures] == [
        True,
        True,
    ]
    assert not any(
        b"long enough" in each.read_bytes() for each in (*preferences.home().rglob("*.*"), yard.workspace.path)
    )

    def to_a_file(parent, printer):
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName(str(tmp_path / "paper.pdf"))
        printer.setFromTo(1, 2)
        return True

    monkeypatch.setattr(printing, "choose_printer", to_a_file)
    user.click("Print")
    pages = PdfReader(tmp_path / "paper.pdf").pages
    paper = pages[0].images[0].image.convert("L")
    stamp = paper.crop([share * size for share, size in zip((0.1, 0.875, 0.38, 0.91), paper.size * 2, strict=True)])
    assert len(pages) == 2 and stamp.getextrema()[0] < 60

    def look():
        user.wait(lambda: "the verdict holds" in user.text())
        assert "Signed, and unchanged" in user.text()
        user.files.append(tmp_path / "next.ship")
        user.click("Work on from it")

    user.click("Close ship")
    user.click("Check a signed report", file=tmp_path / "signed.pdf", then=look)
    user.click("Start the next survey", then=lambda: user.click("Start"))
    assert [bool(each.issued) for each in user.session.data.surveys] == [True, False]


def test_a_finalised_survey_is_read_only_and_the_records_go_on(yard, aboard):
    yard.add()
    user = aboard()
    finalise_in(user, "Issue as incomplete")
    user.go("Engine 1", "Documents")
    before = user.session.data
    user.click(next(b.accessibleName() for b in user.visible(QPushButton) if b.accessibleName().endswith(": Sighted")))
    assert user.session.data is before and "finalised" in user.banner
    user.click("Work on the records")
    user.go("Record book")
    user.click("Import", file=CASES / "core/book-clean/book.csv")
    user.click("Show the last survey")
    assert user.session.live.all(BookEntry) and not user.session.engine.check.replay.entries


def test_a_blank_checklist(sample, tmp_path):
    sample.go("Generator 2")
    sample.click("Blank checklist", then=lambda: sample.save_preview(tmp_path / "blank.pdf"))
    printed = " ".join(pdf_pages(tmp_path / "blank.pdf"))
    assert "Cylinder 6" in printed and "EX-2611" in printed and "NN-9000" not in printed


def test_a_failed_save_is_shown_and_offers_another_place(yard, aboard, tmp_path):
    user = aboard()
    with full_disk():
        user.fill("Flag", "Malta\t")
        user.expected.append(lambda: user.click("Cancel"))
        closed = user.window.close()
    assert not closed and "kept in memory" in user.text() and user.named("Flag").text() == "Malta"
    user.click("Save in another place", file=tmp_path / "other.ship")
    user.restart()
    assert (user.session.workspace.path.name, user.session.data.ship.flag) == ("other.ship", "Malta")


def test_recovery_history_and_restoring(yard, aboard, tmp_path):
    user = aboard()
    user.fill("Flag", "Malta\t")
    user.fill("IMO number", "907")
    user.click("Close ship")
    (tmp_path / ".test.ship.lock").touch()
    user.window.open_ship(yard.workspace.path)
    assert all(words in user.banner for words in ("not closed normally", "Change flag", "1 field"))

    def read():
        assert "18 Nov 2026 09:30 | A. Sample | Change flag | Ship, flag |  | Malta" in user.text()
        user.click("Close")

    user.click("History", then=read)
    user.click("Close ship")
    yard.workspace.path.write_bytes(b"ruined")
    user.window.open_ship(yard.workspace.path)
    user.click("Restore a backup", file=tmp_path / "back.ship", then=lambda: user.click("Restore"))
    assert user.session.data.ship.flag == "Malta"


def test_bringing_in_from_another_copy(yard, aboard, tmp_path):
    old = shutil.copy(yard.add().workspace.path, tmp_path / "old.ship")
    yard.write(entry("2026-05-01", "pump", "1", "0417", "0417"))
    user = aboard()
    user.window.open_ship(old)
    user.click("Bring in from another copy", file=yard.workspace.path, then=lambda: user.click("Bring in"))
    assert len(user.session.data.all(BookEntry)) == 1


def test_an_unexpected_error_is_logged_and_the_window_stays(sample):
    sample.window.show_uncaught_error(KeyError, KeyError("inner"), None)
    assert "errors.log" in sample.banner and "inner" not in sample.banner and sample.window.isVisible()
    assert "KeyError: 'inner'" in error_log.log_path().read_text("utf-8")
