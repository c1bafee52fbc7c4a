"""The readings of a measurement. They are kept as written, so that a mistake is shown and never lost."""

from decimal import Decimal

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import range_text, tr
from surveyor_app.domain.values.numbers import parse_number


class Quantity(Model):
    """A quantity that can be read in a mode, with the values that it can have."""

    key: str
    label: str
    symbol: str
    unit: str
    family: str
    basis: str = ""
    low: Decimal = Decimal(0)
    high: Decimal = Decimal(10**8)
    positive: bool = False
    ask_unit: tuple[str, ...] = ()
    recorded: bool = False
    """Whether it is only kept for the record, and used by no formula."""

    @property
    def slow(self) -> bool:
        """Return whether it changes so slowly that a log need not have it every second."""
        return self.unit in ("°C", "g/kg") or self.family in ("barometer", "humidity", "efficiency", "aux power")

    def parse(self, text: str) -> Decimal:
        """Return the number in this quantity's unit. Raises UnreadableValue if it is not a possible value."""
        value = parse_number(text, self.unit)
        if self.positive and value < Decimal("1e-6"):
            cause = tr("it must be more than zero")
        elif self.low == 0 and value < 0:
            cause = tr("it cannot be negative")
        elif not self.low <= value <= self.high:
            cause = tr("it must be {range}", range=range_text(self.low, self.high, self.unit))
        else:
            return value
        raise UnreadableValue(tr("{value} {unit} is impossible; {cause}.", value=value, unit=self.unit, cause=cause))


QUANTITIES = {key: Quantity(key=key, **fields) for key, fields in load_data("quantities").items()}


class ModeReadings(Model):
    """The readings of one mode, as written."""

    mode: int
    cells: dict[str, str] = {}  # noqa: RUF012 - pydantic copies a default
    """The text of each quantity. A blank cell is absent."""
    row: int | None = None


def quantity_of(channel: str) -> str:
    """Return the quantity that a log's channel belongs to. NO and NO2 are parts of NOx.

    >>> quantity_of("no2_dry_ppm"), quantity_of("power_kw")
    ('nox_dry_ppm', 'power_kw')
    """
    return channel.replace("no2_", "nox_").replace("no_", "nox_")
