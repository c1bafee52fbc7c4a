"""How the engines of a ship file, or of a fleet, stand. Changes no file."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.findings import Finding, Severity, Verdict, verdict_of, worst
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import Readiness
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.services.workspace import Workspace


@dataclass(frozen=True)
class Standing:
    path: Path
    last: SurveyResult | None
    readiness: Readiness

    @property
    def engines(self) -> list[EngineResult]:
        """Each as the last survey left it, or as a survey begun today would find it."""
        return [(self.last and self.last.of(each.engine.id)) or each for each in self.readiness.today.engines]

    def findings_of(self, engine: EngineResult) -> list[Finding]:
        """Those of the survey, and whatever the records have shown since."""
        then = {finding.key: finding for finding in engine.findings}
        since = (point.finding for point in self.readiness.points if point.engine.id == engine.engine.id)
        return [*engine.findings, *(f for f in since if f.rule != "outstanding" and _is_new(f, then.get(f.key)))]

    def verdict_of(self, engine: EngineResult) -> Verdict:
        return verdict_of(self.findings_of(engine))

    @property
    def verdict(self) -> Verdict:
        return worst(map(self.verdict_of, self.engines))


def _is_new(finding: Finding, then: Finding | None) -> bool:
    """What a survey settled at one position says nothing of what has been found there since."""
    if then is None or finding.severity is Severity.DEVIATION:
        return then is None or then.severity is not Severity.DEVIATION
    return then.severity is Severity.NOTE and then.facts != finding.facts


def ship_files(paths: Iterable[Path]) -> list[Path]:
    """A folder stands for the ship files in it and under it."""
    found = []
    for path in paths:
        inside = (
            sorted(each for each in path.rglob("*") if each.suffix.lower() == ".ship" and not each.name.startswith("."))
            if path.is_dir()
            else [path]
        )
        if not inside:
            raise InputError(str(path), tr("this folder holds no ship file."))
        found += inside
    return found


def standing_of(path: Path, today: date) -> Standing:
    workspace = Workspace.open(path, read_only=True)
    try:
        return Standing(path, workspace.last_result(), workspace.readiness(today))
    finally:
        workspace.close()


@dataclass(frozen=True)
class Unread:
    """A ship file of a fleet that could not be used. It does not hide the others."""

    path: Path
    cause: str


def fleet_in(folder: Path, today: date) -> list[Standing | Unread]:
    fleet: list[Standing | Unread] = []
    for path in ship_files([folder]):
        try:
            fleet.append(standing_of(path, today))
        except InputError as error:
            fleet.append(Unread(path, str(error)))
    return fleet
