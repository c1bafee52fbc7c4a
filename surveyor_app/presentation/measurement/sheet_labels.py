"""The names of a test sheet's fields and choices."""

from surveyor_app.domain.values.language import tr

SURVEY_KIND_LABELS: dict[str, str] = {
    "initial": tr("Initial survey"),
    "annual": tr("Annual survey"),
    "intermediate": tr("Intermediate survey"),
    "renewal": tr("Renewal survey"),
    "pre-certification": tr("Pre-certification"),
    "device-retest": tr("Retest with a NOx-reducing device"),
}
EXHAUST_METHODS: dict[str, str] = {
    "carbon-balance": tr("Carbon balance (5.5.4)"),
    "air-and-fuel": tr("Air and fuel flows (5.5.3)"),
    "direct": tr("Measured directly (5.5.2)"),
}
POWER_METHODS: dict[str, str] = {
    "measured": tr("Power or torque measured"),
    "generator": tr("Generator output (6.3.3.2)"),
    "volts-and-amps": tr("Volts and amps (6.3.3.2)"),
    "speed-curve": tr("Speed curve (6.3.3.2)"),
}
FUEL_FLOWS = {"measured": tr("Measured"), "test-bed": tr("From the test bed (6.3.1.4)")}
VENUES = {
    "test-bed": tr("On a test bed"),
    "on-board": tr("On board (2.2.4)"),
    "separate-device": tr("Without its NOx-reducing device (2.2.5.1)"),
}
APPROVALS = {
    "reduced_modes_approval": tr("Approval of fewer modes"),
    "residual_fuel_approval": tr("Approval of RM fuel"),
    "power_approval": tr("Approval of the power estimate"),
    "monitoring_manual_approval": tr("Approval of the monitoring manual"),
    "formula_21_approval": tr("Approval of formula (21)"),
}
ANALYSIS = {
    "carbon_pct": (tr("Carbon"), "%"),
    "hydrogen_pct": (tr("Hydrogen"), "%"),
    "nitrogen_pct": (tr("Nitrogen"), "%"),
    "oxygen_pct": (tr("Oxygen"), "%"),
    "sulphur_pct": (tr("Sulphur"), "%"),
    "lhv_mj_kg": (tr("Net calorific value"), "MJ/kg"),
    "u_nox": (tr("u for NOx, if not in table 5"), ""),
}
