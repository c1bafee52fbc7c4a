"""What a column's heading says: the field, the unit, and dry or wet, gauge or absolute."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from surveyor_app.bundle import load_data
from surveyor_app.domain.values import units

NAMES: dict[str, dict[str, list[str]]] = load_data("headings")

_BASES = {
    "dry": r"\bdry\b|干基|乾基|\b干\b",
    "wet": r"\bwet\b|湿基|濕基|\b湿\b",
    "gauge": r"\b(gauge|gage)\b|表压",
    "absolute": r"\b(abs|absolute)\b|绝压",
}
_PRESSURE_SUFFIX = re.compile(r"(bar|[hkm]pa|psi)[ (]*([ag])\b\)?")
_SPELLED_OUT = {r"\bkg h\b": "kg/h", r"\bg kg\b": "g/kg", r"\bl h\b": "l/h"}


def comparison_key(heading: str) -> str:
    """Return a text in the form used to compare names: lower case, with only its letters and digits."""
    plain = unicodedata.normalize("NFKC", heading).lower()
    return re.sub(r"[\W_]", "", plain).replace("temperature", "temp")


@dataclass(frozen=True)
class Heading:
    """What a known heading says."""

    name: str
    """A key of the vocabulary's names."""
    unit: str = ""
    basis: str = ""
    """Dry, wet, gauge or absolute, if the heading says so."""


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The known headings of one kind of table: each name with its spellings."""

    names: Mapping[str, Sequence[str]]

    @cached_property
    def _by_spelling(self) -> dict[str, str]:
        by_spelling = {}
        for name, spellings in self.names.items():
            for spelling in spellings:
                by_spelling[comparison_key(spelling)] = name
        return by_spelling

    @property
    def words(self) -> list[str]:
        """All the spellings of all the names."""
        return list(chain.from_iterable(self.names.values()))

    def read(self, heading: str) -> Heading | None:
        """Return what a heading says, or None if it is not known."""
        if not heading or len(heading) > 120:
            return None
        plain = _normalised(heading)
        if found := self._name_and_unit(plain):
            return found
        basis = next((name for name, pattern in _BASES.items() if re.search(pattern, plain)), None)
        if basis:
            without_basis = re.sub(_BASES[basis], " ", plain)
            if found := self._name_and_unit(without_basis):
                return replace(found, basis=basis)
        return self._bilingual(heading)

    def _name_and_unit(self, text: str) -> Heading | None:
        """Read a name with an optional unit. The unit may come before or after the name, in brackets or not."""
        words = re.sub(r"[()\[\],:]|\s/\s|\bin\b(?=\s+\S)", " ", text).replace("%", " % ").split()
        name_first = [(words[:index], words[index:]) for index in range(len(words) - 1, 0, -1)]
        unit_first = [(after, before) for before, after in name_first]
        for name_words, unit_words in name_first + unit_first:
            name = self._by_spelling.get(comparison_key("".join(name_words)))
            unit = " ".join(unit_words)
            if name and units.is_unit(unit):
                return Heading(name, units.usual_spelling(unit))
        if name := self._by_spelling.get(comparison_key(text)):
            return Heading(name)
        return None

    def _bilingual(self, heading: str) -> Heading | None:
        """Read a heading in two scripts, such as "日期 Date", by either of its parts."""
        latin = re.sub(r"[\u2e80-\u9fff]+", " ", heading)
        if latin == heading or not re.search("[A-Za-z]", latin):
            return None
        east_asian = re.sub(r"[^\u2e80-\u9fff]", "", heading)
        return self.read(latin) or self.read(east_asian)


def _normalised(heading: str) -> str:
    """Return a heading in lower case, with its units and "gauge" or "abs" spelled in the usual way."""
    plain = unicodedata.normalize("NFKC", heading.replace("º", "°")).lower().replace("_", " ")
    for pattern, unit in _SPELLED_OUT.items():
        plain = re.sub(pattern, unit, plain)
    return _PRESSURE_SUFFIX.sub(_spell_pressure_basis, plain)


def _spell_pressure_basis(match: re.Match[str]) -> str:
    unit, letter = match.groups()
    if letter == "g":
        return f"{unit} gauge"
    return f"{unit} abs"


def unit_in(heading: str) -> str:
    """Return the unit of a heading whose name is not known. It is in brackets, or it is the last word."""
    plain = _PRESSURE_SUFFIX.sub(r"\1", heading.lower())
    candidates = re.findall(r"[(\[]([^)\]]*)", plain)
    words = re.split(r"[\s_]+", plain)
    if len(words) > 1 and _may_be_a_unit(words[-1]):
        candidates.append(words[-1])
    any_basis = "|".join(_BASES.values())
    for candidate in candidates:
        unit = re.sub(any_basis, "", candidate).strip(" ,")
        if units.is_unit(unit):
            return units.usual_spelling(unit)
    return ""


def _may_be_a_unit(word: str) -> bool:
    """Return whether a word outside brackets may be a unit. One letter is not, and a bare "in" is not inches."""
    return len(word) > 1 and word != "in"


def unit_hinted(hint: str) -> str:
    """Return the one unit that the words in a heading's brackets name, even if it cannot be converted."""
    plain = hint
    if _PRESSURE_SUFFIX.search(hint.lower()):
        plain = _PRESSURE_SUFFIX.sub(r"\1", hint.lower())
    plain = plain.strip("()[]（） ")
    if re.fullmatch(r"(?i)(deg(rees?)?\.?|°)?\s*(ca\s*)?[ab][tb]dc|\w+/\w+[23²³]", plain):
        return plain
    words = [word for word in plain.split() if word == "%" or _may_be_a_unit(word)]
    unit_words = [word for word in words if units.is_unit(word)]
    offers_alternatives = re.search(r"(?i)[,;]|\s/|\b(or|id|mark)\b", plain)
    if len(unit_words) == 1 and len(words) <= 3 and not offers_alternatives:
        return units.usual_spelling(unit_words[0])
    return ""
