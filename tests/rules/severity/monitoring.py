"""Scenarios for direct measurement and monitoring."""

from datetime import date

from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.files.formats.toml_files import read_test_sheet
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.monitoring.judge_monitoring import examine_measurement
from surveyor_app.services.monitoring import log_search
from tests.rules.severity.scenario import ScenarioList
from tests.support import CASES, engine_file

scenarios = ScenarioList()


def sheet_with(**fields):
    return read_test_sheet(Source.from_path(CASES / "monitor/two-occasions/test.toml")).replace(**fields)


def logs_of(case="two-occasions"):
    return sorted((CASES / "monitor" / case).glob("log-*.csv"))


def search(sheet, paths):
    file = engine_file("main")
    logs = log_search.read_logs(paths, log_search.plan_of(file, sheet), ReadOptions())
    return log_search.search_logs(logs, file, sheet, {})


def findings_of(sheet, kept):
    return examine_measurement(engine_file("main"), sheet, Measurement(sheet=sheet, monitoring=kept)).findings


def monitored(sheet, paths):
    return findings_of(sheet, search(sheet, paths).kept({}))


def surveyed(yard, sheet):
    test = Measurement(sheet=sheet, monitoring=search(sheet, logs_of()).kept({}))
    yard.add(engine_file("main")).change(yard.inspection(), route="simplified-measurement", measurement=test)
    return yard.result().findings


def with_nox_analyser(**fields):
    nox, *others = sheet_with().analyser
    return sheet_with(analyser=[nox.replace(**fields), *others])


@scenarios.raises("approval-missing", "open", case="monitored-modes")
def two_modes_without_approval():
    return monitored(sheet_with(reduced_modes_approval=""), logs_of())


@scenarios.raises("approval-missing", "open", case="manual")
def manual_not_yet_approved():
    return monitored(sheet_with(monitoring_manual_approval="pending"), logs_of())


@scenarios.raises("method-not-allowed", "open")
def monitoring_at_the_initial_survey():
    return monitored(sheet_with(survey="initial"), logs_of())


@scenarios.raises("analyser-range", "open", case="low")
def analyser_range_far_too_wide():
    return monitored(with_nox_analyser(range=20000), logs_of())


@scenarios.raises("measurement-not-current", "open", case="data")
def data_too_old_by_the_day_of_the_survey(yard):
    return surveyed(yard.change(yard.survey, date=date(2026, 12, 10)), sheet_with())


@scenarios.raises("calibration-after-data", "open")
def analyser_calibrated_between_the_periods(yard):
    return surveyed(yard, with_nox_analyser(calibrated_on=date(2026, 11, 10)))


@scenarios.raises("search-outdated", "open")
def sheet_changed_after_the_search():
    kept = search(sheet_with(), logs_of()).kept({})
    return findings_of(sheet_with(load_by="speed"), kept)


@scenarios.raises("mode-not-found", "note")
@scenarios.raises("modes-to-run", "note")
def one_load_point_by_power_and_by_speed():
    one_log = logs_of()[:1]
    return [*monitored(sheet_with(), one_log), *monitored(sheet_with(load_by="speed"), one_log)]


@scenarios.raises("period-chosen", "note")
def earlier_period_chosen():
    found = search(sheet_with(), logs_of("latest-not-lowest"))
    earliest = found.candidates[2][-1]
    return findings_of(sheet_with(), found.kept({2: earliest.start}))


@scenarios.raises("log-remark", "note")
def clock_set_back(folder):
    headings, *rows = logs_of()[0].read_text("utf-8").splitlines()
    first_time = rows[0].partition(",")[0]
    last_values = rows[-1].partition(",")[2]
    path = folder / "log.csv"
    path.write_text("\n".join([headings, *rows, f"{first_time},{last_values}", ""]), "utf-8")
    return monitored(sheet_with(), [path])
