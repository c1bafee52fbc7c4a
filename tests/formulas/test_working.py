"""What is printed as the working must be what was computed."""

import math

import pytest

from tests.support import CASES, Trial

MEASURED = [
    f"{p.parent.parent.name}/{p.parent.name}"
    for p in sorted(CASES.glob("[cm]*/*/test.toml"))
    if "monitor" not in p.parts
]


@pytest.mark.parametrize("case", MEASURED)
def test_each_expression_gives_its_value(case):
    result = Trial.of(case).run()
    steps = [result.limit.worked, *result.weighted.values(), *(s for m in result.modes for s in m.steps.values())]
    assert len(steps) > 10
    for step in steps:
        text = step.expression.format_map({symbol: f"({value!r})" for symbol, value in step.inputs.items()})
        python = text.replace("×", "*").replace("−", "-").replace("^", "**")
        assert eval(python, {"exp": math.exp, "pi": math.pi}) == pytest.approx(step.value, rel=1e-12), step.symbol
        assert step.clause
