"""A technical file and its items in words."""

from collections.abc import Sequence
from datetime import date

from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.items import Component, Item, OperatingValue, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, join_words, range_text, tr, with_unit
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis

FUELS = {"liquid": tr("Liquid fuel"), "dual": tr("Dual fuel"), "gas": tr("Gas only")}
ASPIRATIONS = {
    "turbocharged": tr("Turbocharged"),
    "mechanical": tr("Mechanically supercharged"),
    "natural": tr("Naturally aspirated"),
}
CONCEPTS = {"individual": tr("Individual engine"), "family": tr("Engine family"), "group": tr("Engine group")}


def file_particulars(file: TechnicalFile, limits: Sequence[Limit]) -> list[tuple[str, str]]:
    """Return a label and a text for each of the engine's particulars, approvals and limits."""
    engine = file.engine
    approval = file.approval
    cooler = tr("with charge air cooler") if engine.charge_air_cooler else tr("no charge air cooler")
    approved_on = ""
    if approval.approved_on:
        approved_on = tr("approved {day}", day=approval.approved_on)
    certified_nox = ""
    if approval.nox_g_kwh:
        certified_nox = f"{format_value(approval.nox_g_kwh)} g/kWh"
    return [
        (tr("Manufacturer"), engine.manufacturer),
        (tr("Model"), engine.model),
        (tr("Serial number"), engine.serial_number),
        (tr("Rating"), rating_text(file)),
        (tr("Design"), tr("{count} cylinders, {fuel}", count=engine.cylinders, fuel=FUELS[engine.fuel].lower())),
        (tr("Air supply"), f"{ASPIRATIONS[engine.aspiration]}, {cooler}"),
        (tr("Technical file"), ", ".join(filter(None, (approval.technical_file, approved_on)))),
        (tr("EIAPP certificate"), approval.eiapp_certificate),
        (tr("Certified as"), f"{CONCEPTS[engine.concept]} {engine.family}".strip()),
        (tr("Test cycles"), join_words(engine.test_cycles)),
        (tr("Certified NOx"), certified_nox),
        (tr("Regulation 13 limit"), "; ".join(f"{limit.g_kwh} g/kWh, {limit_basis(limit)}" for limit in limits)),
    ]


def rating_text(file: TechnicalFile) -> str:
    """Return the engine's rated power and speed."""
    return tr("{power} kW at {speed} rpm", power=file.engine.rated_power_kw, speed=file.engine.rated_speed_rpm)


def value_text(item: Item, value: object) -> str:
    """Return a value of this item, with its unit if it has one."""
    return with_unit(format_value(value), getattr(item, "unit", ""))


def approved_text(item: Item) -> str:
    """Return what is approved for an item: its marks, its ranges or its band."""
    if isinstance(item, Component):
        marks = [_with_amendment(approved.mark, approved.amendment, approved.valid_from) for approved in item.approved]
        return ", ".join(marks)
    if isinstance(item, Setting):
        ranges = [range_text(item.min, item.max, item.unit)]
        for amended in item.amended:
            amended_range = range_text(amended.min, amended.max, item.unit)
            ranges.append(_with_amendment(amended_range, amended.amendment, amended.valid_from))
        return ", ".join(ranges)
    assert isinstance(item, OperatingValue)
    return "; ".join(f"{format_value(load)} %: {range_text(low, high, item.unit)}" for load, low, high in item.points)


def _with_amendment(approved: str, amendment: str, valid_from: date | None) -> str:
    if valid_from is None:
        return approved
    since = tr("from {day}", day=valid_from)
    if amendment:
        return f"{approved} ({amendment}, {since})"
    return f"{approved} ({since})"
