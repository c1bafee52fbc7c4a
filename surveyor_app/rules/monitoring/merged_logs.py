"""Merges several logs into one run of samples, on the clock of the channel that gives the power."""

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
from surveyor_app.rules.monitoring.channel_cleaning import join_tracks, only_possible, values_at

FEWEST_SAMPLES = 598
"""The fewest samples of a period. A logger at 1 Hz whose clock wavers can miss the 600 by one at each end."""


@dataclass(frozen=True)
class Timeline:
    """All the channels of the logs, with one value for each of `times`."""

    times: Times
    channels: Mapping[str, Values]
    power: Values
    needed: Sequence[str]
    """The channels that a period must have throughout."""
    remarks: Sequence[str]

    @cached_property
    def nox(self) -> Values:
        if "nox_dry_ppm" in self.needed:
            return self.channels["nox_dry_ppm"]
        return self.channels["nox_wet_ppm"]


def timeline_of(logs: Sequence[Log], plan: Plan) -> Timeline:
    """Merge the logs into one timeline. Raises InputError for logs that cannot be used together."""
    remarks: list[str] = []
    for log in logs:
        remarks.extend(log.remarks)
    tracks_by_channel = _tracks_by_channel(logs)
    tracks = _joined_tracks(logs, tracks_by_channel, remarks)
    needed = _needed_channels(plan, tracks_by_channel)
    _refuse_mixed_forms(logs, tracks, plan, needed)

    # The first need is the channel that gives the power.
    base = next(track for track in tracks if needed[0] in track.channels)
    channels = {}
    for track in tracks:
        for key, values in track.channels.items():
            channels[key] = values_at(base.times, track.times, values, key)
    _sum_no_and_no2(channels)
    unused = _unused_forms(plan, needed)
    channels = {key: only_possible(key, values) for key, values in channels.items() if key not in unused}
    power = _power(plan.sheet, channels)

    co2_has_own_clock = "co2_dry_pct" in channels and "co2_dry_pct" not in base.channels
    if co2_has_own_clock and _out_of_step(power, channels["co2_dry_pct"]):
        remarks.append(
            tr("The CO₂ in the analyser's log does not rise and fall with the engine's power. Check the clock offset.")
        )
    return Timeline(base.times, channels, power, needed, list(dict.fromkeys(remarks)))


def _offset_ms(log: Log) -> int:
    return round(log.file.offset_s * 1000)


def _tracks_by_channel(logs: Sequence[Log]) -> dict[str, list[Track]]:
    """Return the tracks that have each channel, with their log's clock offset added."""
    tracks_by_channel: dict[str, list[Track]] = {}
    for log in logs:
        for track in log.tracks:
            shifted = track
            if log.file.offset_s:
                shifted = Track(track.times + _offset_ms(log), track.channels)
            for key in track.channels:
                tracks_by_channel.setdefault(key, []).append(shifted)
    return tracks_by_channel


def _joined_tracks(
    logs: Sequence[Log], tracks_by_channel: Mapping[str, list[Track]], remarks: list[str]
) -> list[Track]:
    """Return one track for each group of channels that come from the same tracks. This may add to `remarks`."""
    groups: dict[tuple[int, ...], list[str]] = {}
    for key, tracks in tracks_by_channel.items():
        track_ids = tuple(id(track) for track in tracks)
        groups.setdefault(track_ids, []).append(key)
    joined = []
    for keys in groups.values():
        file_names = join_words(log.file.name for log in logs if keys[0] in log.channels)
        joined.append(join_tracks(file_names, tracks_by_channel[keys[0]], keys, remarks))
    return joined


def _needed_channels(plan: Plan, logged: Collection[str]) -> list[str]:
    """Return, for each of the plan's needs, the first form that the logs have. NO with NO2 counts as NOx."""
    present = set(logged)
    for key in logged:
        if key.startswith("no_") and key.replace("no_", "no2_") in logged:
            present.add(quantity_of(key))
    needed = []
    for choice in plan.needs():
        forms = [key for key in choice if key in present]
        if forms:
            needed.append(forms[0])
    return needed


def _unused_forms(plan: Plan, needed: Sequence[str]) -> set[str]:
    """Return the other forms of the needed quantities, such as torque when the logs have power."""
    forms: set[str] = set()
    for choice in plan.needs():
        forms.update(choice)
    return forms - set(needed)


def _sum_no_and_no2(channels: dict[str, Values]) -> None:
    """Take the NO and NO2 channels out, and use their sum wherever NOx itself was not logged."""
    for basis in ("dry", "wet"):
        no = channels.pop(f"no_{basis}_ppm", None)
        no2 = channels.pop(f"no2_{basis}_ppm", None)
        if no is None or no2 is None:
            continue
        key = f"nox_{basis}_ppm"
        if key in channels:
            channels[key] = np.where(np.isnan(channels[key]), no + no2, channels[key])
        else:
            channels[key] = no + no2


def _refuse_mixed_forms(logs: Sequence[Log], tracks: Sequence[Track], plan: Plan, needed: Sequence[str]) -> None:
    """Raise if a log has a quantity in another form than the one that is used, such as torque in place of power.

    One form of each quantity is used throughout. Samples that lack only that form would never make a period.
    """
    choices = [set(choice) for choice in plan.needs()]
    for forms in choices:
        # The plan names only the basis that it will use.
        if "nox_dry_ppm" in forms:
            forms.add("nox_wet_ppm")

    for forms, log in product(choices, logs):
        used_key = next((key for key in needed if key in forms), None)
        other = _first_channel_among(log, forms)
        if not used_key or not other or used_key in log.channels:
            continue
        other_key, other_track = other
        # Keep the times that lack the form that is used, but have every needed quantity in some form.
        times = other_track.times + _offset_ms(log)
        times = times[~_has_value(tracks, times, [used_key])]
        for choice in choices:
            if choice.intersection(needed):
                times = times[_has_value(tracks, times, choice)]
        if len(times) >= FEWEST_SAMPLES:
            cause = tr(
                'it has "{other}" where other logs have "{used}". Use logs of one kind only.',
                other=tr(QUANTITIES[other_key].label),
                used=tr(QUANTITIES[used_key].label),
            )
            raise InputError(log.file.name, cause)


def _first_channel_among(log: Log, keys: Collection[str]) -> tuple[str, Track] | None:
    for track in log.tracks:
        for key in track.channels:
            if key in keys:
                return key, track
    return None


def _has_value(tracks: Sequence[Track], times: Times, quantities: Collection[str]) -> NDArray[np.bool_]:
    """Return, for each time, whether any track has a value for one of these quantities."""
    found = np.zeros(len(times), bool)
    for track in tracks:
        for key, values in track.channels.items():
            if quantity_of(key) in quantities:
                found |= ~np.isnan(values_at(times, track.times, values, key))
    return found


def _out_of_step(power: Values, co2: Values) -> bool:
    """Return whether the CO2 fails to follow the power. Only a load that varies can show this."""
    both_known = np.flatnonzero(~np.isnan(power + co2))[::10]
    if len(both_known) < 60:
        return False
    power = power[both_known]
    co2 = co2[both_known]
    if power.std() < 0.1 * power.mean():
        return False
    if co2.std() == 0:
        return True
    correlation = np.corrcoef(power, co2)[0, 1]
    return bool(correlation < 0.5)


def _power(sheet: Sheet, channels: Mapping[str, Values]) -> Values:
    """Return the power of every sample, by the same formulas that are later used for a period's means."""
    if sheet.power == "speed-curve":
        return _power_from_speed_curve(sheet, channels["speed_rpm"])
    if sheet.power == "measured":
        if "power_kw" in channels:
            return channels["power_kw"]
        return channels["torque_nm"] * channels["speed_rpm"] * np.float32(np.pi / 30000)
    if sheet.power == "generator":
        output_kw = channels["generator_kw"]
    else:
        output_kw = (
            channels["generator_v"] * channels["generator_a"] * channels["power_factor"] * np.float32(3**0.5 / 1000)
        )
    declared_efficiency = np.float32(sheet.generator_efficiency_pct or 100)
    return output_kw * np.float32(100) / channels.get("generator_efficiency_pct", declared_efficiency)


def _power_from_speed_curve(sheet: Sheet, speeds: Values) -> Values:
    """Interpolate between the logarithms of the curve's points. A speed beyond the curve gives NaN."""
    points = sorted((float(point.speed_rpm), float(point.power_kw)) for point in sheet.speed_curve)
    curve_log_speeds, curve_log_powers = np.log(points).T
    log_speeds = np.log(np.maximum(speeds, 1e-9))
    log_powers = np.interp(log_speeds, curve_log_speeds, curve_log_powers, left=np.nan, right=np.nan)
    powers: Values = np.exp(log_powers).astype(np.float32)
    return powers
