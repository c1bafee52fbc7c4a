"""Which text of the Code the rules follow, and how they read it where it leaves room."""

from surveyor_app.bundle import load_data

_DATA = load_data("code/readings")

EDITION: str = _DATA["edition"]
READINGS: dict[str, str] = _DATA["reading"]
