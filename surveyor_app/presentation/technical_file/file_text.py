"""A technical file and its items in words."""

from collections.abc import Sequence
from datetime import date

from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.items import Component, Item, OperatingValue, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, join_words, range_text, tr, with_unit
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis


def value_text(item: Item, value: object) -> str:
    """A value of this item, with its unit if it has one."""
    return with_unit(format_value(value), getattr(item, "unit", ""))


FUELS = {"liquid": tr("Liquid fuel"), "dual": tr("Dual fuel"), "gas": tr("Gas only")}
ASPIRATIONS = {
    "turbocharged": tr("Turbocharged"),
    "mechanical": tr("Mechanically supercharged"),
    "natural": tr("Naturally aspirated"),
}
CONCEPTS = {"individual": tr("Individual engine"), "family": tr("Engine family"), "group": tr("Engine group")}


def file_particulars(file: TechnicalFile, limits: Sequence[Limit]) -> list[tuple[str, str]]:
    engine, approval = file.engine, file.approval
    cooler = tr("with charge air cooler") if engine.charge_air_cooler else tr("no charge air cooler")
    approved = tr("approved {day}", day=approval.approved_on) if approval.approved_on else ""
    return [
        (tr("Manufacturer"), engine.manufacturer),
        (tr("Model"), engine.model),
        (tr("Serial number"), engine.serial_number),
        (tr("Rating"), tr("{power} kW at {speed} rpm", power=engine.rated_power_kw, speed=engine.rated_speed_rpm)),
        (tr("Design"), tr("{count} cylinders, {fuel}", count=engine.cylinders, fuel=FUELS[engine.fuel].lower())),
        (tr("Air supply"), f"{ASPIRATIONS[engine.aspiration]}, {cooler}"),
        (tr("Technical file"), ", ".join(filter(None, (approval.technical_file, approved)))),
        (tr("EIAPP certificate"), approval.eiapp_certificate),
        (tr("Certified as"), f"{CONCEPTS[engine.concept]} {engine.family}".strip()),
        (tr("Test cycles"), join_words(engine.test_cycles)),
        (tr("Certified NOx"), f"{format_value(approval.nox_g_kwh)} g/kWh" if approval.nox_g_kwh else ""),
        (tr("Regulation 13 limit"), "; ".join(f"{limit.g_kwh} g/kWh, {limit_basis(limit)}" for limit in limits)),
    ]


def _with_amendment(what: str, amendment: str, day: date | None) -> str:
    if day is None:
        return what
    since = tr("from {day}", day=day)
    return f"{what} ({', '.join(filter(None, (amendment, since)))})"


def approved_text(item: Item) -> str:
    """Return what is approved for an item: its marks, its ranges or its band."""
    if isinstance(item, Component):
        return ", ".join(_with_amendment(each.mark, each.amendment, each.valid_from) for each in item.approved)
    if isinstance(item, Setting):
        ranges = [range_text(item.min, item.max, item.unit)]
        for each in item.amended:
            ranges.append(_with_amendment(range_text(each.min, each.max, item.unit), each.amendment, each.valid_from))
        return ", ".join(ranges)
    assert isinstance(item, OperatingValue)
    return "; ".join(f"{format_value(load)} %: {range_text(low, high, item.unit)}" for load, low, high in item.points)
