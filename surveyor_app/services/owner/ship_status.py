"""How the engines of a ship file, or of a fleet, stand. Changes no file."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.findings.finding import Verdict, worst
from surveyor_app.domain.owner.readiness import EngineStatus, Readiness
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.owner.engine_status import engine_statuses
from surveyor_app.services.workspace.workspace import Workspace


@dataclass(frozen=True)
class ShipStatus:
    path: Path
    last: SurveyResult | None
    readiness: Readiness
    last_by_todays_rules: SurveyResult | None = None

    @classmethod
    def of(cls, workspace: Workspace, today: date) -> "ShipStatus":
        last = workspace.last_result()
        judged_again = None
        if last:
            judged_again = workspace.by_todays_rules(last.survey)
        return cls(workspace.path, last, workspace.readiness(today), judged_again)

    @cached_property
    def engines(self) -> list[EngineStatus]:
        return engine_statuses(self.readiness, self.last, self.last_by_todays_rules)

    @property
    def verdict(self) -> Verdict:
        return worst(engine.verdict for engine in self.engines)


def _is_ship_file(path: Path) -> bool:
    return path.suffix.lower() == ".ship" and not path.name.startswith(".")


def ship_files(paths: Iterable[Path]) -> list[Path]:
    """Return the ship files that the paths name. A folder stands for those in it and under it."""
    found = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        inside = sorted(file for file in path.rglob("*") if _is_ship_file(file))
        if not inside:
            raise InputError(str(path), tr("this folder holds no ship file."))
        found += inside
    return found


def status_of(path: Path, today: date) -> ShipStatus:
    workspace = Workspace.open(path, read_only=True)
    try:
        return ShipStatus.of(workspace, today)
    finally:
        workspace.close()


@dataclass(frozen=True)
class UnreadableShip:
    """A ship file of a fleet that could not be used. It does not hide the others."""

    path: Path
    cause: str


def fleet_in(folder: Path, today: date) -> list[ShipStatus | UnreadableShip]:
    fleet: list[ShipStatus | UnreadableShip] = []
    for path in ship_files([folder]):
        try:
            fleet.append(status_of(path, today))
        except InputError as error:
            fleet.append(UnreadableShip(path, str(error)))
    return fleet
