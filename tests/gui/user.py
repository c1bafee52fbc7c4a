"""Works the window as a person does: by the words on it, with mouse and keys."""

from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QLabel, QTabBar, QWidget

from surveyor_app.gui.common.import_preview import ImportDialog
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.shell.main_window import MainWindow
from surveyor_app.gui.widgets.grid import Grid
from tests.support import NOW

_KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}


class User:
    def __init__(self, app, qtbot):
        self.app, self.qtbot = app, qtbot
        self.expected, self.files, self._tops, self._failures = [], [], [], []
        self.start()

    def start(self):
        self.window = MainWindow(self.app, lambda: NOW)
        self.window.resize(1366, 700)
        self._tops = []
        self._front(self.window)

    def quit(self):
        self.window.close()
        self.window.deleteLater()
        self.settle()

    def restart(self):
        path = self.session.workspace.path
        self.quit()
        self.start()
        self.window.open_ship(path)
        self.settle()

    def _front(self, top):
        self._tops.append(top)
        top.show()
        top.activateWindow()
        self.settle()

    def settle(self):
        self.app.processEvents()
        if len(self._tops) < 2:
            self.app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if self._failures:
            raise self._failures.pop()

    def meet(self, dialog):
        """Stands in for a dialog's own event loop."""
        self._front(dialog)
        try:
            if isinstance(dialog, ImportDialog):
                self.wait(lambda: not dialog.job.running)
                self.expected = self.expected or [partial(self._import_as_shown, dialog)]
            assert self.expected, f"unexpected dialog: {self.text()}"
            self.expected.pop(0)()
            assert not dialog.isVisible(), f"the dialog stayed open: {self.text()}"
        except Exception as failure:
            self._failures.append(failure)
            dialog.reject()
        self._tops.pop()
        self._tops[-1].activateWindow()
        self.app.processEvents()
        return dialog.result()

    def _import_as_shown(self, dialog):
        self.refusal = str(dialog.attempt.error or "")
        self.click("Cancel" if self.refusal else "Import")

    def read_again(self):
        self.wait(lambda: not self._tops[-1].job.running)

    @property
    def session(self):
        return self.window.view.session

    @property
    def page(self):
        return self.window.view.page

    @property
    def banner(self):
        return (self.window.view or self.window.start).ui.banner.text()

    def visible(self, kind):
        return [each for each in self._tops[-1].findChildren(kind) if each.isVisible()]

    def text(self):
        """Everything that can be read on the screen."""
        words = [each.text() for each in self.visible(QLabel)]
        for grid in self.visible(Grid):
            rows, columns = range(grid.table.rowCount()), range(grid.table.columnCount())
            words += [" | ".join(grid.table.cell(r, c).text for c in columns) for r in rows]
        return "\n".join(words)

    def named(self, name):
        return next(each for each in self.visible(QWidget) if each.accessibleName() == name)

    def click(self, words, *, file=None, then=None):
        """`file` answers the file dialog, and `then` works the dialog, that the click brings up."""
        self.files += [file] if file else []
        self.expected += [then] if then else []
        buttons = self.visible(QAbstractButton)
        names = [(b, (b.text().replace("&", "").rstrip("…"), b.accessibleName())) for b in buttons]
        if found := next((b for b, texts in names if words in texts), None):
            assert found.isEnabled(), words
            found.setFocus()
            QTest.mouseClick(found, Qt.MouseButton.LeftButton, pos=found.rect().adjusted(10, 10, 0, 0).topLeft())
        else:
            menus = [self.window.ui.menu_bar, *(b.menu() for b in buttons if hasattr(b, "menu") and b.menu())]
            actions = [
                a for menu in menus for top in menu.actions() for a in (top.menu().actions() if top.menu() else [top])
            ]
            action = next((a for a in actions if a.text().replace("&", "").rstrip("…") == words), None)
            assert action and action.isEnabled(), f"nothing to click for {words!r} among {[t[0] for _, t in names]}"
            action.trigger()
        self.settle()

    def tab(self, words):
        bar, index = next(
            (b, i) for b in self.visible(QTabBar) for i in range(b.count()) if b.tabText(i).startswith(words)
        )
        QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(index).center())
        self.settle()

    def go(self, *titles):
        rail = self.window.view.ui.rail
        for title in titles:
            items = (rail.topLevelItem(i) for i in range(rail.topLevelItemCount()))
            item = next(each for each in items if each.text(0).strip() == title and not each.isHidden())
            rail.scrollToItem(item)
            QTest.mouseClick(rail.viewport(), Qt.MouseButton.LeftButton, pos=rail.visualItemRect(item).center())
            self.settle()

    def type(self, text):
        for character in text:
            if self.app.focusWidget() is None:
                # Off screen, a list of suggestions takes the window's activation with it when it closes.
                self._tops[-1].activateWindow()
                self.app.processEvents()
            target = self.app.activePopupWidget() if self._in_a_cell() else self.app.focusWidget()
            if character in _KEYS:
                QTest.keyClick(target, _KEYS[character])
            elif character.isascii():
                QTest.keyClick(target, character)
            else:
                self.app.sendEvent(
                    target, QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, character)
                )
            if character in _KEYS or character in "=!?":
                self.settle()

    def _in_a_cell(self):
        """Whether a cell's suggestions are open, and so get the keys."""
        popup = self.app.activePopupWidget()
        return bool(popup and popup.focusProxy() and popup.focusProxy().property("in_cell"))

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(self.app.focusWidget() or self._tops[-1], QKeySequence(key))
            self.settle()

    def fill(self, name, text):
        self.named(name).setFocus()
        self.press("Ctrl+A", "Del")
        self.type(text)

    def pick(self, name, words):
        box = self.named(name)
        index = next(i for i in range(box.count()) if box.itemText(i).startswith(words))
        box.setFocus()
        while box.currentIndex() != index:
            self.press("Down" if box.currentIndex() < index else "Up")

    def cell(self, name, words, column=0):
        """Clicks in the first row of a grid that has these words."""
        grid = self.named(name)
        model = grid.table
        row = next(
            r
            for r in range(model.rowCount())
            if any(words in model.cell(r, c).text for c in range(model.columnCount()))
        )
        grid.scrollTo(model.index(row, column))
        grid.setFocus()
        QTest.mouseClick(
            grid.viewport(), Qt.MouseButton.LeftButton, pos=grid.visualRect(model.index(row, column)).center()
        )
        self.settle()

    def paste(self, text):
        self.app.clipboard().setText(text)
        self.press("Ctrl+V")

    def wait(self, until):
        self.qtbot.waitUntil(lambda: bool(until()), timeout=60_000)
        self.settle()

    def save_report(self, path):
        self.go("Report")
        self.wait(lambda: self.page.preview.pdf)
        self.click("Save as PDF", file=path)

    def save_preview(self, path):
        """In the dialog that shows a document."""
        self.wait(lambda: self.visible(Preview)[0].pdf)
        self.click("Save as PDF", file=path)
        self.click("Close")
