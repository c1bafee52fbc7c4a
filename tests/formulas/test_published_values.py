from decimal import Decimal

import pytest

from surveyor_app.domain.technical_file.items import Correction
from surveyor_app.formulas import emission, humidity, limit, operating_band


def test_humidity_of_40_cfr_1065_645():
    saturation = humidity.saturation_pressure(temperature_c=20).value
    assert saturation == pytest.approx(2.3371, abs=3e-4)
    h_a = humidity.intake_humidity(saturation_kpa=saturation, relative_pct=50.77, barometer_kpa=99.980)
    assert h_a.value == pytest.approx(7.470, abs=2e-3)


def test_weighting_of_40_cfr_1065_650():
    weighted = emission.weighted("NOx", {1: (2.25842, 4.5383, 0.85), 2: (0.063443, 0, 0.15)})
    assert weighted.value == pytest.approx(0.5001, abs=5e-5)


def test_peak_pressure_of_a_two_stroke_performance_sheet():
    maker = Correction(air="2.198e-3", coolant="-0.810e-3", offset=1)
    conditions = {"air_c": Decimal(42), "coolant_c": Decimal(40)}
    corrected, _ = operating_band.to_reference(maker, value=Decimal(140), unit="bar", **conditions)
    assert round(corrected, 2) == Decimal("143.56")


@pytest.mark.parametrize(
    ("tier", "speed", "expected"),
    [
        ("I", 129.9, 17.0),
        ("I", 1000, 11.30),  # 45 / 3.981
        ("I", 2000, 9.8),
        ("II", 100, 14.4),
        ("II", 720, 9.689),
        ("II", 2000, 7.7),
        ("III", 100, 3.4),
        ("III", 1000, 2.261),  # 9 / 3.981
        ("III", 2500, 2.0),
    ],
)
def test_regulation_13(tier, speed, expected):
    assert limit.nox_limit(tier, speed_rpm=speed).value == pytest.approx(expected, rel=4e-4)
