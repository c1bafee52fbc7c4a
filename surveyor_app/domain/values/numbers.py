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
    """Sign, digits, exponent and whatever follows."""
    # Superscripts and fractions would otherwise be normalised into ordinary digits: 12² is not 122.
    guarded = re.sub(r"(?<=[0-9])(?=[²³¹¼-¾⅐-⅞])", "^", text.replace("º", "°"))
    plain = unicodedata.normalize("NFKC", guarded).strip().replace("\u2212", "-").replace("\u2013", "-")
    if not (match := _NUMBER.fullmatch(plain)):
        raise UnreadableValue(tr('"{text}" is not a number.', text=text) if plain else tr("the value is blank."))
    return match[1], re.sub("[ '’]", "", match[2]), match[3] or "", match[4]


def could_be_thousands(digits: str) -> bool:
    return bool(_THOUSANDS.fullmatch(digits))


def decimal_mark_of(digits: str) -> DecimalMark | None:
    """The decimal mark that these digits prove their writer to use, if they prove one."""
    marks = re.findall("[.,]", digits)
    if not marks or could_be_thousands(digits):
        return None
    repeated = marks.count(marks[-1]) > 1
    return "." if (marks[-1] == ".") != repeated else ","


@lru_cache(maxsize=8192)
def parse_number(text: str, unit: str = "", decimal_mark: DecimalMark | None = None) -> Decimal:
    """The value in `unit`. `decimal_mark` settles only what is in doubt: 1,234 and 1.234.

    >>> parse_number("1,5"), parse_number("1 234.5"), parse_number("12.0°", "deg BTDC"), parse_number("2 bar", "kPa")
    (Decimal('1.5'), Decimal('1234.5'), Decimal('12.0'), Decimal('200'))
    """
    sign, digits, exponent, rest = split_number(text)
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
    if not re.fullmatch(r"[0-9]*|[1-9][0-9]{0,2}([.,][0-9]{3})+", whole) or not re.fullmatch("[0-9]{0,20}", fraction):
        raise UnreadableValue(tr('"{text}" is not a number.', text=text))
    value = Decimal(f"{sign}{re.sub('[.,]', '', whole) or 0}.{fraction}{exponent}")
    if abs(value) >= _LARGEST:
        raise UnreadableValue(tr('"{text}" is too large.', text=text))
    if not rest:
        return value
    if (converted := units.convert(value, rest, unit)) is None:
        wanted = tr("a number in {unit}", unit=unit) if unit else tr("a number")
        raise UnreadableValue(tr('"{text}" is not {wanted}.', text=text, wanted=wanted))
    return converted


def one_decimal(value: float | Decimal) -> Decimal:
    """Rounded half up, as a certificate shows it (3.1.1).

    >>> one_decimal(9.25), one_decimal(9.649)
    (Decimal('9.3'), Decimal('9.6'))
    """
    return (Decimal(str(value)) * 10).to_integral_value(ROUND_HALF_UP).scaleb(-1) + Decimal("0.0")
