"""Turning bytes into text, whichever program saved them."""

import codecs
import re
from collections.abc import Iterable

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "gb18030", "cp950", "cp932", "cp949", "cp1251", "cp1253", "cp1250", "cp1254")
_SIGNS = "°±µ–—‘’“”„…²³×·º№\xa0"
_COMMON_LEAD_BYTES = {
    "gb18030": {*range(0xA1, 0xA4), *range(0xB0, 0xD8)},
    "cp950": set(range(0xA1, 0xC7)),
    "cp932": set(range(0x81, 0x99)),
    "cp949": {0xA1, *range(0xB0, 0xC9)},
}
"""For each East Asian code page, the first bytes of the characters that are in daily use."""


def decode(source: Source, encoding: str | None = None, expected: Iterable[str] = ()) -> str:
    """Return the text of a file. `expected` are words that it is likely to hold; they help to find the code page."""
    chosen = encoding_of(source, encoding, expected)
    try:
        text = source.data.decode(chosen)
    except LookupError:
        raise InputError(source.name, tr('there is no encoding "{name}".', name=chosen)) from None
    except UnicodeError:
        raise InputError(source.name, tr("this is not a text file in {name}, or it is damaged.", name=chosen)) from None
    if "\0" in text:
        raise InputError(source.name, tr("this is not a text file, or it is damaged."))
    return text.replace("\ufeff", "").rstrip("\x1a")


def encoding_of(source: Source, encoding: str | None = None, expected: Iterable[str] = ()) -> str:
    """Return the encoding that the bytes declare, or else the user's `encoding`, or else the best guess."""
    return _declared_encoding(source.data) or encoding or _guess_encoding(source, expected)


def _declared_encoding(data: bytes) -> str | None:
    """Return the encoding that a byte order mark shows, or UTF-16 if there are many zero bytes."""
    for mark, name in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if head.count(0) < len(head) / 5:
        return None
    if head[1::2].count(0) > head[::2].count(0):
        return "utf-16-le"
    return "utf-16-be"


def _guess_encoding(source: Source, expected: Iterable[str]) -> str:
    if _is_utf8(source):
        return "utf-8"
    best = _best_code_pages(source.data, expected)
    if not best:
        return "utf-8"
    if len(best) == 1 or best[0] in ("cp1252", "gb18030"):
        return best[0]
    from charset_normalizer import from_bytes

    guess = from_bytes(source.data, cp_isolation=best).best()
    if guess:
        return guess.encoding
    return best[0]


def _is_utf8(source: Source) -> bool:
    """Return whether the bytes are valid UTF-8. Raise if they are clearly UTF-8, but damaged."""
    text = source.data.decode("utf-8", "replace")
    damaged_count = text.count("\ufffd") - source.data.count("\ufffd".encode())
    if not damaged_count:
        return True
    valid_non_ascii_count = len(re.findall("[^\0-\x7f\ufffd]", text))
    if valid_non_ascii_count >= 3 * damaged_count:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        cause = tr("the text is UTF-8, but a character here is damaged.")
        raise InputError(source.name, cause, tr("line {line}", line=line))
    return False


def _best_code_pages(data: bytes, expected: Iterable[str]) -> list[str]:
    """Return the code pages that give the most expected words and, among those, the most plausible words."""
    useful_words = [word for word in expected if not word.isascii() and len(word) > 1]
    ratings = {}
    for code_page in _CODE_PAGES:
        try:
            text = data.decode(code_page)[:200_000]
        except UnicodeError:
            continue
        expected_count = sum(1 for word in useful_words if word in text)
        ratings[code_page] = (expected_count, _plausible_share(code_page, text))
    best_rating = max(ratings.values(), default=None)
    return [code_page for code_page, rating in ratings.items() if rating == best_rating]


def _plausible_share(code_page: str, text: str) -> float:
    """Return the share of the words outside ASCII that look like words of this code page's languages."""
    all_words = re.findall(r"[A-Za-z\x80-\U0010ffff]+", text)
    words = [word for word in all_words if not word.isascii()][:2000]
    plausible_count = sum(1 for word in words if _is_plausible(code_page, word.strip(_SIGNS)))
    return round(plausible_count / max(len(words), 1), 1)


def _is_plausible(code_page: str, word: str) -> bool:
    non_ascii = [letter for letter in word if not letter.isascii() and letter not in _SIGNS]
    if not non_ascii:
        return True
    if code_page in _COMMON_LEAD_BYTES:
        # An accented letter of a Western word, read together with its neighbour, also makes one character.
        if len(non_ascii) == 1 and len(word) > 2:
            return False
        return all(_is_common_character(code_page, letter) for letter in non_ascii)
    has_usual_case = word.islower() or word.isupper() or word.istitle()
    if not word.isalpha() or not has_usual_case:
        return False
    # A Cyrillic or Greek word has no ASCII letters. A word in the Latin alphabet nearly always has some.
    has_no_ascii = len(non_ascii) == len(word)
    if code_page in ("cp1251", "cp1253"):
        return has_no_ascii
    return len(word) < 2 or not has_no_ascii


def _is_common_character(code_page: str, character: str) -> bool:
    code = character.encode(code_page, "replace")
    if len(code) != 2 or code[0] not in _COMMON_LEAD_BYTES[code_page]:
        return False
    return code[1] > 0xA0 or code_page in ("cp950", "cp932")
