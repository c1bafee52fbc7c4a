from datetime import date, timedelta
from decimal import Decimal

import pytest

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.decision import OwnFinding
from surveyor_app.presentation.findings.finding_text import full_text, message_of
from surveyor_app.services.findings import finding_edits
from tests.support import TODAY, Trial, brief, entry, pdf_pages, with_engine

WRONG_NOZZLE = entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000")


@pytest.fixture
def deviating(yard):
    return yard.add().complete().write(WRONG_NOZZLE).find("nozzle", {"3": "NN-9000"})


def test_an_open_finding_is_accepted_only_with_a_reason(yard):
    yard.add().complete().write(entry("2026-01-27", "pump", "3", "0417", "0417", signed_by=""))
    with pytest.raises(InvalidField, match="reason"):
        yard.decide("unsigned-entry", "accepted")
    yard.decide("unsigned-entry", "accepted", reason="Signed in my presence")
    assert yard.result().verdict == "compliant"
    assert "Accepted: Signed in my presence" in pdf_pages(yard.pdf())[0]


def test_an_open_finding_can_be_upheld(yard):
    yard.add().complete().find("cooler", {"": "no mark"}).decide("no-mark", "upheld", reason="Unknown maker")
    assert yard.result().verdict == "non-compliant"


def test_a_deviation_and_a_blank_cannot_be_accepted(deviating):
    deviating.find("pump", {"1": ""})
    for rule in ("unapproved-component", "not-examined"):
        with pytest.raises(InvalidField):
            deviating.decide(rule, "accepted", reason="Looks fine")


def test_putting_right_needs_an_approved_value(deviating):
    with pytest.raises(InvalidField, match="not approved either"):
        deviating.decide("unapproved-component", "put-right", value="NN-9001")
    assert deviating.decide("unapproved-component", "put-right", value="EX-2612").result().verdict == "compliant"
    assert "NN-9000" in (page := pdf_pages(deviating.pdf())[0]) and "Put right during the survey" in page


def test_a_decision_lapses_when_its_facts_change(yard):
    yard.add().complete().find("nozzle", {"2": "EX-2612"}).decide("unrecorded-change", "accepted", reason="Entered now")
    assert yard.result().verdict == "compliant"
    yard.find("nozzle", {"2": "EX-2615"})
    assert yard.result().verdict == "incomplete" and "lapsed" in full_text(yard.finding("unrecorded-change"))


def test_a_valid_measurement_settles_a_deviation_which_stays_in_the_report(deviating):
    assert deviating.measure(Trial.of()).result().verdict == "compliant"
    assert "NN-9000" in (page := pdf_pages(deviating.pdf())[0]) and "Covered by the measurement" in page


@pytest.mark.parametrize(
    "trial",
    [
        lambda: Trial.of("measure/drift"),
        lambda: Trial.of().with_cells(nox_dry_ppm=lambda mode: mode["nox_dry_ppm"] * 1.5),
        lambda: Trial.of().with_sheet(date=date(2026, 1, 5)),
        lambda: Trial.of().only(1),
    ],
)
def test_an_invalid_failed_or_old_measurement_settles_nothing(deviating, trial):
    assert deviating.measure(trial()).finding("unapproved-component").severity == "deviation"


def test_accepting_an_invalid_test_turns_its_excess_into_a_deviation(yard):
    over = Trial.of("measure/drift").with_cells(nox_dry_ppm=lambda mode: mode["nox_dry_ppm"] * 1.4)
    assert yard.add().complete().measure(over).finding("over-limit").severity == "open"
    with pytest.raises(InvalidField):
        yard.decide("over-limit", "accepted", reason="Never mind")
    while open_ones := [f.rule for f in yard.result().findings if f.severity == "open" and f.rule != "over-limit"]:
        yard.decide(open_ones[0], "accepted", reason="Drift was corrected for")
    assert yard.finding("over-limit").severity == "deviation"


def test_group_data_is_for_a_group_and_within_the_limit(yard):
    yard.add(with_engine(concept="family")).add(with_engine(concept="group"))
    for n in (0, 1):
        yard.complete(n).write(WRONG_NOZZLE.replace(id=f"entry{n}"), n=n).find("nozzle", {"3": "NN-9000"}, n)
    limit = yard.result().limits[0].g_kwh
    for n, nox in ((0, limit), (1, limit + Decimal("0.1"))):
        with pytest.raises(InvalidField):
            yard.decide("unapproved-component", "group-data", n, reference="G/1", nox_g_kwh=nox)
    assert (
        yard.decide("unapproved-component", "group-data", 1, reference="G/1", nox_g_kwh=limit).result(1).verdict
        == "compliant"
    )


def test_monitoring_needs_its_manual_and_is_not_for_an_initial_survey(deviating):
    deviating.decide("unapproved-component", "monitoring", reference="M/1", nox_g_kwh=9, measured_on=date(2026, 11, 1))
    assert {f.item for f in deviating.result().findings if f.severity == "open"} == {
        "monitoring-manual",
        "monitoring-data",
    }
    assert deviating.answer_all().result().verdict == "compliant"
    assert deviating.change(deviating.survey, kind="initial").result().verdict == "non-compliant"


def test_an_own_finding_comes_up_at_the_next_survey_with_its_action(yard):
    own = OwnFinding(text="Seal broken on the rack", action="Reseal it", due=date(2027, 1, 31))
    yard.add().complete().apply(finding_edits.keep_own(yard.inspection(), own))
    assert yard.result().verdict == "incomplete"
    yard.next_survey(date(2027, 11, 10)).complete()
    assert full_text(yard.finding("outstanding")) == (
        "Outstanding from the survey of 18 Nov 2026: Seal broken on the rack. Required: Reseal it. Due 31 Jan 2027."
    )
    assert yard.decide("outstanding", "put-right", reason="Resealed").result().verdict == "compliant"


def test_the_next_survey_inherits_nothing_that_was_seen(deviating):
    findings = deviating.next_survey(date(2027, 11, 10)).result().findings
    assert deviating.inspection().observations == () and deviating.inspection().answers == {}
    assert [f.rule for f in findings if "NN-9000" in message_of(f)] == ["unapproved-component"]


def test_an_open_finding_does_not_fade_because_the_last_survey_saw_it(yard):
    yard.add().complete().write(entry("2026-01-27", "pump", "3", "0417", "0417", signed_by=""))
    assert brief(yard.next_survey(date(2027, 11, 10)).complete().result().findings) == [("outstanding", "open")]


@pytest.mark.parametrize(("days_before", "severity"), [(1, "deviation"), (0, "note")])
def test_an_earlier_measurement_does_not_cover_what_is_found_later(yard, days_before, severity):
    yard.add().complete().find("pump", {"1": "FAKE-1"}).measure(
        Trial.of().with_sheet(date=TODAY - timedelta(days_before))
    )
    assert yard.finding("unapproved-component").severity == severity
