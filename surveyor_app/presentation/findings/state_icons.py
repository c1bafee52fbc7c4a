"""The icon of each state."""

from surveyor_app.domain.findings.state import State


def state_icon_name(state: State) -> str:
    """A Material Design icon. Each has its own shape, so that colour is never the only sign."""
    return {
        "deviation": "close-octagon",
        "open": "alert",
        "to-do": "circle-outline",
        "settled": "gavel",
        "note": "information-outline",
        "ok": "check-circle",
        "waived": "minus-circle-outline",
        "none": "minus",
    }[state]
