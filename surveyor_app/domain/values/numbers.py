"""Numbers as people write them, with or without a unit."""

import re
import unicodedata
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import Literal

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr

DecimalMark = Literal[".", ","]

_NUMBER = re.compile(
    r"([+-]?)\s*([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)([eE][+-]?[0-9]{1,2})?\s*(.*)", re.S
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LARGEST = 10**12


def split_number(text: str) -> tuple[str, str, str, str]:
    """Return the sign, the digits, the exponent and the text that follows them."""
    # Superscripts and fractions would otherwise be normalised into ordinary digits: 12² is not 122.
    guarded = re.sub(r"(?<=[0-9])(?=[²³¹¼-¾⅐-⅞])", "^", text.replace("º", "°"))
    plain = unicodedata.normalize("NFKC", guarded).strip().replace("\u2212", "-").replace("\u2013", "-")
    if not plain:
        raise UnreadableValue(tr("the value is blank."))
    match = _NUMBER.fullmatch(plain)
    if not match:
        raise UnreadableValue(tr('"{text}" is not a number.', text=text))
    sign, grouped_digits, exponent, rest = match.groups(default="")
    digits = re.sub("[ '’]", "", grouped_digits)
    return sign, digits, exponent, rest


def could_be_thousands(digits: str) -> bool:
    """Return whether the one mark in these digits could separate thousands, as in 1,234."""
    return bool(_THOUSANDS.fullmatch(digits))


def decimal_mark_of(digits: str) -> DecimalMark | None:
    """Return the decimal mark that the writer of these digits must be using, or None if they do not show it."""
    marks = re.findall("[.,]", digits)
    if not marks or could_be_thousands(digits):
        return None
    last_mark = marks[-1]
    if marks.count(last_mark) == 1:
        return "." if last_mark == "." else ","
    # A mark that is repeated separates thousands, so the other mark is the decimal one.
    return "," if last_mark == "." else "."


@lru_cache(maxsize=8192)
def parse_number(text: str, unit: str = "", decimal_mark: DecimalMark | None = None) -> Decimal:
    """Return the value in `unit`. `decimal_mark` is used only where there is doubt, as in 1,234 and 1.234.

    >>> parse_number("1,5"), parse_number("1 234.5"), parse_number("12.0°", "deg BTDC"), parse_number("2 bar", "kPa")
    (Decimal('1.5'), Decimal('1234.5'), Decimal('12.0'), Decimal('200'))
    """
    sign, digits, exponent, written_unit = split_number(text)
    whole, fraction = _whole_and_fraction(text, digits, decimal_mark)
    value = Decimal(f"{sign}{whole}.{fraction}{exponent}")
    if abs(value) >= _LARGEST:
        raise UnreadableValue(tr('"{text}" is too large.', text=text))
    if not written_unit:
        return value
    converted = units.convert(value, written_unit, unit)
    if converted is None:
        wanted = tr("a number in {unit}", unit=unit) if unit else tr("a number")
        raise UnreadableValue(tr('"{text}" is not {wanted}.', text=text, wanted=wanted))
    return converted


def _whole_and_fraction(text: str, digits: str, decimal_mark: DecimalMark | None) -> tuple[str, str]:
    """Return the digits before and after the decimal mark, without thousands marks. `text` is for the messages."""
    mark = decimal_mark_of(digits) or decimal_mark
    if mark is None and "," in digits:
        raise UnreadableValue(
            tr(
                '"{text}" can be read in two ways; write {whole} or {fraction}.',
                text=text,
                whole=digits.replace(",", ""),
                fraction=digits.replace(",", "."),
            )
        )
    whole, _, fraction = digits.partition(mark or ".")
    whole_is_valid = re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([.,][0-9]{3})+", whole)
    fraction_is_valid = re.fullmatch("[0-9]{0,20}", fraction)
    if not whole_is_valid or not fraction_is_valid:
        raise UnreadableValue(tr('"{text}" is not a number.', text=text))
    return re.sub("[.,]", "", whole) or "0", fraction


def one_decimal(value: float | Decimal) -> Decimal:
    """Return the value rounded half up to one decimal, as a certificate shows it (3.1.1).

    >>> one_decimal(9.25), one_decimal(9.649)
    (Decimal('9.3'), Decimal('9.6'))
    """
    tenths = (Decimal(str(value)) * 10).to_integral_value(ROUND_HALF_UP)
    # Adding 0.0 makes sure that the result shows one decimal place.
    return tenths.scaleb(-1) + Decimal("0.0")
