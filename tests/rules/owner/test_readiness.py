from datetime import date

import pytest

from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.presentation.owner.readiness_text import advice_on, point_message, window_text
from surveyor_app.rules.owner.spare_check import may_fit
from surveyor_app.rules.owner.survey_due_dates import next_window
from surveyor_app.services.issuing import documents
from tests.support import TODAY, entry, pdf_pages


@pytest.mark.parametrize(
    ("held", "today", "expected"),
    [
        ([], "2026-06-01", "Annual or intermediate survey: 15 Sep 2026 to 15 Mar 2027"),
        ([("annual", "2026-11-18")], "2026-12-01", "Intermediate survey: 15 Sep 2027 to 15 Mar 2028"),
        ([("intermediate", "2026-11-18")], "2026-12-01", "Annual survey: 15 Sep 2027 to 15 Mar 2028"),
        ([("annual", "2025-11-18")], "2027-03-16", "Annual or intermediate survey: overdue since 15 Mar 2027"),
        ([("annual", "2028-12-01")], "2029-01-01", "Renewal survey: 15 Sep 2029 to 15 Dec 2029"),
    ],
)
def test_the_next_survey_window(held, today, expected):
    ship = Ship(name="S", certificate_expires_on="2029-12-15")
    assert (
        window_text(next_window(ship, [Survey(kind=kind, date=day) for kind, day in held], date.fromisoformat(today)))
        == expected
    )


def test_readiness_shows_what_happened_since_the_survey_with_advice(yard, command):
    yard.add().complete().write(entry("2026-11-18", "timing", "2", "12.0", "14"))
    (point,) = yard.workspace.readiness(date(2027, 3, 1)).points[:1]
    assert point.finding.rule == "setting-out-of-range" and "Set it back" in advice_on(point.finding)
    outcome = command("status", yard.workspace.path.parent, "--json")
    assert outcome.json["ships"][0]["to_do"][0]["advice"] and outcome.status != 0


def test_the_self_check_says_what_it_is_on_every_page(yard):
    yard.add().write(*(entry("2026-01-27", "nozzle", "all", "", f"NN-{n}") for n in range(6)))
    pages = pdf_pages(documents.readiness_pdf([yard.workspace.readiness(TODAY)]))
    pages += pdf_pages(yard.change(yard.survey, self_check=True).pdf())
    assert len(pages) > 4 and all("This is not a survey" in page for page in pages)


@pytest.mark.parametrize(
    ("mark", "item", "day", "state", "words"),
    [
        ("ex-2612", "", TODAY, "ok", "Approved as Injection nozzle"),
        ("EX-2615", "", date(2025, 5, 31), "deviation", "approved from 1 Jun 2025"),
        ("417", "", TODAY, "deviation", "Was 0417 meant?"),
        ("EX-2612", "pump", TODAY, "deviation", "approved only as Injection nozzle"),
        ("-", "", TODAY, "open", "No mark"),
        ("EX-2612", "anchor", TODAY, "open", "anchor"),
    ],
)
def test_may_i_fit_this(yard, mark, item, day, state, words):
    fit = may_fit(Spare(mark=mark, item=item), yard.add().data.engines, day)
    assert fit.state == state and words in fit.words


def test_readiness_agrees_with_what_the_survey_saw(yard):
    yard.add().write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000")).complete().find("pump", {"1": "FAKE-1"})
    deviations = [
        message_of(point.finding)
        for point in yard.workspace.readiness(TODAY).points
        if point.finding.severity == "deviation"
    ]
    assert len(deviations) == 1 and "FAKE-1" in deviations[0]


def test_an_engine_with_no_book_is_not_shown_as_ready(yard):
    yard.add().change(yard.survey, self_check=True)
    assert [point.finding.rule for point in yard.workspace.readiness(TODAY).points] == ["no-record-book"]
    assert yard.answer_all().workspace.readiness(TODAY).points == ()


def test_what_a_self_check_found_is_listed_once(yard):
    yard.add().change(yard.survey, self_check=True)
    yard.write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000"))
    yard.find("nozzle", {"3": "NN-9000"}).find("pump", {"1": "FAKE-1"})
    points = yard.workspace.readiness(TODAY).points
    book, seen = (point_message(point) for point in points if point.finding.severity == "deviation")
    assert "NN-9000" in book and seen.startswith("Self-check of 18 Nov 2026") and "FAKE-1" in seen
