"""Where resources/, ui/ and docs/ are: inside the package once installed, beside it in a checkout."""

import json
import sys
import tomllib
from decimal import Decimal
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
UI = _ROOT / "ui"
DOCS = _ROOT / "docs"


def load_data(name: str) -> dict[str, Any]:
    """A TOML file of resources/, with its fractions as exact decimals."""
    return tomllib.loads((RESOURCES / f"{name}.toml").read_text("utf-8"), parse_float=Decimal)


@cache
def icon_font() -> tuple[Path, dict[str, str]]:
    """QtAwesome's Material Design icons, and their codes by name. The package itself is slow to import."""
    # The packed application has the fonts alone, beside this package.
    spec = None if getattr(sys, "frozen", False) else find_spec("qtawesome")
    folder = (Path(spec.origin).parent if spec and spec.origin else _PACKAGE.with_name("qtawesome")) / "fonts"
    codes = json.loads(next(folder.glob("materialdesignicons6-webfont-charmap*.json")).read_bytes())
    return next(folder.glob("materialdesignicons6-webfont-[0-9]*.ttf")), codes
