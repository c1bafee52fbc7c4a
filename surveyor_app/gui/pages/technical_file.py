"""What the technical file designates."""

from pathlib import Path

from surveyor_app.domain.checklist import PARAMETERS
from surveyor_app.domain.findings import Area
from surveyor_app.domain.items import Item
from surveyor_app.domain.language import tr
from surveyor_app.gui import dialogs
from surveyor_app.gui.pages.base import EnginePage
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row, scrolling
from surveyor_app.services import ship_edits


def load_into_engine(page: EnginePage, path: Path) -> None:
    file = ship_edits.load_technical_file(path)
    if page.session.apply(ship_edits.set_technical_file(page.session.data, page.result.engine, file)):
        page.session.say(tr("{name} is loaded, with {count} items.", name=path.name, count=len(file.items)))


class TechnicalFilePage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        titles = {
            "component": tr("Components"),
            "setting": tr("Settings"),
            "operating_value": tr("Operating values"),
        }
        empty = tr("The technical file has none.")
        self.grids = {kind: Grid(name=title, wrap=True, fit=True, empty=empty) for kind, title in titles.items()}
        self._limits, self._remarks = label(), Remarks()
        title = tr("Load another file")
        replace = button(f"{title}…", lambda: self.browse(title, dialogs.TOML_FILES), "file-import-outline")
        sections = [column(label(titles[kind], "section"), grid, gap=4) for kind, grid in self.grids.items()]
        self.setLayout(
            column(
                scrolling(column(row((self._limits, 1), replace), self._remarks, *sections, None, gap=12, margins=PAGE))
            )
        )

    def refresh(self) -> None:
        limits = (
            tr("Regulation 13 limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit.basis)
            for limit in self.result.limits
        )
        self._limits.setText("\n".join(limits))
        self._remarks.set_findings(self.result.findings_in(Area.FILE))
        for kind, grid in self.grids.items():
            columns = [
                Column(tr("Item"), 200),
                Column(tr("Parameter"), 200),
                Column(tr("Fitted"), 100),
                Column(tr("Approved")),
            ]
            as_built = [] if kind == "operating_value" else [Column(tr("As built"), 130)]
            grid.fill([*columns, *as_built], getattr(self.file, kind), self._cells)

    def _cells(self, item: Item) -> list[Cell | str]:
        as_built = getattr(item, "as_built", None)
        return [
            Cell(item.name, strong=True),
            tr(PARAMETERS[item.parameter].title),
            tr("Per cylinder") if item.per_cylinder else tr("Once"),
            item.requirement,
            "–" if as_built is None else item.shown(as_built),
        ]

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True
