"""Compares identification marks as text, and recognises words that stand for a blank."""

import difflib
import re
import unicodedata
from functools import lru_cache

_INVISIBLE = "\u200b\u2060\ufeff"
_SURROUNDING_PUNCTUATION = " \t\r\n.,;:!*#_-()[]<>\"'。"
_NO_APPROVAL = re.compile(
    r"(?is)no?|n[/.]?a|nil|false|tb[acd]|x+|0|\?+|unknown|无|無|否"
    r"|(none|not|no approval|pending|awaiting|requested|applied for|to be|to follow|refused|rejected)\b.*"
    r"|.*\b(pending|awaited|outstanding|applied for|to follow|refused|rejected|unsigned)\W*|[待未].*"
)
_PLACEHOLDER = re.compile(
    r"(?i)n[/.]?a|n/?k|no(ne|thing)?|nil|null|nan|false|tb[acd]|x+|0|unknown|pending|later|not?applicable"
    r"|notavailable|noreason|tofollow|无|無|否|待定|不适用|不適用"
)
_LOOK_ALIKES = str.maketrans("oqilsbzgаеорсхкмнтв", "00115826ae0pcxkmht8")


@lru_cache(maxsize=65536)
def normalise(mark: str) -> str:
    """Drop letter case, spaces, character width and the kind of dash, and nothing else.

    >>> normalise("ＥＸ – 2615") == normalise("ex-2615")
    True
    >>> normalise("042") == normalise("42"), normalise("A²") == normalise("A2")
    (False, False)
    """
    folded = "".join(map(_fold_character, mark))
    return unicodedata.normalize("NFC", folded).lower()


def _fold_character(character: str) -> str:
    if unicodedata.decomposition(character).startswith(("<wide>", "<narrow>")):
        character = unicodedata.normalize("NFKC", character)
    if character.isspace() or character in _INVISIBLE:
        return ""
    is_dash = character == "\u2212" or unicodedata.category(character) == "Pd"
    if is_dash:
        return "-"
    return character


@lru_cache(maxsize=8192)
def is_blank(text: str) -> bool:
    """Return whether the text is empty, or is the dash that people write for "nothing"."""
    return not normalise(text).strip("-")


@lru_cache(maxsize=4096)
def nearest(text: str, *candidates: str) -> str | None:
    """Return the candidate of which `text` is probably a mistyped form, or None.

    >>> nearest("42", "042"), nearest("CAC-5I", "CAC-51"), nearest("NN-9000", "EX-2611")
    ('042', 'CAC-51', None)
    """
    # In reverse, so that the first candidate wins if two have the same outline.
    by_outline = {_outline(candidate): candidate for candidate in reversed(candidates)}
    close = difflib.get_close_matches(_outline(text[:200]), by_outline, n=1, cutoff=0.8)
    if not close:
        return None
    return by_outline[close[0]]


def _outline(text: str) -> str:
    """Return only the letters and digits, with look-alike characters made the same and without leading zeros."""
    letters_and_digits = re.sub(r"[\W_]", "", normalise(text))
    return letters_and_digits.translate(_LOOK_ALIKES).lstrip("0")


@lru_cache(maxsize=4096)
def is_reference(text: str) -> bool:
    """Return whether the text names an approval, a group or a signer, and does not only say that there is none.

    >>> is_reference("No. 12/2025"), is_reference("N/A"), is_reference("Pending with the flag"), is_reference(" - ")
    (True, False, False, False)
    """
    plain = unicodedata.normalize("NFKC", text).strip(_SURROUNDING_PUNCTUATION)
    return not is_placeholder(text) and not _NO_APPROVAL.fullmatch(plain)


@lru_cache(maxsize=4096)
def is_placeholder(text: str) -> bool:
    """Return whether the text is blank, or is only a word that people write in place of nothing.

    >>> is_placeholder("(n/a)"), is_placeholder("?"), is_placeholder("Not accessible")
    (True, True, False)
    """
    plain = normalise(text).strip(_SURROUNDING_PUNCTUATION)
    if not any(character.isalnum() for character in plain):
        return True
    return bool(_PLACEHOLDER.fullmatch(plain))
