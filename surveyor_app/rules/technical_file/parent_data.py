"""The parent engine's test data in a technical file, weighted anew and held against the certificate."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import emission
from surveyor_app.rules.regulation_13.engine_limit import limit_of

MISMATCH = rule_named("parent-data-differs")


def parent_values(file: TechnicalFile) -> dict[str, Worked]:
    """Return the weighted NOx of each cycle for which the file has every mode's NOx and power."""
    found = {}
    for test in file.test_bed:
        if test.nox_g_h and any(test.power_kw):
            powers = [own + extra for own, extra in zip_longest(test.power_kw, test.aux_power_kw, fillvalue=Decimal(0))]
            modes = zip(CYCLES[test.cycle], test.nox_g_h, powers, strict=True)
            found[str(test.cycle)] = emission.weighted(
                "NOx", {mode.number: (float(nox), float(power), float(mode.weight)) for mode, nox, power in modes}
            )
    return found


def certified_value(file: TechnicalFile, cycle: str) -> Decimal | None:
    """Return the certified NOx of a cycle. A certificate's one value is the cycle's only if the engine has no other."""
    test = file.bed_test(cycle)
    if test and test.nox_g_kwh:
        return test.nox_g_kwh
    if len(file.engine.test_cycles) == 1:
        return file.approval.nox_g_kwh
    return None


def parent_findings(file: TechnicalFile) -> Iterator[Finding]:
    for cycle, worked in parent_values(file).items():
        value = one_decimal(worked.value)
        of_cycle = certified_value(file, cycle)
        # One value for several cycles is the highest of them.
        highest = file.approval.nox_g_kwh
        limit = limit_of(file.engine).g_kwh
        if of_cycle and value != one_decimal(of_cycle):
            yield MISMATCH.finding(item=cycle, cycle=cycle, value=value, stated=of_cycle)
        elif not of_cycle and highest and value > one_decimal(highest):
            yield MISMATCH.finding(item=cycle, cycle=cycle, value=value, stated=highest)
        elif value > limit:
            yield MISMATCH.finding("over-limit", item=cycle, cycle=cycle, value=value, limit=limit)
