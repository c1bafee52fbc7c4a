"""Facts in words, where the window and the report must say the same."""

from collections.abc import Sequence

from surveyor_app.domain.check_result import Observed, ReadEntry, Stand
from surveyor_app.domain.findings import Finding, Verdict
from surveyor_app.domain.language import figure, listed, spell, tr
from surveyor_app.domain.measure_result import Limit
from surveyor_app.domain.survey_result import State, state_of
from surveyor_app.domain.technical_file import TechnicalFile

FUELS = {"liquid": tr("Liquid fuel"), "dual": tr("Dual fuel"), "gas": tr("Gas only")}
ASPIRATIONS = {
    "turbocharged": tr("Turbocharged"),
    "mechanical": tr("Mechanically supercharged"),
    "natural": tr("Naturally aspirated"),
}
CONCEPTS = {"individual": tr("Individual engine"), "family": tr("Engine family"), "group": tr("Engine group")}
VERDICTS_EXPLAINED = {
    Verdict.COMPLIANT: tr("Every point that applies was examined and found in order, or was waived with a reason."),
    Verdict.NON_COMPLIANT: tr("At least one engine is outside what is approved."),
    Verdict.INCOMPLETE: tr("Compliance is not shown: evidence is missing or a point is still open."),
}


def limit_text(limits: Sequence[Limit]) -> str:
    return "; ".join(tr("Tier {tier}, {limit} g/kWh", tier=limit.tier, limit=limit.g_kwh) for limit in limits)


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
        (tr("Certified as"), CONCEPTS[engine.concept]),
        (tr("Test cycles"), listed(engine.test_cycles)),
        (tr("Certified NOx"), f"{spell(approval.nox_g_kwh)} g/kWh" if approval.nox_g_kwh else ""),
        (tr("Regulation 13 limit"), "; ".join(f"{limit.g_kwh} g/kWh, {limit.basis}" for limit in limits)),
    ]


def recorded_text(stand: Stand | None) -> str:
    return spell(stand.value) if stand else tr("no record")


def found_text(observed: Observed) -> str:
    if observed.item is None or observed.value is None:
        return observed.observation.found
    if (band := observed.band) is None:
        return observed.item.shown(observed.value)
    text = tr("{value} at {load} %", value=observed.item.shown(observed.value), load=band.load)
    return tr("{text}, corrected {value}", text=text, value=figure(band.judged, 4)) if band.correction else text


def entry_cells(read: ReadEntry) -> dict[str, str]:
    """By record book column: as understood where it was, otherwise as written."""
    entry = read.entry
    understood = {"date": spell(read.day) or entry.date, "item": read.item.name if read.item else entry.item}
    return understood | {key: getattr(entry, key) for key in ("cylinder", "old", "new", "signed_by", "remarks")}


_RULES_IN_BRIEF = {
    "unapproved-component": tr("Not approved"),
    "setting-out-of-range": tr("Out of range"),
    "operating-value-out-of-range": tr("Out of band"),
    "load-outside-curve": tr("Off the curve"),
    "unrecorded-change": tr("Change not recorded"),
    "out-of-order": tr("Out of order"),
    "unsigned-entry": tr("Not signed"),
    "unknown-item": tr("Unknown item"),
    "unreadable-entry": tr("Unreadable"),
}


def in_brief(findings: Sequence[Finding], otherwise: State = State.OK) -> tuple[State, str]:
    """The state of one entry or position, and a few words for it."""
    state = state_of(findings, otherwise)
    worst = next((finding for finding in findings if finding.severity.value == state.value), None)
    if worst is None:
        return state, state.label
    words = _RULES_IN_BRIEF.get(worst.rule, state.label)
    return state, tr("{words}, ended", words=words) if worst.until else words
