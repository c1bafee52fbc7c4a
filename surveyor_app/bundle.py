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
    """Return a TOML file of resources/, with its fractions as exact decimals."""
    return tomllib.loads((RESOURCES / f"{name}.toml").read_text("utf-8"), parse_float=Decimal)


@cache
def icon_font() -> tuple[Path, dict[str, str]]:
    """Return the font file of QtAwesome's Material Design icons, and their codes by name."""
    folder = _qtawesome_folder() / "fonts"
    font_file = next(folder.glob("materialdesignicons6-webfont-[0-9]*.ttf"))
    codes_file = next(folder.glob("materialdesignicons6-webfont-charmap*.json"))
    return font_file, json.loads(codes_file.read_bytes())


def _qtawesome_folder() -> Path:
    """Find the package without importing it, because the import is slow."""
    if not getattr(sys, "frozen", False):
        spec = find_spec("qtawesome")
        if spec and spec.origin:
            return Path(spec.origin).parent
    # The packed application has only the fonts, beside this package.
    return _PACKAGE.with_name("qtawesome")
