"""Formulas that compare a load-dependent value with the technical file's curve.

They use decimals, so that a value exactly on the edge of its band is inside.
"""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from surveyor_app.domain.technical_file.items import Correction
from surveyor_app.domain.values.worked import Worked


def interpolate(points: Sequence[tuple[Decimal, Decimal | None]], at: Decimal) -> Decimal | None:
    """Interpolate linearly between points in rising order. Return None beyond the ends, or where a value is missing.

    >>> interpolate([(Decimal(50), Decimal("1.2")), (Decimal(75), Decimal("2.0"))], Decimal(60))
    Decimal('1.52')
    """
    for (x0, y0), (x1, y1) in pairwise(points):
        if x0 < at < x1 and y0 is not None and y1 is not None:
            return y0 + (y1 - y0) * (at - x0) / (x1 - x0)
    return dict(points).get(at)


def to_reference(
    correction: Correction, *, value: Decimal, air_c: Decimal, coolant_c: Decimal, unit: str
) -> tuple[Decimal, Worked]:
    """Return the value as it would be with air and coolant at 25 °C: the exact number, and its working.

    >>> maker = Correction(air="2.198e-3", coolant="-0.810e-3", offset=1)
    >>> round(to_reference(maker, value=Decimal(140), air_c=Decimal(42), coolant_c=Decimal(40), unit="bar")[0], 2)
    Decimal('143.56')
    """
    share = correction.air * (air_c - 25) + correction.coolant * (coolant_c - 25)
    corrected = value + share * (correction.offset + value)
    inputs = {
        "found": value,
        "F_air": correction.air,
        "t_air": air_c,
        "F_coolant": correction.coolant,
        "t_coolant": coolant_c,
        "offset": correction.offset,
    }
    return corrected, Worked(
        symbol="corrected",
        value=float(corrected),
        unit=unit,
        clause="6.2.2.7.2",
        expression="{found} + ({F_air} × ({t_air} − 25) + {F_coolant} × ({t_coolant} − 25)) × ({offset} + {found})",
        inputs={symbol: float(number) for symbol, number in inputs.items()},
    )


def mean_rate(*, used: Decimal, hours: Decimal, unit: str) -> tuple[Decimal, Worked]:
    """Return the mean use of reagent or water over a running time: the exact number, and its working.

    >>> mean_rate(used=Decimal(540), hours=Decimal(36), unit="l/h")[0]
    Decimal('15')
    """
    inputs = {"used": float(used), "hours": float(hours)}
    return used / hours, Worked(
        symbol="rate",
        value=float(used / hours),
        unit=unit,
        clause="2.3.6",
        expression="{used} / {hours}",
        inputs=inputs,
    )


def reduction(*, inlet_ppm: Decimal, outlet_ppm: Decimal) -> Decimal:
    """Return the share of the NOx that a catalyst takes out, in per cent.

    >>> reduction(inlet_ppm=Decimal(1000), outlet_ppm=Decimal(150))
    Decimal('85')
    """
    return 100 * (inlet_ppm - outlet_ppm) / inlet_ppm
