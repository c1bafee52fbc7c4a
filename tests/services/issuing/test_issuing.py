import copy
import shutil
from contextlib import closing
from datetime import date

import pytest

from surveyor_app.domain.errors import EditNotAllowed, InputError
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.files.source import Source
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.rules.survey import judge_survey
from surveyor_app.services.issuing import documents, finalising
from surveyor_app.services.issuing.received_report import receive
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import merging, ship_edits
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import NOW, TODAY, Trial, Yard, entry, finalise, pdf_pages


def deviating(yard):
    return yard.add().write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000"))


def test_a_finalised_survey_never_changes(yard, monkeypatch):
    pdf, before = finalise(deviating(yard).workspace), yard.whole()
    for refused in (
        ship_edits.change(yard.survey, place="X"),
        ship_edits.change(yard.inspection(), identity_waiver="X"),
        ship_edits.remove_survey(yard.data, yard.survey),
        ship_edits.remove_engine(yard.data, yard.engine()),
    ):
        with pytest.raises(EditNotAllowed):
            yard.apply(refused)
    yard.workspace.undo()
    yard.write(entry("2026-11-01", "nozzle", "3", "NN-9000", "EX-2611"))
    yard.apply(ship_edits.record_removal(yard.engine(), TODAY, "Scrapped", TODAY))
    yard.workspace.close()
    # A later program that finds nothing wrong with the engine.
    monkeypatch.setattr(judge_survey, "gravest_first", lambda findings: ())
    with closing(Workspace.open(yard.workspace.path)) as later:
        assert (later.result(yard.survey).verdict, later.result(yard.survey).findings) == (
            "non-compliant",
            before.findings,
        )
        assert later.content(later.data.all(IssuedReport)[0].pdfs[0]) == pdf
    assert "reported as Non-compliant" in receive(Source("r.pdf", pdf)).differences[0]


def test_an_incomplete_survey_says_so_on_every_page(yard):
    assert all("Draft" in page for page in pdf_pages(yard.add().pdf()))
    assert all("Issued as incomplete" in page for page in pdf_pages(finalise(yard.workspace)))


def test_a_correction_names_the_report_that_it_replaces(yard):
    first = finalise(yard.add().complete().change(yard.survey, report_number="R-7").workspace)
    yard.write(entry("2026-12-01", "nozzle", "3", "EX-2611", "EX-2612"))
    yard.apply(finalising.correct(yard.workspace, yard.survey, "Wrong place"))
    page = pdf_pages(finalise(yard.change(yard.survey, place="Oslo").workspace))[0]
    assert "Report R-7 rev. 1" in page and "replaces report R-7. Wrong place" in page
    assert yard.whole().verdict == "compliant"
    assert yard.workspace.content(finalising.revisions(yard.data, yard.survey)[1].pdfs[0]) == first


def test_the_next_survey_starts_from_the_pdf_alone(yard, tmp_path):
    received = receive(Source("r.pdf", finalise(deviating(yard).measure(Trial.of("measure/drift")).workspace)))
    assert received.holds
    data, contents = received.as_ship()
    yard.workspace.close()
    yard.workspace = Workspace.create(tmp_path / "new.ship", data.records, contents)
    assert "NN-9000" in message_of(yard.next_survey(date(2027, 11, 1)).finding("unapproved-component"))


def test_a_forged_verdict_does_not_hold(yard):
    package = documents.survey_package(deviating(yard).data, yard.whole())
    forged = package.replace(
        verdict="compliant", outcomes=[package.outcomes[0].replace(verdict="compliant", findings=())]
    )
    assert receive(Source("r.pdf", documents.survey_pdf(yard.whole(), forged, yard.workspace.content))).holds is False


@pytest.fixture
def copies(yard, tmp_path):
    """The owner's, and the surveyor's."""
    deviating(yard)
    other = copy.copy(yard)
    other.workspace = Workspace.open(shutil.copy(yard.workspace.path, tmp_path / "other.ship"))
    yield yard, other
    other.workspace.close()


def merge(mine, theirs, conflicts=False):
    incoming = merging.compare_copies(mine.data, theirs.data, "other.ship")
    mine.apply(
        merging.bring(
            mine.data, [each for each in incoming if conflicts or not each.conflict], theirs.workspace.content
        )
    )
    return incoming


def test_merging_brings_each_thing_once(copies):
    owner, surveyor = copies
    for each in copies:
        each.write(entry("2026-05-01", "pump", "1", "0417", "0417"))
    surveyor.write(entry("2026-06-01", "pump", "2", "0417", "0417"))
    pdf = finalise(surveyor.next_survey(date(2026, 12, 1)).complete().workspace)
    assert [each.conflict for each in merge(owner, surveyor)] == ["", ""]
    assert merge(owner, surveyor) == merge(surveyor, owner) == []
    assert [each.date for each in owner.data.book(owner.engine().id)] == ["2026-01-27", "2026-05-01", "2026-06-01"]
    assert owner.whole().findings == surveyor.whole().findings
    assert owner.workspace.content(owner.data.all(IssuedReport)[0].pdfs[-1]) == pdf


def test_a_conflict_is_shown_and_not_taken_unasked(copies):
    owner, surveyor = copies

    def correct(yard, mark):
        first = yard.data.all(BookEntry)[0]
        yard.apply(book_edits.correct_entry(first, first.cells | {"new": mark}, "C/E", "Slip", NOW))

    correct(surveyor, "A")
    assert [each.conflict for each in merge(owner, surveyor)] == [""] and owner.data.all(BookEntry)[0].new == "A"
    correct(owner, "B")
    correct(surveyor, "C")
    owner.find("cooler", {"": "CAC-51"})
    finalise(surveyor.complete().workspace)
    assert [each.required for each in merge(owner, surveyor) if not each.conflict] == [True]
    assert (owner.data.all(BookEntry)[0].new, owner.survey.issued) == ("B", "")
    merge(owner, surveyor, conflicts=True)
    assert (owner.data.all(BookEntry)[0].new, owner.survey.issued) == ("C", surveyor.survey.issued)


def test_a_ship_entered_twice_is_matched_by_its_numbers(yard, tmp_path):
    other = deviating(Yard(tmp_path / "other.ship"))
    with pytest.raises(InputError, match="another ship"):
        merge(deviating(yard), other)
    for each in (yard, other):
        each.change(each.data.ship, imo_number="9074729")
    finalise(other.workspace)
    merge(yard, other)
    other.workspace.close()
    issued = yard.workspace.result(yard.data.get(Survey, other.survey.id))
    assert (len(yard.data.engines), len(yard.data.all(BookEntry)), issued.of(yard.engine().id).verdict) == (
        1,
        1,
        "non-compliant",
    )


def test_a_remark_or_a_flag_entered_here_is_a_conflict(copies):
    owner, surveyor = copies
    finalise(surveyor.workspace)
    owner.change(owner.survey, remarks="Mine").change(owner.data.ship, flag="Malta")
    assert [bool(each.conflict) for each in merge(owner, surveyor)] == [True, True, False]
    assert (owner.survey.remarks, owner.data.ship.flag) == ("Mine", "Malta")
