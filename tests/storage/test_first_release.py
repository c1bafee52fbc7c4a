"""What the first release wrote opens whole, with its decisions in force."""

import json
import shutil
from datetime import date

import pytest

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.values import language
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.services.ship import ship_edits
from tests.storage.reading import SPECIMENS, holds, stored
from tests.support import Trial, Yard, brief

RELEASE = SPECIMENS / "release-1"


@pytest.fixture
def opened(tmp_path):
    yards = []

    def open_copy(name):
        yards.append(Yard.opened(shutil.copy(RELEASE / f"{name}.ship", tmp_path / f"{name}.ship")))
        return yards[-1]

    yield open_copy
    for yard in yards:
        yard.workspace.close()


@pytest.mark.parametrize("name", sorted(path.stem for path in RELEASE.glob("*.ship")))
def test_it_opens_whole(opened, name):
    workspace = opened(name).workspace
    records = {each.id: each.model_dump(mode="json", by_alias=True) for each in workspace.data.records}
    assert holds(records, stored(RELEASE / f"{name}.ship"))
    assert all(workspace.content(key) for key in workspace.data.contents)


@pytest.mark.parametrize("reworded", [False, True])
def test_its_decisions_are_in_force_whatever_the_wording(opened, monkeypatch, reworded):
    if reworded:
        monkeypatch.setattr(language._CATALOGUE, "gettext", lambda text: text.replace(" to ", " up to "))
    result = opened("decided-open").whole()
    # It has 50 decisions. One accepted a pump from the records, which no longer needs a decision.
    assert sum(finding.settled for finding in result.findings) == 49
    assert brief(result.findings) == [("over-limit", "deviation")]


@pytest.mark.parametrize(
    ("item", "found"), [("nozzle", {"2": "COPY-91"}), ("nozzle", {"2": "COPY"}), ("shim", {"1": "0.45"})]
)
def test_its_decisions_still_lapse_when_the_facts_change(opened, item, found):
    assert opened("decided-open").find(item, found).result().verdict != "compliant"


def test_its_report_is_shown_as_it_was_issued(opened):
    workspace = opened("decided").workspace
    (report,) = workspace.data.all(IssuedReport)
    issued = json.loads(workspace.content(report.package))["outcomes"]
    shown = workspace.result(workspace.data.surveys[0]).engines
    assert [each.verdict for each in shown] == ["compliant", "non-compliant", "compliant"]
    for engine, outcome in zip(shown, issued, strict=True):
        for finding, printed in zip(engine.findings, outcome["findings"], strict=True):
            assert full_text(finding).startswith(f"{printed['message']} {printed['resolution']}".strip())


def test_its_signed_report_verifies(command):
    outcome = command("verify", RELEASE / "decided.pdf", "--json")
    assert (outcome.status, outcome.json["unchanged"], outcome.json["verdict_holds"]) == (0, True, True)


def test_its_decisions_on_the_book_last_into_the_next_survey(opened):
    yard = opened("decided").complete().find("shim", {"1": "0.4"})
    assert "Covered by the engine group's" in full_text(yard.finding("setting-out-of-range"))
    counting = [finding for finding in yard.result().findings if finding.counts]
    assert {finding.item for finding in counting} == {"head"}
    assert not any("no longer holds" in full_text(finding) for finding in yard.result().findings)


def test_an_engine_that_was_deleted_after_it_failed_comes_back(opened):
    yard = opened("engine-deleted")
    assert (len(yard.workspace.data.engines), yard.status()) == (2, "non-compliant")
    yard.apply(ship_edits.record_removal(yard.engine(1), date(2026, 11, 20), "Scrapped", date(2026, 12, 1)))
    assert yard.status() == "compliant"


def test_a_slip_that_its_revision_corrected_stays_corrected(opened):
    assert opened("slip-corrected").status() == "compliant"


def test_what_its_report_brought_forward_gets_its_severity_back(opened):
    yard = opened("from-a-report").next_survey(date(2026, 12, 10)).complete(cylinders=["1"]).leave_rest()
    deviations = [finding.facts["rule"] for finding in yard.result().findings if finding.severity == "deviation"]
    assert sorted(deviations) == ["over-limit", "unapproved-component"]
    yard.complete().measure(Trial.of().with_sheet(date=date(2026, 12, 10)))
    assert yard.whole().verdict == "compliant"


@pytest.mark.parametrize(
    ("name", "rule"),
    [("waived", "waiver-not-allowed"), ("mark-added", "file-changed"), ("method-changed", "device-not-working")],
)
def test_what_it_let_pass_stays_as_issued_and_counts_in_status(opened, command, name, rule):
    yard = opened(f"finalised-{name}")
    outcome = command("status", yard.workspace.path, "--json")
    assert yard.whole().verdict == "compliant" and outcome.status != 0
    assert rule in [finding["rule"] for finding in outcome.json["findings"]]


def test_a_clean_copy_of_a_survey_does_not_correct_another(opened):
    assert opened("copy-clean").bring_in(opened("copy-failed")).status() == "non-compliant"
