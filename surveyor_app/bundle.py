"""Where resources/ and ui/ are: inside the package once installed, beside it in a checkout."""

import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
UI = _ROOT / "ui"


def load_data(name: str) -> dict[str, Any]:
    """A TOML file of resources/, with its fractions as exact decimals."""
    return tomllib.loads((RESOURCES / f"{name}.toml").read_text("utf-8"), parse_float=Decimal)
