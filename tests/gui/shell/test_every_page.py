import re
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QTabWidget,
    QTextBrowser,
    QWidget,
)

from surveyor_app.bundle import DOCS
from surveyor_app.gui.common.session import Place
from surveyor_app.gui.record_book.book_page import RecordBookPage
from surveyor_app.gui.shell import help_window as manual
from surveyor_app.gui.shell.empty_pages import NothingToSurvey
from surveyor_app.gui.shell.step_list import steps_of
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.technical_file import file_edits
from tests.support import ROOT


def every_view(user):
    """Shows each page of the first two engines, and each of its tabs."""
    engines = [each.id for each in user.session.data.engines[:2]]
    for stop in [each for each in steps_of(user.session) if each.place.engine in ("", *engines)]:
        user.session.go(stop.place)
        user.settle()
        yield stop.title
        for tabs in user.visible(QTabWidget):
            for index in filter(tabs.isTabVisible, range(tabs.count())):
                tabs.setCurrentIndex(index)
                user.settle()
                yield f"{stop.title}, {tabs.tabText(index)}"


@pytest.mark.parametrize("certifying", [False, True])
def test_everything_has_a_name_fits_and_is_reached_by_tab(sample, certifying):
    sample.session.certify(certifying)
    sample.session.apply(file_edits.begin(sample.session.data.engines[1]))
    for where in every_view(sample):
        kinds = (QAbstractButton, QAbstractItemView, QLineEdit, QComboBox, QPlainTextEdit)
        controls = [
            w
            for w in sample.visible(QWidget)
            if isinstance(w, kinds) and w.focusPolicy() & Qt.FocusPolicy.TabFocus and w.isEnabled()
        ]
        names = [
            QAccessible.queryAccessibleInterface(w).text(QAccessible.Text.Name) or w.accessibleName() for w in controls
        ]
        assert all(names), (where, controls[names.index("")])
        chain, widget = set(), sample.window.nextInFocusChain()
        while widget not in chain:
            chain.add(widget)
            widget = widget.nextInFocusChain()
        assert chain >= set(controls), where
        room = sample.window.minimumSizeHint()
        assert room.width() <= 1280 and room.height() <= 660, (where, room)


def test_help_opens_at_the_step_in_hand(sample):
    def read():
        sample.wait(lambda: sample.visible(QTextBrowser)[0].toPlainText())
        assert sample.visible(QTextBrowser)[0].textCursor().block().text() == "Checklist"
        sample.click("Close")

    sample.go("Generator 2", "Checklist")
    sample.click("Help for this step", then=read)


def test_every_link_of_the_manual_leads_somewhere():
    def anchors(path):
        return {
            re.sub(r"[^\w-]", "", each.lower().replace(" ", "-"))
            for each in re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
        }

    links = [
        (page.parent / name, anchor)
        for page in (ROOT / "README.md", *DOCS.glob("*.md"))
        for name, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8"))
    ]
    links += [
        (DOCS / f"{page}.md", heading.lower().replace(" ", "-").strip("?")) for page, heading in manual._TOPICS.values()
    ]
    assert len(links) > 40
    assert [
        (path.name, anchor) for path, anchor in links if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []


@pytest.mark.parametrize("in_a_survey", [True, False])
def test_every_page_of_an_exempt_engine_can_be_shown(sample, in_a_survey):
    session = sample.session
    session.apply(ship_edits.change(session.data.ship, constructed_on=date(1985, 5, 1)))
    if not in_a_survey:
        session.choose_survey(None)
    assert all(result.scope.applies is False for result in session.result.engines)
    shown = {where: type(sample.window.view.page) for where in every_view(sample)}
    assert shown["Record book"] is shown["Checklist"] is shown["Measurement"] is NothingToSurvey


def test_a_ship_opens_although_the_page_where_it_was_left_fails(sample, monkeypatch):
    path = sample.session.workspace.path
    sample.session.go(Place("record-book", sample.session.data.engines[0].id))
    sample.window.close_ship()
    monkeypatch.setattr(RecordBookPage, "refresh", lambda _: 1 / 0)
    sample.window.open_ship(path)
    assert sample.session.place == Place("ship")
    assert "errors.log" in sample.window.view.ui.banner.text()
