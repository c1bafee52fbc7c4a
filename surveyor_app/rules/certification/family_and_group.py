"""Whether the listed engines make a family or a group, and have the right parent and limit (chapter 4)."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

from surveyor_app.domain.certification.certification import Certification, Detail, detail_groups, member_details
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import NOT_EXAMINED
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.marks import is_blank, normalise
from surveyor_app.domain.values.numbers import one_decimal, parse_number
from surveyor_app.rules.regulation_13.engine_limit import limit_at, limit_of

UNSTATED = rule_named("family-not-stated")
DIFFERS = rule_named("family-differs")
GROUP_DIFFERS = rule_named("group-differs")
PARENT = rule_named("wrong-parent")
LIMIT = rule_named("family-limit")

Member = Mapping[str, str]


def number_in(texts: Mapping[str, str], key: str) -> Decimal | None:
    """None unless it is a number above zero. A unit may follow it."""
    units = {
        each.key: each.unit for each in (*member_details(), *(d for group in detail_groups().values() for d in group))
    }
    with suppress(UnreadableValue):
        if (value := parse_number(texts.get(key, ""), units.get(key) or "")) > 0:
            return value
    return None


def _numbers(members: Sequence[Member], key: str) -> list[Decimal]:
    return [value for each in members if (value := number_in(each, key))]


def asked_of(file: TechnicalFile) -> list[Detail]:
    return [each for each in member_details() if file.engine.concept == "group" or not each.clause.startswith("4.4")]


def family_limit(file: TechnicalFile, work: Certification) -> Limit | None:
    speeds = _numbers(work.members, "speed")
    declared = number_in(work.details, "most_speed") if file.engine.concept == "group" else None
    return (
        limit_at(file.engine.tier, max(*speeds, declared or Decimal(0), file.engine.rated_speed_rpm), of_family=True)
        if speeds
        else None
    )


def family_findings(file: TechnicalFile, work: Certification) -> Iterator[Finding]:
    members = work.members
    if not members:
        yield rule_named(NOT_EXAMINED).finding("family")
        return
    cleaned = any(normalise(each.get("after_treatment", "")) not in ("", "none") for each in members)
    asked = [each for each in asked_of(file) if each.key != "timing" and (cleaned or each.key != "layout")]
    for index, member in enumerate(members):
        if blank := [
            d.key
            for d in asked
            if (is_blank(member.get(d.key, "")) if d.unit is None else not number_in(member, d.key))
        ]:
            name = member.get("name", "")
            yield UNSTATED.finding("" if name else "unnamed", item=str(index), name=name, number=index + 1, keys=blank)
    differing = [
        d for d in asked if d.clause and len({normalise(each[d.key]) for each in members if each.get(d.key)}) > 1
    ]
    for each in differing:
        if each.clause.startswith("4.3"):
            yield DIFFERS.finding(item=each.key, clause=each.clause, key=each.key)
    if cleaned and len(set(_numbers(members, "cylinders"))) > 1:
        yield DIFFERS.finding("cylinders", item="cylinders")
    yield from _displacement(members)
    if file.engine.concept == "group":
        yield from _group(work, [part("detail", key=each.key) for each in differing if each.clause.startswith("4.4")])
    yield from _parent(members)
    yield from _limit(file, work)


def _displacement(members: Sequence[Member]) -> Iterator[Finding]:
    sizes = [
        bore * bore * stroke
        for each in members
        if (bore := number_in(each, "bore")) and (stroke := number_in(each, "stroke"))
    ]
    if sizes and max(sizes) > min(sizes) * Decimal("1.15"):
        yield DIFFERS.finding("displacement", item="bore", spread=format_number(100 * (max(sizes) / min(sizes) - 1), 4))


def _group(work: Certification, differing: list[Facts]) -> Iterator[Finding]:
    def common(key: str) -> bool:
        values, low, high = (
            _numbers(work.members, key),
            *(number_in(work.details, f"{edge}_{key}") for edge in ("least", "most")),
        )
        return all(low <= each <= high for each in values) if low and high else len(set(values)) < 2

    if not (common("bore") and common("stroke")):
        differing.append(part("size"))
    if not (common("power") and common("speed")):
        differing.append(part("rating"))
    if differing:
        yield GROUP_DIFFERS.finding("one" if len(differing) == 1 else "", criteria=differing)


def parents_in(members: Sequence[Member]) -> list[Member]:
    return [each for each in members if normalise(each.get("parent", "")) == "yes"]


def _parent(members: Sequence[Member]) -> Iterator[Finding]:
    if len(parents := parents_in(members)) != 1:
        yield PARENT.finding("not-one", item="parent")
        return
    own = number_in(parents[0], "nox")
    if own and (higher := [each.get("name", "?") for each in members if (number_in(each, "nox") or 0) > own]):
        yield PARENT.finding(
            item="nox",
            names=higher,
            nox=own,
        )


def _limit(file: TechnicalFile, work: Certification) -> Iterator[Finding]:
    if (limit := family_limit(file, work)) is None:
        return
    if limit.g_kwh < limit_of(file.engine).g_kwh:
        yield LIMIT.finding(item="speed", speed=limit.speed_rpm, limit=limit.g_kwh)
    if (highest := one_decimal(max(_numbers(work.members, "nox"), default=0))) > limit.g_kwh:
        yield LIMIT.finding("exceeded", item="nox", nox=highest, limit=limit.g_kwh)
