"""An old period is within the limit and the latest is not, so any way of losing the latest would pass the engine."""

import json
from datetime import datetime, timedelta

import openpyxl
import pytest

from tests.support import CASES

CASE = CASES / "monitor/latest-not-lowest"
(HEAD, *OLD), (_, *LATEST) = (
    [line.split(",") for line in (CASE / f"log-{n}.csv").read_text("utf-8").splitlines()] for n in (1, 2)
)
NOX = HEAD.index("nox_dry_ppm")
STOPPED = [[(datetime(2026, 11, 6, 6, 40) + timedelta(seconds=n)).isoformat(), *"0" * 10] for n in range(450)]


def changed(rows, index, change):
    return [[*row[:index], change(row[index]), *row[index + 1 :]] for row in rows]


def headed(index, heading):
    return [*HEAD[:index], heading, *HEAD[index + 1 :]]


def text(rows, separator=","):
    return "\n".join(map(separator.join, rows))


def of_engine(name, rows):
    return text([["time", *(f"{name} {each}" for each in HEAD[1:])], *rows])


AT_THE_SAME_TIME = [[late[0], *old[1:]] for old, late in zip(OLD, LATEST, strict=True)]
BY_ENGINE = text([[*HEAD, "Engine"], *([*row, "ME1"] for row in AT_THE_SAME_TIME), *([*row, "ME2"] for row in LATEST)])
WITHOUT_NOX = changed(LATEST, NOX, lambda _: "")


@pytest.fixture
def monitor(command, tmp_path):
    def run(*logs, options=(), sheet=""):
        paths = [tmp_path / f"{n}.csv" for n in range(len(logs))]
        for path, log in zip(paths, logs, strict=True):
            path.write_text(log, "utf-8")
        (test := tmp_path / "test.toml").write_text(sheet + (CASE / "test.toml").read_text("utf-8"), "utf-8")
        others = (CASE / "log-1.csv", CASE / "log-3.csv")
        return command("monitor", CASES / "engines/main.toml", *paths, *others, "--test", test, "--json", *options)

    return run


def is_the_latest(outcome):
    expected = json.loads((CASE / "case.json").read_text("utf-8"))["expect"]["nox_g_kwh"]
    return outcome.status == 1 and outcome.json["nox_g_kwh"] == pytest.approx(expected, rel=1e-4)


FORMS = {
    "thousands after a stop": [
        text([HEAD, STOPPED[0][:4] + ["29.5"] * 7, *STOPPED[1:], *changed(LATEST, 1, lambda kw: f'"{int(kw):,}"')])
    ],
    "decimal commas after a stop": [text([HEAD, *STOPPED, *LATEST], ";").replace(".", ",")],
    "padded": [text([HEAD, *([cell.ljust(8) for cell in row] for row in LATEST)])],
    "units after a stop": [text([HEAD, *STOPPED, *changed(LATEST, NOX, lambda ppm: f"{ppm} ppm")])],
    "NO and NO2": [
        text(
            [
                [*headed(NOX, "no_dry_ppm"), "no2_dry_ppm"],
                *([*row, "100"] for row in changed(LATEST, NOX, lambda ppm: str(int(ppm) - 100))),
            ]
        )
    ],
    "a copy without NOx first": [text([HEAD, *WITHOUT_NOX]), text([HEAD, *LATEST])],
    "a row for each instrument": [
        text([HEAD, *(each for row in LATEST for each in (row[:NOX], [row[0], *[""] * 8, *row[NOX:]]))])
    ],
    "two samples in a whole second": [
        text(
            [
                HEAD,
                *(
                    changed([row], NOX, lambda ppm, by=by: str(int(ppm) + by))[0]
                    for row in LATEST
                    for by in (-100, 100)
                ),
            ]
        )
    ],
    "the date once": [
        text([["date", *HEAD], *([row[0][:10] * (not n), row[0][11:], *row[1:]] for n, row in enumerate(LATEST))])
    ],
    "wide commas": [text([HEAD, *LATEST], "，")],
    "a title that begins with a time": [text([["2026-11-18 10:00:00", "MV Example", "Export"], HEAD, *LATEST])],
    "Chinese mornings": [text([HEAD, *changed(LATEST, 0, lambda time: f"2026/11/6 上午 {time[11:]}")])],
    "compact ISO": [text([HEAD, *changed(LATEST, 0, lambda time: time.replace("-", "").replace(":", ""))])],
}


@pytest.mark.parametrize("form", FORMS)
def test_the_latest_period_is_read(form, monitor):
    assert is_the_latest(monitor(*FORMS[form]))


@pytest.mark.parametrize(("zone", "hour"), [("GMT", 7), ("UTC+3", 4), ("GMT-02:00", 9)])
def test_a_zone_in_words(zone, hour, monitor):
    log = text([HEAD, *changed(LATEST, 0, lambda time: f"{time.replace('T', ' ')} {zone}")])
    outcome = monitor(log, options=("--offset", "log-1.csv=0", "--offset", "log-3.csv=0"))
    assert is_the_latest(outcome) and f"2026-11-06T0{hour}:0" in outcome.out


@pytest.mark.parametrize(
    ("log", "words"),
    [
        (text([headed(8, "charge_air_kpa_gauge"), *LATEST]), "one kind only"),
        (text([headed(NOX, "nox_wet_ppm"), *LATEST]), "one kind only"),
        (text([headed(NOX, "Analyser 2"), *LATEST]), "Analyser 2=nox_dry_ppm"),
        (text([HEAD, *OLD, *([row[0], "x", *row[1:]] for row in [HEAD, *LATEST])]), "row 682: the headings change"),
        (text([HEAD, *changed(LATEST, 0, lambda time: time[:16])]), "no seconds"),
        (text([["time", "Status", *HEAD[1:]], *([row[0], "Running, HFO", *row[1:]] for row in LATEST)]), "more cells"),
        (BY_ENGINE, "ME1 and ME2"),
        (text([[*HEAD, "Device"], *([*row, side] for row in LATEST for side in ("ME-P", "ME-S"))]), "ME-P and ME-S"),
        (text([HEAD, *(each for row in LATEST for each in (row, *changed([row], NOX, lambda _: "0")))]), "disagree"),
    ],
    ids=lambda each: each[:24],
)
def test_or_what_would_lose_it_is_named(log, words, monitor):
    outcome = monitor(log)
    assert outcome.status == 2 and words in outcome.err


def test_only_the_chosen_engine_is_judged(monitor):
    later = changed(OLD, 0, lambda time: time.replace("10-29", "11-10"))
    logs = of_engine("ME1", later), of_engine("ME2", LATEST)
    assert "--engine" in monitor(*logs).err
    assert is_the_latest(monitor(*logs, options=("--engine", "ME2")))
    assert is_the_latest(monitor(BY_ENGINE, options=("--engine", "ME2")))


def test_a_sheet_that_goes_on_without_headings_is_not_passed_over(command, tmp_path):
    book = openpyxl.Workbook()
    for sheet, rows in ((book.active, [HEAD, *OLD[:5]]), (book.create_sheet("More"), LATEST)):
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "log.xlsx")
    assert "More" in command("monitor", CASES / "engines/main.toml", path, "--test", CASE / "test.toml").err


def test_a_later_run_that_does_not_qualify_is_mentioned(monitor):
    outcome = monitor(text([HEAD, *WITHOUT_NOX]))
    assert outcome.status == 0 and "Mode 2 was run again" in outcome.out and "missing or impossible" in outcome.out


@pytest.mark.parametrize("ppm", ["0", "3500"])
def test_a_zero_check_or_a_peak_does_not_hide_in_the_mean(ppm, monitor):
    outcome = monitor(text([HEAD, *LATEST[:300], *changed(LATEST[300:360], NOX, lambda _: ppm), *LATEST[360:]]))
    assert outcome.status == 3 and "analyser-range" in {each["rule"] for each in outcome.json["findings"]}


def test_one_sample_of_auxiliary_power_is_not_the_whole_periods(monitor):
    rows = ([*row, "600" * (n == 340)] for n, row in enumerate(LATEST))
    assert monitor(text([[*HEAD, "aux_power_kw"], *rows])).json["nox_rounded"] == 17.6


@pytest.mark.parametrize("approval", ["N/A", "no", "-", "Pending with the flag"])
def test_saying_that_there_is_no_approval_is_none(approval, monitor):
    assert is_the_latest(monitor(text([HEAD, *LATEST]), sheet=f'formula_21_approval = "{approval}"\n'))


def test_an_engine_log_may_run_longer_and_say_things_its_own_way(monitor):
    engine = [[row[0], "584000", *row[2:NOX], "OK"] for row in [*STOPPED, *STOPPED[:200], *LATEST]]
    earlier = changed(engine, 0, lambda time: time.replace("11-06", "11-05"))
    assert is_the_latest(monitor(text([["time", "torque_nm", *HEAD[2:NOX]], *earlier, *engine]), text([HEAD, *LATEST])))


def test_the_generators_load_is_not_added_to_the_engines(monitor):
    assert is_the_latest(monitor(text([[*HEAD, "Aux power kW"], *([*row, "600"] for row in LATEST)])))
