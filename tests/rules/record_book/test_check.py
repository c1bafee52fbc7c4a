from datetime import date

import pytest

from surveyor_app.presentation.findings.finding_text import message_of
from tests.support import brief, check, entry, seen


@pytest.mark.parametrize(("value", "inside"), [("10.99", False), ("11", True), ("13.00", True), ("13.001", False)])
def test_both_ends_of_a_range_are_inside(value, inside):
    result = check([entry("2026-01-05", "timing", "1", "12", value)])
    assert brief(result.findings) == ([] if inside else [("setting-out-of-range", "deviation")])


@pytest.mark.parametrize(("day", "expected"), [("2025-05-31", [("unapproved-component", "open")]), ("2025-06-01", [])])
def test_an_amendment_counts_from_its_day(day, expected):
    assert brief(check([entry(day, "nozzle", "2", "EX-2611", "EX-2615")]).findings) == expected


def test_a_deviation_put_right_has_both_dates():
    book = [entry("2026-01-05", "timing", "4", "12", "14"), entry("2026-02-01", "timing", "4", "14", "12")]
    (finding,) = check(book).findings
    assert (finding.severity, finding.since, finding.until) == ("open", date(2026, 1, 5), date(2026, 2, 1))
    assert "was 14" in message_of(finding)
    assert brief(check(book, since=date(2026, 2, 1)).findings) == []


def test_a_near_miss_stays_a_deviation():
    (finding,) = check([entry("2026-01-05", "pump", "1", "0417", "417")]).findings
    assert (finding.severity, finding.suggestion) == ("deviation", "0417")


def test_finding_what_the_book_says_adds_nothing():
    book = [entry("2026-01-05", "nozzle", "3", "EX-2611", "NN-9000")]
    assert brief(check(book, [seen("nozzle", "3", "nn-9000")]).findings) == [("unapproved-component", "deviation")]


@pytest.mark.parametrize(
    ("load", "value", "rules"),
    [
        ("60", "1.52", []),
        ("60", "1.51", ["operating-value-out-of-range"]),
        ("24", "0.5", ["load-outside-curve"]),
        ("", "1", ["unreadable-entry"]),
    ],
)
def test_the_band_is_interpolated_and_never_extrapolated(load, value, rules):
    """1.2 at 50 % and 2.0 at 75 % give 1.52 at 60 %."""
    assert [f.rule for f in check(found=[seen("boost", "", value, load_percent=load)]).findings] == rules


def test_a_blank_does_not_end_a_deviation():
    book = [entry("2026-01-05", "nozzle", "3", "EX-2611", "NN-9000"), entry("2026-02-05", "nozzle", "3", "", "")]
    assert check(book, [seen("nozzle", "3", "-")]).verdict == "non-compliant"
