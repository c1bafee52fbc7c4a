"""What the columns, or the tags, of a log are."""

import re
from collections.abc import Sequence
from dataclasses import replace

from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.files.tables.heading_words import NAMES, Heading, Vocabulary
from surveyor_app.files.tables.table_kinds import READINGS, Layout, Meaning, ReadingsLayout

_OWN = Vocabulary(NAMES["log"])
_OXIDES = {f"{gas.lower()}_{basis}_ppm": f"{gas}, {basis}" for gas in ("NO", "NO2") for basis in ("dry", "wet")}
_OXIDE = re.compile(r"(?i)^\W*no([2₂]?)(?![a-z0-9.])")
ENGINE_PREFIX = re.compile(r"(?i)^(m/?e|a/?e|d/?g|main engine)[ _]?\d?[ _]+")
FRAME = ("time", "date", "tag", "value", "unit")
"""The columns that are no channel."""


class _LogLayout(ReadingsLayout):
    def heading(self, text: str) -> Heading | None:
        own = _OWN.read(text) or _OWN.read(re.sub(r"[(\[].*", "", text))
        found = own or super().heading(self._as_readings(text))
        # In a ship's log "aux power" may be the generators' load, which would lower the result.
        doubtful = () if "aux_power_kw" in text.lower() else ("aux power", "aux_power_kw")
        return None if found and found.name in ("mode", *doubtful) else found

    def _as_readings(self, text: str) -> str:
        """A log's "load" is the power only where its unit says so."""
        text = ENGINE_PREFIX.sub("", text)
        return re.sub(r"(?i)^(engine[ _])?load(?=.*(kW|MW|kilowatt))", "power", _OXIDE.sub("nox", text))

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        if (heading := self.heading(text)) is None or heading.name in FRAME:
            return [Meaning(heading.name)] if heading else []
        found = super().meanings(text, cell_units)
        if oxide := _OXIDE.match(ENGINE_PREFIX.sub("", text)):
            return [replace(each, field=each.field.replace("nox", "no2" if oxide[1] else "no")) for each in found]
        return found


LOG: Layout = _LogLayout(
    "log",
    {**{key: key for key in FRAME}, **{key: each.label for key, each in QUANTITIES.items()}, **_OXIDES},
    ("time",),
    READINGS.vocabulary,
    fewest_rows=300,
)


def unit_of(key: str) -> str:
    return QUANTITIES[key].unit if key in QUANTITIES else "ppm"


def tag_heading(tag: str, unit: str) -> str:
    """A tag is often a path, such as ship/Engine1/boost_pressure."""
    name = tag if LOG.heading(tag) else re.split(r"[/\\.:](?![hs]\b)", tag)[-1]
    return f"{name} [{unit}]" if unit else name
