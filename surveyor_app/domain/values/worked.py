"""A computed number that can show its working."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from surveyor_app.domain.values.language import format_number


@dataclass(frozen=True)
class Worked:
    symbol: str
    value: float
    unit: str
    clause: str
    expression: str
    """Arithmetic in + − × / ^, pi, min() and ln(), with each input as `{symbol}`."""
    inputs: Mapping[str, float]

    @property
    def formula(self) -> str:
        return self.expression.format_map({symbol: symbol for symbol in self.inputs})

    @property
    def substituted(self) -> str:
        shown = {symbol: format_number(value, 6) for symbol, value in self.inputs.items()}
        return self.expression.format_map({s: f"(−{v[1:]})" if v[0] == "-" else v for s, v in shown.items()})

    @property
    def result(self) -> str:
        return f"{format_number(self.value)} {self.unit}".strip()

    def __str__(self) -> str:
        return f"{self.symbol} = {self.formula} = {self.substituted} = {self.result}"

    def renamed(self, **symbols: str) -> Self:
        """The same formula applied to other quantities."""
        return replace(
            self,
            symbol=symbols.get(self.symbol, self.symbol),
            expression=self.expression.format_map({old: f"{{{symbols.get(old, old)}}}" for old in self.inputs}),
            inputs={symbols.get(old, old): value for old, value in self.inputs.items()},
        )
