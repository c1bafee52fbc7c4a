"""How the engines of a ship file stand. Changes no file."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.services.workspace import Workspace


@dataclass(frozen=True)
class Standing:
    path: Path
    result: SurveyResult
    surveyed: bool
    """If not, the result is that of a survey begun today."""


def standing_of(path: Path, today: date) -> Standing:
    workspace = Workspace.open(path, read_only=True)
    try:
        surveys = workspace.data.surveys
        return Standing(
            path, workspace.result(surveys[-1] if surveys else Survey(kind="annual", date=today)), bool(surveys)
        )
    finally:
        workspace.close()
