"""Bytes to text, whichever program saved them."""

import codecs
from collections.abc import Iterable

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.language import tr
from surveyor_app.files.source import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "gb18030", "cp950", "cp932", "cp949", "cp1251", "cp1253", "cp1250", "cp1254")


def decode(source: Source, encoding: str | None = None, expected: Iterable[str] = ()) -> str:
    """`expected` are words that the text is likely to hold; they tell one code page from another."""
    chosen = _declared(source.data) or encoding or _code_page(source.data, expected)
    try:
        text = source.data.decode(chosen)
    except LookupError:
        raise InputError(source.name, tr('there is no encoding "{name}".', name=chosen)) from None
    except UnicodeError:
        raise InputError(source.name, tr("this is not a text file in {name}, or it is damaged.", name=chosen)) from None
    if "\0" in text:
        raise InputError(source.name, tr("this is not a text file, or it is damaged."))
    return text.replace("\ufeff", "").rstrip("\x1a")


def _declared(data: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if marked or head.count(0) < len(head) / 5:
        return marked
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _code_page(data: bytes, expected: Iterable[str]) -> str:
    readings = {}
    for name in ("utf-8", *_CODE_PAGES):
        try:
            readings[name] = data.decode(name)
        except UnicodeError:
            continue
        if name == "utf-8":
            return name
    telling = [word for word in expected if not word.isascii() and len(word) > 1]
    hits = {name: sum(word in text for word in telling) for name, text in readings.items()}
    if any(hits.values()):
        return max(hits, key=lambda name: hits[name])
    # Western text has its accents and degree signs singly; other scripts come in runs of high bytes.
    high = bytes(b if b > 127 else 32 for b in data[:100_000]).split()
    if "cp1252" in readings and sum(map(len, high)) < 1.5 * len(high):
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(data, cp_isolation=list(readings)).best() if readings else None
    return guess.encoding if guess else next(iter(readings), "utf-8")
