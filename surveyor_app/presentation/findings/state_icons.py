"""The icon of each state."""

from surveyor_app.domain.findings.state import State

_ICON_NAMES = {
    State.DEVIATION: "close-octagon",
    State.OPEN: "alert",
    State.TO_DO: "circle-outline",
    State.SETTLED: "gavel",
    State.NOTE: "information-outline",
    State.OK: "check-circle",
    State.WAIVED: "minus-circle-outline",
    State.NONE: "minus",
}


def state_icon_name(state: State) -> str:
    """Return the name of a Material Design icon. Each has its own shape, so that colour is never the only sign."""
    return _ICON_NAMES[state]
