import json
import math

import pytest

from tests.support import CASES

_EXACT = {"nox_rounded", "limit_g_kwh", "allowance_percent", "allowed_g_kwh", "mode", "row"}


def matches(want, got, tolerance, key=""):
    if isinstance(want, dict):
        return isinstance(got, dict) and all(matches(want[k], got.get(k), tolerance, k) for k in want)
    if isinstance(want, list):
        return len(want) == len(got) and all(matches(w, g, tolerance, key) for w, g in zip(want, got, strict=True))
    if isinstance(want, int | float) and got is not None:
        return math.isclose(want, got, rel_tol=1e-9 if key in _EXACT else tolerance)
    return want == got


@pytest.mark.parametrize("name", sorted(p.parent.relative_to(CASES).as_posix() for p in CASES.rglob("case.json")))
def test_case(name, command, monkeypatch):
    case = json.loads((CASES / name / "case.json").read_bytes())
    monkeypatch.chdir(CASES / name)
    outcome = command(*case["args"], "--json")
    assert outcome.status in (case["exit"] if isinstance(case["exit"], list) else [case["exit"]]), outcome.err
    if "includes" in case:
        counting = {(f["engine"], f["rule"]) for f in outcome.json["findings"] if f["severity"] != "note"}
        assert all(any((want["engine"], rule) in counting for rule in want["rule"]) for want in case["includes"])
        assert [rule for _, rule in counting if rule in case["excludes"]] == []
        # A sound ship must pass, and not only escape the findings that are named.
        assert case["includes"] or outcome.status == 0
        return
    if case["exit"] == 2:
        assert [word for word in case["stderr"] if word.lower() not in outcome.err.lower()] == []
        return
    assert matches(case["expect"], outcome.json, case.get("tolerance", 2e-4)), outcome.json
    left = outcome.json.get("findings", [])
    assert all(finding["clause"] and finding["message"] for finding in left)
    for want in sorted(case.get("findings", []), key=len, reverse=True):
        found = next((finding for finding in left if matches(want, finding, 0)), None)
        assert found, want
        left.remove(found)
    assert [finding for finding in left if finding["severity"] != "note"] == []
