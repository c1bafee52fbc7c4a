"""A situation that raises one rule or case, with the severity that the documentation gives it."""

import inspect
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

from surveyor_app.domain.findings.finding import Finding
from tests.support import Yard


@dataclass(frozen=True)
class Scenario:
    rule: str
    case: str
    severity: str
    """As the documentation gives it. Never read it from the catalogue."""
    build: Callable[..., Iterable[Finding]]
    """May take `yard`, a new ship with a survey under way, and `folder`, an empty folder."""

    def run(self, tmp_path: Path) -> list[Finding]:
        """Return all the findings of the situation. Several scenarios can share one `tmp_path`."""
        folder = Path(mkdtemp(dir=tmp_path))
        wanted = inspect.signature(self.build).parameters
        arguments = {}
        with ExitStack() as stack:
            if "folder" in wanted:
                arguments["folder"] = folder
            if "yard" in wanted:
                yard = Yard(folder / "test.ship")
                stack.callback(yard.workspace.close)
                arguments["yard"] = yard
            return list(self.build(**arguments))


class ScenarioList(list[Scenario]):
    def raises(self, rule: str, severity: str, case: str = ""):
        """Return a decorator that adds a function as the scenario of this rule and case."""

        def add(build):
            self.append(Scenario(rule, case, severity, build))
            return build

        return add
