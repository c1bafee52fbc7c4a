"""The checklist, and what was found, in words."""

from decimal import Decimal

from surveyor_app.domain.checklist.check_result import BandCheck, Observed
from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.values.language import format_number, range_text, tr
from surveyor_app.presentation.technical_file.file_text import value_text


def item_reference(result: ItemResult) -> str:
    """Return the clause of the method by which an item is checked, or else the clause of its parameter."""
    if not result.method:
        return PARAMETERS[result.item.parameter].clause
    if result.method.clause.startswith("1."):
        return tr("appendix VII {method}", method=result.method.clause)
    return result.method.clause


def band_text(band: BandCheck, unit: str) -> str:
    """Return the approved range at the load of a reading."""
    if not band.on_curve:
        return tr("off the curve")
    return range_text(_bound_text(band.low), _bound_text(band.high), unit)


def _bound_text(bound: Decimal | None) -> str | None:
    if bound is None:
        return None
    return format_number(bound)


def found_text(observed: Observed) -> str:
    """Return what was found. An operating value comes with its load, and with the rate or correction that is judged."""
    if observed.item is None or observed.value is None:
        return observed.observation.found
    value = value_text(observed.item, observed.value)
    band = observed.band
    if band is None:
        return value
    if hours := observed.observation.hours:
        return tr(
            "{used} in {hours} h at {load} %: {rate}",
            used=observed.observation.found,
            hours=hours,
            load=band.load,
            rate=value_text(observed.item, format_number(band.judged, 4)),
        )
    text = tr("{value} at {load} %", value=value, load=band.load)
    if band.correction:
        return tr("{text}, corrected {value}", text=text, value=format_number(band.judged, 4))
    return text
