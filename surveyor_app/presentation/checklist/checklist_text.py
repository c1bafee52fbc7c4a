"""The checklist, and what was found, in words."""

from surveyor_app.domain.checklist.check_result import BandCheck, Observed
from surveyor_app.domain.checklist.parameters import PARAMETERS, Method
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.values.language import format_number, range_text, tr
from surveyor_app.presentation.technical_file.file_text import value_text


def method_reference(method: Method) -> str:
    return tr("appendix VII {method}", method=method.clause) if method.clause.startswith("1.") else method.clause


def item_reference(result: ItemResult) -> str:
    return method_reference(result.method) if result.method else PARAMETERS[result.item.parameter].clause


def band_text(band: BandCheck, unit: str) -> str:
    """The band at this load, in words."""
    if band.low is None and band.high is None:
        return tr("off the curve")
    low, high = (None if edge is None else format_number(edge) for edge in (band.low, band.high))
    return range_text(low, high, unit)


def found_text(observed: Observed) -> str:
    if observed.item is None or observed.value is None:
        return observed.observation.found
    if (band := observed.band) is None:
        return value_text(observed.item, observed.value)
    text = tr("{value} at {load} %", value=value_text(observed.item, observed.value), load=band.load)
    if hours := observed.observation.hours:
        return tr(
            "{used} in {hours} h at {load} %: {rate}",
            used=observed.observation.found,
            hours=hours,
            load=band.load,
            rate=value_text(observed.item, format_number(band.judged, 4)),
        )
    return tr("{text}, corrected {value}", text=text, value=format_number(band.judged, 4)) if band.correction else text
