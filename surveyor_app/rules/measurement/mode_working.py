"""The state of one mode's calculation: the quantities that are known so far, and the steps that gave them."""

from collections.abc import Callable, Mapping

from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.worked import Worked
from surveyor_app.rules.measurement.calculation_plan import Given, Plan

Adjustments = Mapping[str, Callable[[float], float]]
"""For each symbol, a function that changes its value. This shows what an error would do to the result."""


class ModeWorking:
    """Collects the steps of one mode. `known` holds both readings and results, under the Code's symbols."""

    def __init__(self, plan: Plan, mode: Mode, given: Given, adjustments: Adjustments) -> None:
        self.plan = plan
        self.mode_index = mode.number - 1
        self.given = given
        self.steps: dict[str, Worked] = {}
        self.known = {"P_aux": 0.0, "c_COd": 0.0, "c_HCw": 0.0, "η": float(plan.sheet.generator_efficiency_pct or 0)}
        self._adjustments = dict(adjustments)
        for key, value in given.items():
            if key == "power_kw" and plan.sheet.power != "measured":
                continue
            self._set_known(QUANTITIES[key].symbol, float(value))

    def add(self, step: Worked) -> None:
        """Record a step, and make its result known to the later steps."""
        self.steps[step.symbol] = step
        self._set_known(step.symbol, step.value)

    def add_copy(self, symbol: str, source: str, unit: str, clause: str) -> None:
        """Record a step that only says that `symbol` equals `source`."""
        value = self.known[source]
        self.add(Worked(symbol, value, unit, clause, "{" + source + "}", {source: value}))

    def _set_known(self, symbol: str, value: float) -> None:
        # An adjustment is used only once, because a symbol can be set twice: as a reading and as a step.
        if symbol in self._adjustments:
            adjust = self._adjustments.pop(symbol)
            value = adjust(value)
        self.known[symbol] = value
