"""The points of a survey that only the surveyor's eyes can settle, such as whether a document is aboard."""

from typing import Literal

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model
from surveyor_app.domain.checklist.requirement import RequirementKind
from surveyor_app.domain.findings.finding import Area


class Question(Model):
    id: str
    area: Area
    clause: str
    text: str
    detail: str = ""
    when: tuple[str, ...] = ()
    """Circumstances that must all hold for it to be asked."""
    optional_unless: str | None = None
    """If given, "not applicable" is an answer except in this circumstance."""
    document: bool = False
    kind: RequirementKind = RequirementKind.OTHER_POINT
    checked_against: Literal["technical-file", "certificate", "record-book"] | None = None
    """What the answer is about. It lapses when that changes."""
    version: int = 1
    rule: str
    if_no: str


QUESTIONS = tuple(map(Question.model_validate, load_data("code/questions")["question"]))
QUESTIONS_BY_ID = {question.id: question for question in QUESTIONS}
