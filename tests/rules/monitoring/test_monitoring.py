import bisect
import csv
import io
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from hashlib import sha256
from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.files.formats.toml_files import read_test_sheet
from surveyor_app.files.monitoring.log_reader import open_log
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.monitoring.merged_logs import Timeline
from surveyor_app.rules.monitoring.steady_windows import best_of_each_run, steady, windows_of
from surveyor_app.services.issuing.received_report import receive
from surveyor_app.services.monitoring import log_search
from tests.support import CASES, Trial, damage, engine_file, pdf_pages

CASE = CASES / "monitor/two-occasions"
MAIN = CASES / "engines/main.toml"
BANDS = (Decimal(700), Decimal(800)), (Decimal(95), Decimal(105))


def plain_search(seconds, power, speed, nox):
    """Every window by itself. Gives the first sample and the variance of those that qualify."""
    found = {}
    for first, start in enumerate(seconds):
        span = slice(first, bisect.bisect_left(seconds, start + 600_000))
        times, own = seconds[span], power[span]
        if len(times) < 598 or np.isnan(nox[span]).any() or max(np.diff(times)) > 1500:
            continue
        lasts = (times[-1] - times[0]) / (len(times) - 1) * len(times)
        cov = 100 * own.std(ddof=1) / own.mean()
        if lasts >= 599_500 and 700 <= own.mean() <= 800 and 95 <= speed[span].mean() <= 105 and cov <= 5:
            found[first] = cov
    return found


STRETCHES = st.tuples(
    st.sampled_from([40, 599, 600, 750, 900]),
    st.sampled_from([500, 705, 750, 750, 795]),
    st.sampled_from([3, 20, 39]),
    st.sampled_from([1000, 1000, 1000, 500, 1400]),
    st.sampled_from(["", "", "gap", "blank", "speed"]),
)


@settings(max_examples=settings().max_examples // 2)
@given(st.lists(STRETCHES, min_size=1, max_size=4), st.integers(0, 999))
def test_the_fast_search_agrees_with_a_plain_one(stretches, seed):
    chance, parts = np.random.default_rng(seed), []
    for count, level, noise, step, flaw in stretches:
        part = np.array(
            [
                step + chance.integers(-20, 21, count) * (seed % 2),
                chance.normal(level, noise, count),
                np.full(count, 80 if flaw == "speed" else 100),
                np.ones(count),
            ]
        )
        part[0, 0] += 3000 * (flaw == "gap")
        part[3, count // 9] = np.nan if flaw == "blank" else 1
        parts.append(part)
    steps, power, speed, nox = np.hstack(parts).astype(np.float32)
    times = steps.astype(np.int64).cumsum()
    windows = windows_of(
        Timeline(times, {"speed_rpm": speed, "nox": nox}, power, ["speed_rpm", "nox"], ()), at_once=700
    )
    qualifying = steady(windows, CYCLES["E2"][1], BANDS)
    expected = plain_search(times.tolist(), power.astype(float), speed, nox)
    assert dict(zip(windows.first[qualifying].tolist(), windows.cov_pct[qualifying], strict=True)) == pytest.approx(
        expected
    )
    run = list(takewhile(expected.__contains__, range(max(expected, default=-1), -1, -1)))
    assert [expected[windows.first[i]] for i in best_of_each_run(windows, qualifying)[:1]] == pytest.approx(
        [min(map(expected.get, run))] if run else [], abs=2e-6
    )


@cache
def clean():
    """The headings, and the rows of both logs."""
    logs = [list(csv.reader((CASE / f"log-{n}.csv").read_text("utf-8").splitlines())) for n in (1, 2)]
    return logs[0][0], logs[0][1:] + logs[1][1:]


def table(head, rows, separator=","):
    return "\n".join(separator.join(row) for row in [*([head] if head else []), *rows]) + "\n"


def timed(spelling, hours=0, seconds=0):
    return [
        [format(datetime.fromisoformat(row[0]) + timedelta(hours=hours, seconds=seconds), spelling), *row[1:]]
        for row in clean()[1]
    ]


def columns(rows, *wanted):
    return [[row[index] for index in wanted] for row in rows]


def european(head, rows):
    numbers = [
        [row[0], *(f"{float(cell):,.2f}".translate({44: 46, 46: 44}) for cell in row[1:])]
        for row in timed("%d.%m.%Y %H:%M:%S")
    ]
    return [("Engine log\n\n" + table(head, numbers, ";")).replace("\n", "\r\n").encode("utf-16")], ()


def two_clocks(head, rows):
    analyser = columns([head, *timed("%Y-%m-%dT%H:%M:%S.250", 8, 45)], 0, 9, 10)
    return [table(None, columns([head, *rows], *range(9))), table(None, analyser)], ("--offset", "1.csv=-8:00:45")


def by_tags(head, rows):
    units = {"power_kw": ("engine_load", "kilowatt"), "speed_rpm": ("engine_speed", "rpm")}
    tags = [units.get(name, (name, "")) for name in head[1:]]
    lines = [
        [f"{row[0]}.123456789Z", f"ship/Engine1/{tag}", cell, unit]
        for row in rows
        for (tag, unit), cell in zip(tags, row[1:], strict=True)
    ]
    return ["\ufeff" + table(None, [*lines, [lines[0][0], "ship/Engine2/engine_load", "5", "kilowatt"]], ";")], (
        "--engine",
        "Engine1",
    )


def in_a_workbook(head, rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [head, *([datetime.fromisoformat(row[0]), *map(float, row[1:])] for row in rows)]:
        book.active.append(row)
    book.save(stream)
    return [stream.getvalue()], ()


FORMS = {
    "european": european,
    "two clocks": two_clocks,
    "tags": by_tags,
    "workbook": in_a_workbook,
    "every cell quoted": lambda h, r: (["\ufeff" + "".join('"' + '","'.join(row) + '"\r\n' for row in [h, *r])], ()),
    "overlapping, newest first": lambda h, r: ([table(h, r[:1000][::-1]), table(h, r[300:])], ()),
    "rows twice, headings again": lambda h, r: (
        [table(h, [*r[:50], h, *(x for row in r[50:] for x in (row, row))])],
        (),
    ),
    "zones": lambda h, r: (
        [table(h, timed("%Y-%m-%dT%H:%M:%S+08:00", 8)[:900] + timed("%Y-%m-%d %H:%M:%SZ")[900:])],
        (),
    ),
    "date and time apart": lambda h, r: (
        [table(["Date", "Time", *h[1:]], timed("%m/%d/%Y,%I:%M:%S %p"))],
        ("--date-order", "mdy"),
    ),
    "NO and NO2": lambda h, r: (
        [
            table(
                [*h[:9], "NO dry (ppm)", "NO2 dry (ppm)", h[10]],
                [[*row[:9], str(int(row[9]) - 70), "70", row[10]] for row in r],
            )
        ],
        (),
    ),
    "units": lambda h, r: (
        [
            table(
                ["Timestamp", "Power [MW]", *h[2:], "Status"],
                [[row[0], f"{int(row[1]) / 1000} MW", *row[2:], "NA"] for row in r],
            )
        ],
        (),
    ),
}


def run(command, folder, logs, *options):
    for index, data in enumerate(logs):
        (folder / f"{index}.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return command(
        "monitor",
        MAIN,
        *(folder / f"{n}.csv" for n in range(len(logs))),
        "--test",
        CASE / "test.toml",
        "--json",
        *options,
    )


@pytest.mark.parametrize("form", FORMS)
def test_a_log_as_ships_have_it_gives_the_same(form, command, tmp_path):
    logs, options = FORMS[form](*clean())
    outcome = run(command, tmp_path, logs, *options)
    assert outcome.status == 0, outcome.err or outcome.json["findings"]
    assert outcome.json["nox_g_kwh"] == pytest.approx(15.81519, rel=1e-4)


@pytest.mark.parametrize(
    ("logs", "words"),
    [
        (lambda h, r: by_tags(h, r)[0], "--engine"),
        (lambda h, r: [table(None, columns([h, *r], *range(9)))], "no channel for NOx"),
        (lambda h, r: [table(h, r[:680]), table(h, timed("%Y-%m-%dT%H:%M:%SZ")[680:])], "time zone"),
        (lambda h, r: [table([*h[:9], "NOx", h[10]], r)], "nox_wet_ppm"),
        (lambda h, r: [table(h, [["soon", *r[0][1:]]])], "not a date and time"),
        (lambda h, r: [table(h, [])], "no samples"),
        (lambda h, r: [b""], "empty"),
    ],
)
def test_what_is_in_doubt_or_missing_is_named(logs, words, command, tmp_path):
    outcome = run(command, tmp_path, logs(*clean()))
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.parametrize("cell", ["NA", "", "-999", "inf", "1e9"])
def test_a_cell_that_is_no_reading_is_a_gap(cell, command, tmp_path):
    head, rows = clean()
    outcome = run(command, tmp_path, [table(head, [*rows[:340], [*rows[340][:9], cell, rows[340][10]], *rows[341:]])])
    assert outcome.json["nox_g_kwh"] is None
    assert any("missing or impossible in 1 samples" in each["message"] for each in outcome.json["findings"])


@pytest.mark.parametrize("column", [0, 1, 11])
@pytest.mark.parametrize(
    "events",
    [
        {5: '6" valve'},
        {900: '6" valve', 1200: '2" pipe'},
        {900: '"check', 1200: '6"'},
        {5: '"', 6: '"'},
        {900: '"', 1200: '"'},
        {900: '"open', 901: '"a, b"'},
        {5: '"two\nlines"', 900: '"said ""so"",\nand left"'},
    ],
)
def test_quotation_marks_in_an_event_cost_no_sample(events, column, tmp_path):
    head, rows = clean()
    lines = [
        ",".join([*row[:column], events.get(n, "Event" if n < 0 else ""), *row[column:]])
        for n, row in enumerate([head, *rows], -1)
    ]
    (path := tmp_path / "log.csv").write_text("\n".join(lines), "utf-8")
    (track,) = open_log(path, ReadOptions()).read().tracks
    assert track.channels["nox_dry_ppm"].tolist() == [float(row[9]) for row in rows]


def test_a_clock_set_back_does_not_blend_two_periods(command, tmp_path):
    head, rows = clean()
    outcome = run(command, tmp_path, [table(head, rows + [[*row[:9], "900", row[10]] for row in rows[:680]])])
    assert outcome.status == 3 and any("more than once" in each["message"] for each in outcome.json["findings"])


@settings(max_examples=settings().max_examples // 2)
@given(
    st.sampled_from(["european", "tags", "units", "zones"]),
    st.lists(
        st.tuples(
            st.floats(0, 1).map(lambda at: at**6),
            st.integers(0, 90),
            st.binary(max_size=3) | st.sampled_from([b'"', b",", b"\n"]),
        ),
        max_size=3,
    ),
)
def test_a_damaged_log_gets_only_a_clear_error(form, cuts):
    data = FORMS[form](*clean())[0][0]
    with TemporaryDirectory() as folder:
        (path := Path(folder, "log.csv")).write_bytes(
            damage((data if isinstance(data, bytes) else data.encode())[:40_000], cuts)
        )
        try:
            assert log_search.monitor_files(MAIN, [path], CASE / "test.toml", ReadOptions(), {}, {}).nox is None
        except InputError as error:
            assert "log.csv" in str(error)


def searched(file, sheet, rows, folder):
    (path := folder / "log.csv").write_text(table(clean()[0], rows), "utf-8")
    return log_search.search_logs(
        log_search.read_logs([path], log_search.plan_of(file, sheet), ReadOptions()), file, sheet, {}
    )


def test_a_heavy_propeller_is_judged_by_speed(tmp_path):
    file, sheet = engine_file("main"), read_test_sheet(Source.from_path(CASE / "test.toml"))
    heavy = [[row[0], str(int(row[1]) * 1.12), *row[2:]] for row in clean()[1]]
    assert [
        [p.mode for p in searched(file, sheet.replace(load_by=by), heavy, tmp_path).kept({}).periods]
        for by in ("power", "speed")
    ] == [[], [2, 3]]


def test_c1_tells_its_speed_sections_apart(tmp_path):
    trial, start = Trial.of("measure/c1"), datetime(2026, 11, 10)
    head = list(trial.readings[0].cells)
    rows = [
        [(start + timedelta(hours=each.mode, seconds=s)).isoformat(), *(each.cells[key] for key in head)]
        for each in trial.readings
        for s in range(600)
    ]
    (path := tmp_path / "log.csv").write_text(table(["time", *head], rows), "utf-8")
    found = log_search.search_logs(
        log_search.read_logs([path], log_search.plan_of(trial.file, trial.sheet), ReadOptions()),
        trial.file,
        trial.sheet,
        {},
    )
    assert [(each.mode, each.start.hour) for each in found.kept({}).periods] == [
        (each.mode, each.mode) for each in trial.readings
    ]


def test_a_survey_keeps_the_result_without_the_logs(yard, tmp_path):
    file, sheet = engine_file("main"), read_test_sheet(Source.from_path(CASE / "test.toml"))
    kept = searched(file, sheet, clean()[1], tmp_path).kept({})
    assert kept.logs[0].sha256 == sha256((tmp_path / "log.csv").read_bytes()).hexdigest()
    (tmp_path / "log.csv").unlink()
    test = Measurement(sheet=Trial(file, sheet, ()).documented().sheet, monitoring=kept)
    yard.add(file).change(yard.inspection(), route="simplified-measurement", measurement=test).complete()
    assert (yard.result().verdict, yard.result().measurement.nox_rounded) == ("compliant", Decimal("15.8"))
    pdf = yard.pdf()
    assert all(
        words in " ".join(pdf_pages(pdf)) for words in ("formula (21)", kept.logs[0].sha256, "last three months")
    )
    assert receive(Source("r.pdf", pdf)).holds
    yard.change(yard.inspection(), measurement=test.replace(sheet=test.sheet.replace(load_by="speed")))
    assert yard.finding("search-outdated").severity == "open"


def test_clocks_that_are_out_of_step_are_noted(command, tmp_path):
    head, rows = clean()
    swapped = [[row[0], *other[9:]] for row, other in zip(rows, rows[::-1], strict=True)]
    outcome = run(
        command, tmp_path, [table(None, columns([head, *rows], *range(9))), table(["time", *head[9:]], swapped)]
    )
    assert any("clock offset" in each["message"] for each in outcome.json["findings"])


def as_serial(time):
    return f"{(datetime.fromisoformat(time) - datetime(1899, 12, 30)) / timedelta(1):.10f}"


@pytest.mark.parametrize(
    "resaved",
    [
        lambda head, rows: table([*head, ""], [[*row, ""] for row in rows]),
        lambda head, rows: table(head, [[as_serial(row[0]), *row[1:]] for row in rows]),
        lambda head, rows: table(head, [["%" if name.endswith("pct") else "" for name in head], *rows]),
    ],
    ids=["trailing separator", "serial dates", "units repeated"],
)
def test_a_log_saved_by_a_spreadsheet_gives_the_same_periods(command, tmp_path, resaved):
    plain, other = (run(command, tmp_path, [write(*clean())]).json for write in (table, resaved))
    assert other["nox_g_kwh"] is not None and other["modes"] == plain["modes"]
