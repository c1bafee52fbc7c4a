"""What a column's heading says: the field, the unit, and dry or wet, gauge or absolute."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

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


def squeeze(heading: str) -> str:
    plain = unicodedata.normalize("NFKC", heading).lower()
    return re.sub(r"[\W_]", "", plain).replace("temperature", "temp")


@dataclass(frozen=True)
class Heading:
    name: str
    """A key of the layout's names."""
    unit: str = ""
    basis: str = ""


@dataclass(frozen=True, eq=False)
class Vocabulary:
    names: Mapping[str, Sequence[str]]

    @cached_property
    def _by_spelling(self) -> dict[str, str]:
        return {squeeze(spelling): name for name, spellings in self.names.items() for spelling in spellings}

    @property
    def words(self) -> list[str]:
        return [spelling for spellings in self.names.values() for spelling in spellings]

    def read(self, heading: str) -> Heading | None:
        if not heading or len(heading) > 120:
            return None
        plain = unicodedata.normalize("NFKC", heading.replace("º", "°")).lower().replace("_", " ")
        for spelled, unit in _SPELLED_OUT.items():
            plain = re.sub(spelled, unit, plain)
        plain = _PRESSURE_SUFFIX.sub(lambda m: f"{m[1]} {'gauge' if m[2] == 'g' else 'abs'}", plain)
        basis = next((name for name, words in _BASES.items() if re.search(words, plain)), "")
        for text, its_basis in ((plain, ""), (re.sub(_BASES.get(basis, "$^"), " ", plain), basis)):
            if found := self._name_and_unit(text):
                return Heading(*found, its_basis)
        return self._bilingual(heading)

    def _name_and_unit(self, text: str) -> tuple[str, str] | None:
        """The unit may stand before or after the name, in brackets or not."""
        words = re.sub(r"[()\[\],:]|\s/\s|\bin\b(?=\s+\S)", " ", text).replace("%", " % ").split()
        splits = [(words[:i], words[i:]) for i in range(len(words) - 1, 0, -1)]
        splits += [(name, unit) for unit, name in splits]
        for name, unit in splits:
            if (known := self._by_spelling.get(squeeze("".join(name)))) and units.is_unit(" ".join(unit)):
                return known, units.usual_spelling(" ".join(unit))
        known = self._by_spelling.get(squeeze(text))
        return (known, "") if known else None

    def _bilingual(self, heading: str) -> Heading | None:
        """Such as "日期 Date"."""
        latin = re.sub(r"[\u2e80-\u9fff]+", " ", heading)
        if latin == heading or not re.search("[A-Za-z]", latin):
            return None
        return self.read(latin) or self.read(re.sub(r"[^\u2e80-\u9fff]", "", heading))


def unit_in(heading: str) -> str:
    """Of a heading whose name is not known: in brackets, or its last word. A bare "in" is not inches."""
    plain = _PRESSURE_SUFFIX.sub(r"\1", heading.lower())
    found = (
        *re.findall(r"[(\[]([^)\]]*)", plain),
        *(word for word in re.split(r"[\s_]+", plain)[1:][-1:] if len(word) > 1 and word != "in"),
    )
    bare = (re.sub("|".join(_BASES.values()), "", each).strip(" ,") for each in found)
    return next((units.usual_spelling(each) for each in bare if units.is_unit(each)), "")


def unit_hinted(hint: str) -> str:
    """The one unit that the words in a heading's brackets name, even if it is not one that can be converted."""
    plain = _PRESSURE_SUFFIX.sub(r"\1", hint.lower()) if _PRESSURE_SUFFIX.search(hint.lower()) else hint
    plain = plain.strip("()[]（） ")
    if re.fullmatch(r"(?i)(deg(rees?)?\.?|°)?\s*(ca\s*)?[ab][tb]dc|\w+/\w+[23²³]", plain):
        return plain
    named = [word for word in plain.split() if word == "%" or (len(word) > 1 and word != "in")]
    found = [word for word in named if units.is_unit(word)]
    alone = len(found) == 1 and len(named) <= 3 and not re.search(r"(?i)[,;]|\s/|\b(or|id|mark)\b", plain)
    return units.usual_spelling(found[0]) if alone else ""
