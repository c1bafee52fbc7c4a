import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.rules.measurement.mode_weights import revised_weights, too_few_modes
from tests.support import Trial


@given(st.sampled_from(list(CYCLES.values())).flatmap(lambda modes: st.sets(st.sampled_from(modes), min_size=1)))
def test_revised_weights_sum_to_one(modes):
    assert sum(each.value for each in revised_weights(list(modes)).values()) == pytest.approx(1)


def _too_few(cycle, numbers):
    return too_few_modes(Trial.of().sheet.replace(cycle=cycle), [CYCLES[cycle][n - 1] for n in numbers])


@pytest.mark.parametrize(
    ("cycle", "printed"),
    [
        pytest.param("E2", {1: 0.29, 2: 0.71}, id="A"),
        pytest.param("E3", {2: 0.77, 3: 0.23}, id="B"),
        pytest.param("E2", {1: 0.24, 2: 0.59, 4: 0.18}, id="C"),
        pytest.param("D2", {3: 0.5, 4: 0.5}, id="D"),
        pytest.param("D2", {2: 0.45, 4: 0.55}, id="E"),
        pytest.param("D2", {2: 0.38, 3: 0.46, 5: 0.15}, id="F"),
        pytest.param("D2", {1: 0.06, 2: 0.28, 3: 0.33, 4: 0.33}, id="G"),
        pytest.param("C1", {2: 0.38, 5: 0.25, 8: 0.38}, id="H"),
        pytest.param("C1", {4: 0.29, 6: 0.29, 8: 0.43}, id="I"),
        pytest.param("C1", {1: 0.27, 2: 0.27, 7: 0.18, 8: 0.27}, id="J"),
        pytest.param("C1", {1: 0.19, 2: 0.19, 3: 0.19, 4: 0.13, 6: 0.13, 8: 0.19}, id="K"),
    ],
)
def test_the_options_of_appendix_viii(cycle, printed):
    assert _too_few(cycle, printed) is None
    weights = revised_weights([CYCLES[cycle][n - 1] for n in printed])
    assert {mode: each.value for mode, each in weights.items()} == pytest.approx(printed, abs=0.00501)


@pytest.mark.parametrize(("cycle", "numbers"), [("E2", (1, 3, 4)), ("D2", (1, 3, 5)), ("C1", (1, 2, 3, 4, 5, 6, 7))])
def test_insufficient_sets(cycle, numbers):
    assert _too_few(cycle, numbers).rule == "too-few-modes"
