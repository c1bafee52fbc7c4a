"""Several logs made into one run of samples, on the clock of the channel that gives the power."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.readings import QUANTITIES, quantity_of
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.log import Log, Times, Track, Values
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.monitoring.channel_cleaning import in_order, only_possible, values_at

FEWEST_SAMPLES = 598
"""Of a period."""


@dataclass(frozen=True)
class Timeline:
    times: Times
    channels: Mapping[str, Values]
    power: Values
    needed: Sequence[str]
    """The channels that a period must have throughout."""
    remarks: Sequence[str]

    @cached_property
    def nox(self) -> Values:
        return self.channels["nox_dry_ppm" if "nox_dry_ppm" in self.needed else "nox_wet_ppm"]


def timeline_of(logs: Sequence[Log], plan: Plan) -> Timeline:
    remarks = [remark for log in logs for remark in log.remarks]
    sources: dict[str, list[Track]] = {}
    for log in logs:
        for track in log.tracks:
            shifted = (
                Track(track.times + round(log.file.offset_s * 1000), track.channels) if log.file.offset_s else track
            )
            for key in track.channels:
                sources.setdefault(key, []).append(shifted)
    groups: dict[tuple[int, ...], list[str]] = {}
    for key, tracks in sources.items():
        groups.setdefault(tuple(map(id, tracks)), []).append(key)
    series = [
        in_order(join_words(log.file.name for log in logs if keys[0] in log.channels), sources[keys[0]], keys, remarks)
        for keys in groups.values()
    ]
    present = {
        *sources,
        *(quantity_of(key) for key in sources if key.startswith("no_") and key.replace("no_", "no2_") in sources),
    }
    needed = [first for choice in plan.needs() if (first := next((each for each in choice if each in present), None))]
    _refuse_mixed_forms(logs, series, plan, needed)
    base = next(each for each in series if needed[0] in each.channels)
    channels = {
        key: values_at(base.times, each.times, values, key) for each in series for key, values in each.channels.items()
    }
    for basis in ("dry", "wet"):
        no, no2 = (channels.pop(f"{gas}_{basis}_ppm", None) for gas in ("no", "no2"))
        if no is not None and no2 is not None:
            stated = channels.get(key := f"nox_{basis}_ppm")
            channels[key] = no + no2 if stated is None else np.where(np.isnan(stated), no + no2, stated)
    spare = {key for choice in plan.needs() for key in choice} - set(needed)
    channels = {key: only_possible(key, values) for key, values in channels.items() if key not in spare}
    power = _power(plan.sheet, channels)
    if (
        "co2_dry_pct" in channels
        and "co2_dry_pct" not in base.channels
        and _out_of_step(power, channels["co2_dry_pct"])
    ):
        remarks.append(
            tr("The CO₂ in the analyser's log does not rise and fall with the engine's power. Check the clock offset.")
        )
    return Timeline(base.times, channels, power, needed, list(dict.fromkeys(remarks)))


def _refuse_mixed_forms(logs: Sequence[Log], series: Sequence[Track], plan: Plan, needed: Sequence[str]) -> None:
    """One form of each quantity is used throughout. Samples that lack only that form would never make a period."""
    # The plan names only the basis that it will use.
    choices = [{*choice, *["nox_wet_ppm"] * ("nox_dry_ppm" in choice)} for choice in plan.needs()]

    def known(times: Times, keys: Collection[str]) -> NDArray[np.bool_]:
        found = np.zeros(len(times), bool)
        for track in series:
            for key in (key for key in track.channels if quantity_of(key) in keys):
                found |= ~np.isnan(values_at(times, track.times, track.channels[key], key))
        return found

    for forms, log in product(choices, logs):
        used = next((key for key in needed if key in forms), None)
        other = next(((key, track) for track in log.tracks for key in track.channels if key in forms), None)
        if used and other and used not in log.channels:
            times = other[1].times + round(log.file.offset_s * 1000)
            times = times[~known(times, [used])]
            for choice in (each for each in choices if each.intersection(needed)):
                times = times[known(times, choice)]
            if len(times) >= FEWEST_SAMPLES:
                cause = tr(
                    'it has "{other}" where other logs have "{used}". Use logs of one kind only.',
                    other=tr(QUANTITIES[other[0]].label),
                    used=tr(QUANTITIES[used].label),
                )
                raise InputError(log.file.name, cause)


def _out_of_step(power: Values, co2: Values) -> bool:
    """Only a load that varies can tell."""
    both = np.flatnonzero(~np.isnan(power + co2))[::10]
    if len(both) < 60 or power[both].std() < 0.1 * power[both].mean():
        return False
    return bool(co2[both].std() == 0 or np.corrcoef(power[both], co2[both])[0, 1] < 0.5)


def _power(sheet: Sheet, v: Mapping[str, Values]) -> Values:
    """Of every sample, by the formulas that the periods' means then go through."""
    if sheet.power == "speed-curve":
        speeds, powers = np.log(sorted((float(p.speed_rpm), float(p.power_kw)) for p in sheet.speed_curve)).T
        on_curve: Values = np.exp(
            np.interp(np.log(np.maximum(v["speed_rpm"], 1e-9)), speeds, powers, np.nan, np.nan)
        ).astype(np.float32)
        return on_curve
    if sheet.power == "measured":
        return v["power_kw"] if "power_kw" in v else v["torque_nm"] * v["speed_rpm"] * np.float32(np.pi / 30000)
    output = (
        v["generator_kw"]
        if sheet.power == "generator"
        else v["generator_v"] * v["generator_a"] * v["power_factor"] * np.float32(3**0.5 / 1000)
    )
    return (
        output * np.float32(100) / v.get("generator_efficiency_pct", np.float32(sheet.generator_efficiency_pct or 100))
    )
