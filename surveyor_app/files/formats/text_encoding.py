"""Bytes to text, whichever program saved them."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "gb18030", "cp950", "cp932", "cp949", "cp1251", "cp1253", "cp1250", "cp1254")
_SIGNS = "°±µ–—‘’“”„…²³×·º№\xa0"
_EVERYDAY = {
    "gb18030": {*range(0xA1, 0xA4), *range(0xB0, 0xD8)},
    "cp950": set(range(0xA1, 0xC7)),
    "cp932": set(range(0x81, 0x99)),
    "cp949": {0xA1, *range(0xB0, 0xC9)},
}
"""The first bytes of the characters in daily use."""


def decode(source: Source, encoding: str | None = None, expected: Iterable[str] = ()) -> str:
    """`expected` are words that the text is likely to hold; they tell one code page from another."""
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
    return _declared(source.data) or encoding or _code_page(source, expected)


def _declared(data: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if marked or head.count(0) < len(head) / 5:
        return marked
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _code_page(source: Source, expected: Iterable[str]) -> str:
    lenient = source.data.decode("utf-8", "replace")
    faults = lenient.count("\ufffd") - source.data.count("\ufffd".encode())
    if not faults:
        return "utf-8"
    if len(re.findall("[^\0-\x7f\ufffd]", lenient)) >= 3 * faults:
        line = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        raise InputError(
            source.name, tr("the text is UTF-8, but a character here is damaged."), tr("line {line}", line=line)
        )
    readings = {}
    for name in _CODE_PAGES:
        with suppress(UnicodeError):
            readings[name] = source.data.decode(name)[:200_000]
    telling = [word for word in expected if not word.isascii() and len(word) > 1]
    merits = {name: (sum(word in text for word in telling), _likeness(name, text)) for name, text in readings.items()}
    best = [name for name, merit in merits.items() if merit == max(merits.values())]
    if len(best) < 2 or best[0] in ("cp1252", "gb18030"):
        return best[0] if best else "utf-8"
    from charset_normalizer import from_bytes

    guess = from_bytes(source.data, cp_isolation=best).best()
    return guess.encoding if guess else best[0]


def _likeness(name: str, text: str) -> float:
    """The share of its words outside ASCII that look like words of this code page's languages."""
    words = [word for word in re.findall(r"[A-Za-z\x80-\U0010ffff]+", text) if not word.isascii()][:2000]
    return round(sum(_is_wordlike(name, word.strip(_SIGNS)) for word in words) / max(len(words), 1), 1)


def _is_wordlike(name: str, word: str) -> bool:
    foreign = [letter for letter in word if not letter.isascii() and letter not in _SIGNS]
    if name in _EVERYDAY:
        # A letter of a Western word, read together with its neighbour, also makes a character.
        stray = len(foreign) == 1 and len(word) > 2
        codes = [letter.encode(name, "replace") for letter in foreign]
        return not stray and all(
            len(code) == 2 and code[0] in _EVERYDAY[name] and (code[1] > 0xA0 or name in ("cp950", "cp932"))
            for code in codes
        )
    if not foreign:
        return True
    cased = word.isalpha() and (word.islower() or word.isupper() or word.istitle())
    own_alphabet = len(foreign) == len(word)
    return cased and (own_alphabet if name in ("cp1251", "cp1253") else len(word) < 2 or not own_alphabet)
