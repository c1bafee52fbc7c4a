"""A ship is driven through random steps. Only new evidence, a permitted decision or a stated correction may help it."""

import shutil
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from surveyor_app.domain.errors import EditNotAllowed, InvalidField
from surveyor_app.domain.findings.decision import Decision
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.findings import finding_edits
from surveyor_app.services.issuing import finalising
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.ship import ship_edits
from tests.support import Trial, Yard, engine_file, entry, too_much, with_engine

WORST_FIRST = ["non-compliant", "incomplete", "compliant"]
FAR_AHEAD = date(2030, 1, 1)
CYLINDERS = st.sampled_from(["2", "3"])
FAULTS = st.sampled_from(["found", "in the book", "excess", "upheld"])


def small_file():
    file = engine_file()
    parts = [file.item_named("nozzle"), file.item_named("cooler")]
    return file.replace(component=parts, setting=(), operating_value=())


def is_open(machine):
    return not machine.yard.survey.issued


def is_finalised(machine):
    return bool(machine.yard.survey.issued)


class Surveying(RuleBasedStateMachine):
    """Each step is either free to help the ship, or is wrapped in a check that it does not."""

    def __init__(self):
        super().__init__()
        self.folder = TemporaryDirectory()
        self.yard = Yard(Path(self.folder.name, "a.ship")).add(small_file()).complete()
        self.examined = {self.yard.survey.id}
        self.copies = 0

    def teardown(self):
        self.yard.workspace.close()
        self.folder.cleanup()

    def status(self):
        return self.yard.status(FAR_AHEAD)

    @contextmanager
    def no_better(self, *, reversible=False):
        """A `reversible` step can take back an earlier one that made a complete survey incomplete."""
        survey_id, before = self.yard.survey.id, (self.status(), self.yard.whole().verdict)
        with suppress(EditNotAllowed, InvalidField):
            yield
        same_survey = self.yard.survey.id == survey_id
        after = (self.status(), self.yard.whole().verdict if same_survey else before[1])
        for then, now in zip(before, after, strict=True):
            if not (reversible and then == "incomplete"):
                assert WORST_FIRST.index(now) <= WORST_FIRST.index(then)

    def spoil(self, yard, fault, cylinder):
        if fault == "found":
            yard.find("nozzle", {cylinder: "COPY-9"})
        elif fault == "in the book":
            yard.import_book(entry("2026-10-01", "nozzle", cylinder, "EX-2611", "COPY-8"))
            yard.find("nozzle", {cylinder: "COPY-8"})
        elif fault == "excess":
            yard.measure(too_much().with_sheet(date=yard.survey.date))
        else:
            yard.apply(inspection_edits.answer(yard.inspection(), ["parameter-list"], reply="no"))
            with suppress(StopIteration, InvalidField):
                yard.decide("document-missing", "upheld", reason="It was never there")

    @initialize(fault=st.none() | FAULTS, cylinder=CYLINDERS, finalised=st.booleans())
    def begin(self, fault, cylinder, finalised):
        if fault:
            self.spoil(self.yard, fault, cylinder)
            assert self.status() == "non-compliant"
        if finalised:
            self.yard.finalise()

    # Steps that may help.

    @precondition(is_open)
    @rule(fault=FAULTS, cylinder=CYLINDERS)
    def find_a_fault(self, fault, cylinder):
        self.spoil(self.yard, fault, cylinder)

    @precondition(is_open)
    @rule()
    def examine_everything(self):
        self.examined.add(self.yard.survey.id)
        self.yard.complete()

    @precondition(is_open)
    @rule(mark=st.sampled_from(["EX-2612", ""]), withdraw=st.booleans())
    def settle_the_deviations(self, mark, withdraw):
        outcome = "withdrawn" if withdraw else "put-right"
        self.decide_all(Decision(outcome=outcome, value=mark, reason="Seen to"), "deviation")

    @precondition(is_open)
    @rule()
    def retest(self):
        self.yard.measure(Trial.of().with_sheet(date=self.yard.survey.date))

    def decide_all(self, decision, severity):
        for finding in [each for each in self.yard.result().findings if each.severity == severity]:
            context = finding_edits.context_of(self.yard.result(), self.yard.survey)
            with suppress(InvalidField):
                self.yard.apply(finding_edits.decide(context, finding, decision))

    # Steps that may settle open findings, and never a deviation.

    @precondition(is_open)
    @rule(severity=st.sampled_from(["open", "deviation"]))
    def accept_everything(self, severity):
        if any(finding.was == "open" for finding in self.yard.result().findings):
            return  # To accept what was upheld is a new decision on it.
        with self.no_better(reversible=severity == "open"):
            self.decide_all(Decision(outcome="accepted", reason="The owner says so"), severity)

    @precondition(is_open)
    @rule()
    def look_only_at_another_cylinder(self):
        if not self.yard.inspection().observations:
            self.examined.add(self.yard.survey.id)
            with self.no_better(reversible=True):
                self.yard.complete(cylinders=["1"]).leave_rest()

    @precondition(is_open)
    @rule(route=st.sampled_from(["parameter-check", "simplified-measurement"]))
    def change_the_method(self, route):
        with self.no_better(reversible=True):
            self.yard.change(self.yard.inspection(), route=route)

    @precondition(is_open)
    @rule(kind=st.sampled_from(["annual", "initial"]), days=st.sampled_from([-60, 0]))
    def change_kind_and_date(self, kind, days):
        if len(self.yard.workspace.data.surveys) == 1 or not days:
            with self.no_better(reversible=True):
                day = self.yard.survey.date + timedelta(days)
                self.yard.change(self.yard.survey, kind=kind, date=day, last_survey_on=None)

    @rule(which=st.integers(0, 3), days=st.sampled_from([-400, -11, 11, 400]))
    def give_any_survey_another_date(self, which, days):
        """A finalised one gets it by a revision. The machine goes on from the dates as they were."""
        workspace = self.yard.workspace
        survey = workspace.data.surveys[which % len(workspace.data.surveys)]
        before, steps = self.status(), 2 if survey.issued else 1
        if survey.issued:
            workspace.apply(finalising.correct(workspace, survey, "The date"))
            survey = workspace.data.get(Survey, survey.id)
        moved = ship_edits.change(survey, date=survey.date + timedelta(days), last_survey_on=None)
        workspace.apply(moved, within=survey)
        assert before != "non-compliant" or self.status() == "non-compliant"
        for _ in range(steps):
            workspace.undo()

    @precondition(is_open)
    @rule()
    def remove_the_measurement(self):
        with self.no_better(reversible=True):
            self.yard.apply(measurement_edits.discard(self.yard.inspection()))

    @precondition(is_open)
    @rule(serial=st.sampled_from(["OTHER-1", "6EX26-1042"]))
    def load_another_engines_file(self, serial):
        with self.no_better(reversible=True):
            self.yard.load_file(with_engine(self.yard.engine().technical_file, serial_number=serial))

    @precondition(is_open)
    @rule()
    def replace_the_book(self):
        with self.no_better(reversible=True):
            self.yard.import_book(entry("2026-01-05", "cooler", "", "CAC-51", "CAC-51"), replace=True)

    # Steps that never help.

    @precondition(lambda self: is_open(self) and all(s.issued for s in self.yard.workspace.data.surveys[:-1]))
    @rule(mark=st.sampled_from(["COPY-8", "COPY-9"]))
    def add_a_reported_mark_to_the_file(self, mark):
        lasting = [each.finding for each in self.yard.result().history.register_entries if each.lasts]
        if any(finding.facts.get("value") == mark for finding in lasting):
            file = self.yard.engine().technical_file
            nozzle, cooler = file.component
            with self.no_better():
                self.yard.load_file(file.replace(component=[nozzle.replace(approved=[*nozzle.approved, mark]), cooler]))

    @precondition(is_open)
    @rule()
    def waive_the_documents(self):
        blank = [each.question.id for each in self.yard.result().asked if each.answer.reply is None]
        if "technical-file" in blank:
            with self.no_better():
                self.yard.apply(
                    inspection_edits.answer(self.yard.inspection(), blank, reply="waived", remark="No time")
                )

    @precondition(is_open)
    @rule()
    def delete_the_engine_and_enter_it_again(self):
        file = self.yard.engine().technical_file
        with self.no_better():
            self.yard.apply(ship_edits.remove_engine(self.yard.data, self.yard.engine()))
            self.yard.add(file)

    @precondition(lambda self: is_open(self) and not self.yard.survey.revision)
    @rule()
    def take_the_engine_off_and_enter_it_again(self):
        file = self.yard.engine().technical_file
        if file.engine.serial_number == "6EX26-1042" and self.status() == "non-compliant":
            self.yard.apply(ship_edits.record_removal(self.yard.engine(), self.yard.survey.date, "Overhaul", FAR_AHEAD))
            self.yard.add(file)
            assert self.status() == "non-compliant"
            self.yard.workspace.undo()
            self.yard.workspace.undo()

    @precondition(lambda self: is_open(self) and not self.yard.survey.revision)
    @rule()
    def remove_the_survey_and_begin_again(self):
        survey, was_non_compliant = self.yard.survey, self.status() == "non-compliant"
        with suppress(EditNotAllowed):
            self.yard.apply(ship_edits.remove_survey(self.yard.data, survey))
            self.yard.apply(ship_edits.start_survey(self.yard.data, Survey(kind="annual", date=survey.date)))
            assert self.status() == "non-compliant" if was_non_compliant else self.status() != "compliant"

    @precondition(lambda self: is_open(self) and not self.yard.survey.revision)
    @rule()
    def finalise(self):
        before = self.yard.whole().verdict
        with self.no_better():
            self.yard.finalise()
        assert self.yard.whole().verdict == before

    @precondition(lambda self: is_open(self) and self.yard.survey.revision)
    @rule()
    def finalise_the_revision(self):
        """What it withdraws counts from now on, so `status` may rise to the revision's own verdict."""
        before = self.yard.whole().verdict
        assert self.yard.finalise().whole().verdict == before
        assert WORST_FIRST.index(self.status()) <= WORST_FIRST.index(before)

    @precondition(is_finalised)
    @rule()
    def begin_a_revision(self):
        with self.no_better():
            self.yard.revise().change(self.yard.survey, place="Oslo")

    @rule(blank=st.booleans())
    def begin_the_next_survey(self, blank):
        with self.no_better():
            day = max(survey.date for survey in self.yard.workspace.data.surveys) + timedelta(10)
            survey = Survey(kind="annual", date=day, last_survey_on=self.yard.survey.date)
            self.yard.apply(
                ship_edits.start_survey(self.yard.workspace.data, survey, None if blank else self.yard.whole())
            )
        assert self.yard.whole().verdict != "compliant"

    @rule(fault=FAULTS, conflicts=st.booleans())
    def bring_in_a_failed_survey(self, fault, conflicts):
        """Another surveyor found a fault on a copy of the ship."""
        self.copies += 1
        other = Yard.opened(shutil.copy(self.yard.workspace.path, Path(self.folder.name, f"{self.copies}.ship")))
        survey = Survey(kind="annual", date=self.yard.survey.date + timedelta(1))
        other.apply(ship_edits.start_survey(other.workspace.data, survey))
        self.spoil(other.complete(), fault, "4")
        failed = other.finalise().whole().verdict == "non-compliant"
        self.yard.bring_in(other, conflicts)
        other.workspace.close()
        self.examined.add(survey.id)
        assert not failed or self.status() == "non-compliant"

    @rule(step=st.sampled_from(["route", "measurement", "book", "file"]))
    def do_and_undo(self, step):
        if not is_open(self):
            return
        data, before = self.yard.workspace.data, self.status()
        steps = {
            "route": lambda: self.yard.change(self.yard.inspection(), route="simplified-measurement"),
            "measurement": lambda: self.yard.apply(measurement_edits.discard(self.yard.inspection())),
            "book": lambda: self.yard.import_book(replace=True),
            "file": lambda: self.yard.load_file(with_engine(small_file(), serial_number="OTHER-2")),
        }
        steps[step]()
        if self.yard.workspace.data is not data:
            self.yard.workspace.undo()
        assert self.status() == before

    @rule()
    def close_and_open(self):
        before = self.status(), self.yard.whole().verdict
        self.yard.workspace.close()
        self.yard = Yard.opened(self.yard.workspace.path)
        assert (self.status(), self.yard.whole().verdict) == before

    @invariant()
    def compliance_rests_on_an_examination(self):
        if self.status() == "compliant":
            assert self.yard.survey.id in self.examined
            assert self.yard.whole().verdict == "compliant"


TestSurveying = seed(2008)(Surveying).TestCase
TestSurveying.settings = settings(max_examples=settings().max_examples // 2, stateful_step_count=16)
