"""What docs/development.md promises a newcomer about the tree."""

import ast
import re
from collections import Counter

from tests.support import ROOT

SOURCE = ROOT / "surveyor_app"
MODULES = [path for path in SOURCE.rglob("*.py") if path.parent.name != "forms"]


def test_no_two_files_have_the_same_name():
    names = Counter(path.name for path in MODULES if path.name != "__init__.py")
    assert [name for name, count in names.items() if count > 1] == []


def test_every_file_says_what_it_is_for():
    silent = [path for path in MODULES if not ast.get_docstring(ast.parse(path.read_text(encoding="utf-8")))]
    assert silent == []


def test_every_source_file_that_a_text_names_exists():
    texts = [*MODULES, *(ROOT / "docs").glob("*.md"), *(ROOT / "resources").rglob("*.toml"), ROOT / "README.md"]
    missing = []
    for text in texts:
        for named in re.findall(r"\b(?:\w+/)+\w+\.py\b", text.read_text(encoding="utf-8")):
            if not (ROOT / named).exists() and not (SOURCE / named).exists():
                missing.append(f"{text.name}: {named}")
    assert missing == []


def test_every_visible_text_is_given_the_values_that_it_names():
    wrong = []
    for path in MODULES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_tr = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"
            if not is_tr or not node.keywords or not isinstance(node.args[0], ast.Constant):
                continue
            given = {keyword.arg for keyword in node.keywords}
            if None not in given and given != set(re.findall(r"\{(\w+)", node.args[0].value)):
                wrong.append(f"{path.name}:{node.lineno}")
    assert wrong == []
