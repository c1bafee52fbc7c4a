"""A fictional main engine's log at 1 Hz, with 11 channels."""

import numpy as np
import polars as pl


def write_log(path, days):
    chance, count = np.random.default_rng(1), days * 86400
    watches = chance.choice([0.02, 0.25, 0.4, 0.5, 0.62, 0.75, 0.75, 0.96], days * 6)
    load = np.repeat(watches, 4 * 3600) * chance.normal(1, 0.012, count)

    def noisy(values, spread, decimals):
        return np.round(values + chance.normal(0, spread, count), decimals)

    channels = {
        "power_kw": (9480 * load).round(),
        "speed_rpm": noisy(127 * np.cbrt(load), 0.2, 1),
        "fuel_flow_kg_h": noisy(1650 * load + 40, 3, 2),
        "intake_temp_c": noisy(29.5, 0.2, 1),
        "barometer_kpa": noisy(100.8, 0.02, 2),
        "relative_humidity_pct": noisy(55, 0.4, 1),
        "charge_air_temp_c": noisy(36 + 10 * load, 0.2, 1),
        "charge_air_kpa_abs": noisy(115 + 290 * load, 1, 1),
        "nox_dry_ppm": noisy(1200 + 450 * load, 9, 0),
        "co2_dry_pct": noisy(5.2 + 2.5 * load, 0.03, 2),
        "o2_dry_pct": noisy(14 - 3.3 * load, 0.04, 2),
    }
    times = np.datetime64("2026-11-18", "ms") - np.arange(count, 0, -1) * 1000
    pl.DataFrame({"time": times, **channels}).write_csv(path, datetime_format="%Y-%m-%dT%H:%M:%S")
    return path
