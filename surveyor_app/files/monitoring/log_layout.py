"""Recognising the columns, or the tags, of a log."""

import re
from collections.abc import Sequence
from dataclasses import replace

from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.files.tables.heading_words import NAMES, Heading, Vocabulary
from surveyor_app.files.tables.table_kinds import READINGS, Layout, Meaning, ReadingsLayout

_LOG_VOCABULARY = Vocabulary(NAMES["log"])
_OXIDE_LABELS = {
    "no_dry_ppm": "NO, dry",
    "no_wet_ppm": "NO, wet",
    "no2_dry_ppm": "NO2, dry",
    "no2_wet_ppm": "NO2, wet",
}
_OXIDE = re.compile(r"(?i)^\W*no([2₂]?)(?![a-z0-9.])")
ENGINE_PREFIX = re.compile(r"(?i)^(m/?e|a/?e|d/?g|main engine)[ _]?\d?[ _]+")
NON_CHANNEL_FIELDS = ("time", "date", "tag", "value", "unit")


class _LogLayout(ReadingsLayout):
    def heading(self, text: str) -> Heading | None:
        without_brackets = re.sub(r"[(\[].*", "", text)
        heading = _LOG_VOCABULARY.read(text) or _LOG_VOCABULARY.read(without_brackets)
        if heading is None:
            heading = super().heading(_as_heading_of_readings(text))
        if heading is None or heading.name == "mode":
            return None
        # In a ship's log "aux power" may be the generators' load, which would lower the result.
        if heading.name in ("aux power", "aux_power_kw") and "aux_power_kw" not in text.lower():
            return None
        return heading

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        heading = self.heading(text)
        if heading is None:
            return []
        if heading.name in NON_CHANNEL_FIELDS:
            return [Meaning(heading.name)]
        meanings = super().meanings(text, cell_units)
        oxide = _OXIDE.match(ENGINE_PREFIX.sub("", text))
        if oxide is None:
            return meanings
        gas = "no2" if oxide[1] else "no"
        return [replace(meaning, field=meaning.field.replace("nox", gas)) for meaning in meanings]


def _as_heading_of_readings(text: str) -> str:
    """Rewrite a log's heading as a table of readings would have it. NO and NO2 are read like NOx."""
    text = ENGINE_PREFIX.sub("", text)
    text = _OXIDE.sub("nox", text)
    # A log's "load" is the power only if its unit says so.
    return re.sub(r"(?i)^(engine[ _])?load(?=.*(kW|MW|kilowatt))", "power", text)


LOG: Layout = _LogLayout(
    "log",
    {
        **{field: field for field in NON_CHANNEL_FIELDS},
        **{key: quantity.label for key, quantity in QUANTITIES.items()},
        **_OXIDE_LABELS,
    },
    ("time",),
    READINGS.vocabulary,
    fewest_rows=300,
)


def unit_of(key: str) -> str:
    """Return the unit in which a channel is kept. The only channels that are not quantities are NO and NO2."""
    if key in QUANTITIES:
        return QUANTITIES[key].unit
    return "ppm"


def tag_heading(tag: str, unit: str) -> str:
    """Return a tag as a heading. A tag is often a path, such as ship/Engine1/boost_pressure; its last part is used."""
    name = tag
    if not LOG.heading(tag):
        name = re.split(r"[/\\.:](?![hs]\b)", tag)[-1]
    if unit:
        return f"{name} [{unit}]"
    return name
