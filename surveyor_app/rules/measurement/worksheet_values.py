"""The numbers that were typed into an analyser worksheet."""

import re

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.numbers import parse_number


class WorksheetValues:
    """Reads a worksheet's fields as numbers, and raises InvalidField for a field that cannot be used."""

    def __init__(self, worksheet: Worksheet, gas: str) -> None:
        self._texts = worksheet.values
        self.clause = worksheet.about.clause
        self.gas = gas

    def __getitem__(self, key: str) -> float:
        return _parse_field(key, self._texts.get(key, ""))

    def above(self, key: str, least: float = 0) -> float:
        """Return the field's number, which must be more than `least`."""
        if self[key] <= least:
            raise InvalidField(key, tr("this must be more than {least}.", least=format_number(least)))
        return self[key]

    def number_list(self, key: str) -> list[float]:
        """Return the numbers of a field that holds several, with semicolons or spaces between them."""
        text = self._texts.get(key, "").strip(" ;")
        return [_parse_field(key, number) for number in re.split(r"\s*;\s*|,?\s+", text)]

    def calibration_points(self) -> list[tuple[float, float]]:
        """Return the nominal concentration of each gas, paired with the analyser's response."""
        nominal = self.number_list("nominal_list")
        read = self.number_list("read_list")
        if len(nominal) != len(read):
            raise InvalidField("read_list", tr("give one response for each gas."))
        within_scale = min(nominal) >= 0 and max(nominal) <= self.above("scale")
        if not within_scale or not any(nominal):
            raise InvalidField("nominal_list", tr("the gases must lie above zero and within the full scale."))
        return list(zip(nominal, read, strict=True))

    @property
    def scale_ppm(self) -> float:
        """Return the full scale in ppm, also for a gas that is read in per cent."""
        scale = self.above("scale")
        if GAS_UNITS[self.gas] == "%":
            return scale * 10000
        return scale


def _parse_field(key: str, text: str) -> float:
    try:
        return float(parse_number(text))
    except UnreadableValue as error:
        raise InvalidField(key, str(error)) from None
