"""The steps of a survey down the side of the window, each with its state."""

from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from surveyor_app.domain.findings import Area
from surveyor_app.domain.language import tr
from surveyor_app.domain.state import State, state_of
from surveyor_app.domain.survey_result import EngineResult
from surveyor_app.gui import theme
from surveyor_app.gui.session import Place, Session
from surveyor_app.gui.widgets.labels import tooltip

_WORDS = {
    State.DEVIATION: tr("Deviation"),
    State.OPEN: tr("Open"),
    State.TO_DO: tr("To do"),
    State.OK: tr("Done"),
    State.NONE: tr("None"),
}
_OF_A_SURVEY = (Area.FILE, Area.DOCUMENTS, Area.BOOK, Area.CHECKLIST, Area.MEASUREMENT)
_OF_CERTIFICATION = (Area.FILE, Area.MEASUREMENT, Area.FAMILY)


@dataclass(frozen=True)
class Stop:
    place: Place
    title: str
    glyph: str = ""
    """A stop with none belongs to the engine above it."""
    state: State | None = None
    words: str = ""


def stops_of(session: Session) -> list[Stop]:
    result, begun = session.result, session.survey is not None
    stops = [
        Stop(Place("ship"), tr("Ship"), "ferry"),
        Stop(
            Place("survey"),
            tr("Survey"),
            "clipboard-text-outline",
            *(() if begun or session.data.surveys else (State.TO_DO, tr("To do"))),
        ),
    ]
    for each in result.engines:
        state, words = session.standing_of(each)
        words = state.label if state is State.DEVIATION else words
        stops.append(Stop(Place("engine", each.engine.id), each.engine.name, "engine-outline", state, words))
        areas = (
            (_OF_CERTIFICATION if session.certifying else _OF_A_SURVEY) if each.engine.technical_file else [Area.FILE]
        )
        stops += [
            _area_stop(each, area)
            if begun or session.counting(each.findings_in(area))
            else Stop(Place(area.value, each.engine.id), area.label)
            for area in areas
        ]
        stops += [Stop(Place("forms", each.engine.id), tr("Forms"))] if each.certification else []
    counting = session.counting(result.findings) if begun else []
    tally = (state_of(counting), str(len(counting))) if counting else ()
    stops.append(Stop(Place("findings"), tr("Findings"), "flag-outline", *tally))
    certification = Stop(Place("certification"), tr("Certification"), "certificate-outline")
    if session.certifying:
        return [certification, stops[0], *stops[2:]]
    return [
        *stops,
        Stop(Place("report"), tr("Report"), "file-document-outline"),
        Stop(Place("readiness"), tr("Readiness"), "calendar-check-outline"),
        Stop(Place("spares"), tr("Spares"), "package-variant-closed"),
        certification,
    ]


def _area_stop(result: EngineResult, area: Area) -> Stop:
    state = result.state_in(area)
    words = _WORDS.get(state, state.label)
    if area is Area.CHECKLIST and state is State.TO_DO:
        words = tr("{done} of {all}", done=sum(item.done for item in result.items), all=len(result.items))
    title = tr("Chapter 5 test") if result.certification and area is Area.MEASUREMENT else area.label
    return Stop(Place(area.value, result.engine.id), title, "", state, words)


class Rail(QTreeWidget):
    chosen = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.stops: list[Stop] = []
        self._ink = theme.colour("muted")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(0)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 100)
        self.currentItemChanged.connect(self._chosen)

    def _chosen(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.chosen.emit(self.stops[self.indexOfTopLevelItem(item)].place)

    def set(self, stops: list[Stop], here: Place) -> None:
        """Only the steps of the engine in hand are unfolded."""
        with QSignalBlocker(self):
            shown = self.stops if self._ink == theme.colour("muted") else []
            if len(stops) != len(self.stops):
                self.clear()
                self.addTopLevelItems([QTreeWidgetItem() for _ in stops])
                shown = []
            self.stops, self._ink = stops, theme.colour("muted")
            for index, stop in enumerate(stops):
                if item := self.topLevelItem(index):
                    if not shown or stop != shown[index]:
                        self._show(item, stop)
                    if item.isHidden() != (folded := not stop.glyph and stop.place.engine != here.engine):
                        item.setHidden(folded)
                    if stop.place == here and item is not self.currentItem():
                        self.setCurrentItem(item)

    def _show(self, item: QTreeWidgetItem, stop: Stop) -> None:
        item.setText(0, stop.title if stop.glyph else " " * 10 + stop.title)
        item.setSizeHint(0, QSize(0, 28))
        item.setIcon(0, theme.icon(stop.glyph, "muted") if stop.glyph else QIcon())
        item.setToolTip(0, tooltip(stop.title))
        item.setText(1, stop.words)
        item.setIcon(1, theme.state_icon(stop.state) if stop.state else QIcon())
        item.setForeground(1, self._ink)
        font = self.font()
        font.setBold(bool(stop.glyph))
        item.setFont(0, font)
        font.setBold(False)
        font.setPixelSize(12)
        item.setFont(1, font)
