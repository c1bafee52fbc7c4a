"""An analyser check of appendix III or IV, as written and as judged."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated

from pydantic import AfterValidator, Field

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Day, Model, Record
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.worked import Worked


class WorksheetKind(Model):
    title: str
    clause: str
    gases: tuple[str, ...]
    fields: dict[str, str]


@cache
def worksheet_kinds() -> dict[str, WorksheetKind]:
    return {key: WorksheetKind(**each) for key, each in load_data("code/worksheets").items()}


def _known(kind: str) -> str:
    if kind not in worksheet_kinds():
        raise ValueError(tr("the kind must be {kinds}.", kinds=join_words(worksheet_kinds(), tr("or"))))
    return kind


class Worksheet(Record):
    kind: Annotated[str, AfterValidator(_known)]
    day: Day
    by: str = ""
    values: dict[str, str] = Field(default_factory=dict)

    @property
    def about(self) -> WorksheetKind:
        return worksheet_kinds()[self.kind]


@dataclass(frozen=True)
class Criterion:
    name: str
    worked: Worked
    required: str
    met: bool


@dataclass(frozen=True)
class WorksheetResult:
    worksheet: Worksheet
    criteria: tuple[Criterion, ...]
    problem: tuple[str, str] | None = None
    """The field that keeps it from being judged, and why."""

    @property
    def failed(self) -> bool:
        return self.problem is None and not all(criterion.met for criterion in self.criteria)
