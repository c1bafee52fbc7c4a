"""A computed number that can show its working."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from surveyor_app.domain.values.language import format_number


@dataclass(frozen=True)
class Worked:
    """A value with the formula, the inputs and the clause that it comes from."""

    symbol: str
    value: float
    unit: str
    clause: str
    expression: str
    """Arithmetic in + − × / ^, pi, min() and ln(), with each input as `{symbol}`."""
    inputs: Mapping[str, float]

    @property
    def formula(self) -> str:
        """Return the expression in symbols."""
        return self.expression.format_map({symbol: symbol for symbol in self.inputs})

    @property
    def substituted(self) -> str:
        """Return the expression with numbers in place of its symbols. A negative number stands in brackets."""
        numbers = {}
        for symbol, value in self.inputs.items():
            number = format_number(value, 6)
            if number.startswith("-"):
                number = f"(−{number[1:]})"
            numbers[symbol] = number
        return self.expression.format_map(numbers)

    @property
    def result(self) -> str:
        """Return the value with its unit."""
        return f"{format_number(self.value)} {self.unit}".strip()

    def __str__(self) -> str:
        return f"{self.symbol} = {self.formula} = {self.substituted} = {self.result}"

    def renamed(self, **symbols: str) -> Self:
        """Return the same formula with other symbols, which are given as old=new."""
        placeholders = {}
        inputs = {}
        for old, value in self.inputs.items():
            new = symbols.get(old, old)
            placeholders[old] = "{" + new + "}"
            inputs[new] = value
        return replace(
            self,
            symbol=symbols.get(self.symbol, self.symbol),
            expression=self.expression.format_map(placeholders),
            inputs=inputs,
        )
