"""Facts in words, where the window and the report must say the same."""

from collections.abc import Iterable, Sequence
from datetime import date

from surveyor_app.domain.check_result import Observed, ReadEntry, Replay, Stand
from surveyor_app.domain.findings import Finding, Severity, Verdict
from surveyor_app.domain.items import Item, Tracked
from surveyor_app.domain.language import counted, figure, fill, full_stop, listed, spell, tr
from surveyor_app.domain.measure_result import Limit
from surveyor_app.domain.ship import BOOK_COLUMNS, BookEntry
from surveyor_app.domain.state import State
from surveyor_app.domain.technical_file import TechnicalFile

FUELS = {"liquid": tr("Liquid fuel"), "dual": tr("Dual fuel"), "gas": tr("Gas only")}
ASPIRATIONS = {
    "turbocharged": tr("Turbocharged"),
    "mechanical": tr("Mechanically supercharged"),
    "natural": tr("Naturally aspirated"),
}
CONCEPTS = {"individual": tr("Individual engine"), "family": tr("Engine family"), "group": tr("Engine group")}
_VERDICTS_EXPLAINED = {
    Verdict.COMPLIANT: tr("Every requirement has evidence, or an excuse that the Code permits."),
    Verdict.NON_COMPLIANT: tr("At least one engine is outside what is approved."),
    Verdict.INCOMPLETE: tr("Compliance is not shown: evidence is missing or a point is still open."),
}


def settled_text(findings: Iterable[Finding]) -> str:
    """A deviation that was withdrawn as a slip was never found, so it is not counted."""
    endings = [f.resolution for f in findings if f.settled and f.was is Severity.DEVIATION]
    count = sum(ending is None or ending.kind != "withdrawn" for ending in endings)
    return (
        counted(count, tr("deviation was found and settled"), tr("deviations were found and settled")) if count else ""
    )


def explained(verdict: Verdict, findings: Iterable[Finding]) -> str:
    if verdict is Verdict.COMPLIANT and (settled := settled_text(findings)):
        return tr("{settled}. Every requirement has evidence, or an excuse that the Code permits.", settled=settled)
    return _VERDICTS_EXPLAINED[verdict]


NOT_THE_BOOK = tr("This does not replace the ship's record book without the flag's approval.")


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
        (tr("Certified as"), f"{CONCEPTS[engine.concept]} {engine.family}".strip()),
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
    if hours := observed.observation.hours:
        return tr(
            "{used} in {hours} h at {load} %: {rate}",
            used=observed.observation.found,
            hours=hours,
            load=band.load,
            rate=observed.item.shown(figure(band.judged, 4)),
        )
    return tr("{text}, corrected {value}", text=text, value=figure(band.judged, 4)) if band.correction else text


def entry_cells(read: ReadEntry) -> dict[str, str]:
    """By record book column: as understood where it was, otherwise as written."""
    entry = read.entry
    understood = {"date": spell(read.day) or entry.date, "item": read.item.name if read.item else entry.item}
    return entry.cells | understood | {"remarks": entry.words}


def stood_on(replay: Replay, day: date) -> list[tuple[Item, list[tuple[str, State]]]]:
    """The engine as its record book has it on a day: for each item, each position's value and whether it was
    approved.
    """

    def position(item: Tracked, cylinder: str) -> tuple[str, State]:
        if (stand := replay.recorded(item, cylinder, day)) is None:
            return recorded_text(stand), State.NONE
        approved = item.approved_from(stand.value)
        return recorded_text(stand), State.OK if approved and approved <= day else State.DEVIATION

    return [
        (item, [position(item, cylinder) for cylinder in replay.file.positions(item)]) for item in replay.file.tracked
    ]


def corrections_text(entry: BookEntry) -> list[str]:
    """Who entered it, and each correction with what stood there before."""
    lines = (
        [tr("Entered by {name} on {at}.", name=entry.entered_by or "–", at=entry.entered_at)]
        if entry.entered_at
        else []
    )
    states = [*(correction.before for correction in entry.corrections), entry.cells]
    for correction, after in zip(entry.corrections, states[1:], strict=True):
        was = "; ".join(
            tr('{column} was "{value}"', column=BOOK_COLUMNS[key], value=value)
            for key, value in correction.before.items()
            if after[key] != value
        )
        text = (
            tr("Corrected by {name} on {at}: {reason} {was}.") if was else tr("Struck out by {name} on {at}: {reason}")
        )
        lines.append(fill(text, name=correction.by, at=correction.at, reason=full_stop(correction.reason), was=was))
    return lines
