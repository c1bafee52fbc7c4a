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
    """One kind of check: the gases that it is for, and the fields that it asks for."""

    title: str
    clause: str
    gases: tuple[str, ...]
    fields: dict[str, str]


@cache
def worksheet_kinds() -> dict[str, WorksheetKind]:
    """Return the kinds of check by key."""
    return {key: WorksheetKind(**fields) for key, fields in load_data("code/worksheets").items()}


def _check_kind(kind: str) -> str:
    if kind not in worksheet_kinds():
        raise ValueError(tr("the kind must be {kinds}.", kinds=join_words(worksheet_kinds(), tr("or"))))
    return kind


class Worksheet(Record):
    """One check of an analyser, with its values as they were typed."""

    kind: Annotated[str, AfterValidator(_check_kind)]
    day: Day
    by: str = ""
    values: dict[str, str] = Field(default_factory=dict)

    @property
    def about(self) -> WorksheetKind:
        """Return the description of this worksheet's kind."""
        return worksheet_kinds()[self.kind]


@dataclass(frozen=True)
class Criterion:
    """One result of a check, with what is required of it."""

    name: str
    worked: Worked
    required: str
    met: bool


@dataclass(frozen=True)
class WorksheetResult:
    """A worksheet with its criteria, or with the problem that keeps it from being judged."""

    worksheet: Worksheet
    criteria: tuple[Criterion, ...]
    problem: tuple[str, str] | None = None
    """The key of the field that cannot be used, and the cause."""

    @property
    def failed(self) -> bool:
        return self.problem is None and not all(criterion.met for criterion in self.criteria)
