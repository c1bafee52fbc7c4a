from datetime import date
from decimal import Decimal

import pytest
from pydantic import ValidationError

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.values.cylinders import parse_cylinders
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.marks import normalise
from surveyor_app.domain.values.numbers import parse_number

SIX = tuple("123456")


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,5", "", "1.5"),
        ("−3", "", "-3"),
        ("１２．５", "", "12.5"),
        ("1.234,5", "", "1234.5"),
        ("1013 hPa", "kPa", "101.3"),
    ],
)
def test_numbers(text, unit, value):
    assert parse_number(text, unit) == Decimal(value)


@pytest.mark.parametrize("text", ["", "nan", "inf", "1,234", "12²", "1.2.3", "12-13", "<5", "12 kg"])
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(UnreadableValue):
        parse_number(text, "mm")


@pytest.mark.parametrize("text", ["2026-01-27", "27 Jan 2026", "Jan 27th, 2026", "27.01.2026", "2026年1月27日"])
def test_dates(text):
    assert parse_date(text) == date(2026, 1, 27)


@pytest.mark.parametrize("text", ["03/04/2026", "2026-02-30", "soon", ""])
def test_a_date_in_doubt_is_refused(text):
    with pytest.raises(UnreadableValue):
        parse_date(text)


@pytest.mark.parametrize(
    ("text", "named"), [("3", "3"), ("1, 2, 5", "125"), ("1-3", "123"), ("ALL", "123456"), ("No.4", "4")]
)
def test_cylinders(text, named):
    assert parse_cylinders(text, SIX) == tuple(named)


@pytest.mark.parametrize("text", ["7", "0", "3-1", "", "1-9", "aft"])
def test_cylinders_that_do_not_exist(text):
    with pytest.raises(UnreadableValue):
        parse_cylinders(text, SIX)


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [("ex – 2611", "EX-2611", True), ("042", "42", False), ("O1", "01", False), ("EX2611", "EX-2611", False)],
)
def test_marks(a, b, same):
    assert (normalise(a) == normalise(b)) is same


def test_imo_check_digit():
    assert Ship(name="A", imo_number="IMO 9074729").imo_number == "9074729"  # 63 + 0 + 35 + 16 + 21 + 4 = 139
    with pytest.raises(ValidationError, match="check digit"):
        Ship(name="A", imo_number="9074728")
