"""Whether the listed engines make a family or a group, and have the right parent and limit (chapter 4)."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from surveyor_app.domain.certification.certification import Certification, Detail, detail_groups, member_details
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import part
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
"""One engine of the family or group: its details as written, by key."""


def number_in(texts: Mapping[str, str], key: str) -> Decimal | None:
    """Return the detail's number, or None unless it is a number above zero. A unit may follow the number."""
    try:
        value = parse_number(texts.get(key, ""), _unit_of(key))
    except UnreadableValue:
        return None
    if value > 0:
        return value
    return None


def _unit_of(key: str) -> str:
    units = {detail.key: detail.unit for detail in member_details()}
    for group in detail_groups().values():
        for detail in group:
            units[detail.key] = detail.unit
    return units.get(key) or ""


def _numbers(members: Sequence[Member], key: str) -> list[Decimal]:
    """Return this detail's number from each member that has one."""
    numbers = []
    for member in members:
        if number := number_in(member, key):
            numbers.append(number)
    return numbers


def member_details_for(file: TechnicalFile) -> list[Detail]:
    """Return the details that are asked of each member. Those of 4.4 are asked only in a group."""
    if file.engine.concept == "group":
        return list(member_details())
    return [detail for detail in member_details() if not detail.clause.startswith("4.4")]


def family_limit(file: TechnicalFile, work: Certification) -> Limit | None:
    """Return the limit at the highest speed of the family or group, or None if no member's speed is given."""
    speeds = _numbers(work.members, "speed")
    if not speeds:
        return None
    declared_highest = number_in(work.details, "most_speed")
    if file.engine.concept == "group" and declared_highest:
        speeds.append(declared_highest)
    speeds.append(file.engine.rated_speed_rpm)
    return limit_at(file.engine.tier, max(speeds), of_family=True)


def family_findings(file: TechnicalFile, work: Certification) -> Iterator[Finding]:
    """Yield the findings about the members' details, the choice of parent and the limit."""
    members = work.members
    if not members:
        yield rule_named(NOT_EXAMINED).finding("family")
        return
    has_after_treatment = any(normalise(member.get("after_treatment", "")) not in ("", "none") for member in members)
    required = _required_details(file, has_after_treatment)
    yield from _unstated_findings(members, required)

    differing = [detail for detail in required if detail.clause and _differs(members, detail.key)]
    for detail in differing:
        if detail.clause.startswith("4.3"):
            yield DIFFERS.finding(item=detail.key, clause=detail.clause, key=detail.key)
    cylinder_counts = set(_numbers(members, "cylinders"))
    if has_after_treatment and len(cylinder_counts) > 1:
        yield DIFFERS.finding("cylinders", item="cylinders")
    yield from _displacement_findings(members)
    if file.engine.concept == "group":
        yield from _group_findings(work, differing)
    yield from _parent_findings(members)
    yield from _limit_findings(file, work)


def _required_details(file: TechnicalFile, has_after_treatment: bool) -> list[Detail]:
    """Return the details that each member must state. The layout matters only with after-treatment."""
    optional = {"timing"}
    if not has_after_treatment:
        optional.add("layout")
    return [detail for detail in member_details_for(file) if detail.key not in optional]


def _is_stated(member: Member, detail: Detail) -> bool:
    if detail.unit is None:
        return not is_blank(member.get(detail.key, ""))
    return number_in(member, detail.key) is not None


def _differs(members: Sequence[Member], key: str) -> bool:
    texts = {normalise(member[key]) for member in members if member.get(key)}
    return len(texts) > 1


def _unstated_findings(members: Sequence[Member], required: Sequence[Detail]) -> Iterator[Finding]:
    for index, member in enumerate(members):
        blank_keys = [detail.key for detail in required if not _is_stated(member, detail)]
        if blank_keys:
            name = member.get("name", "")
            case = "" if name else "unnamed"
            yield UNSTATED.finding(case, item=str(index), name=name, number=index + 1, keys=blank_keys)


def _displacement_findings(members: Sequence[Member]) -> Iterator[Finding]:
    # Only the ratio matters, so the factor π / 4 is left out.
    sizes = []
    for member in members:
        bore = number_in(member, "bore")
        stroke = number_in(member, "stroke")
        if bore and stroke:
            sizes.append(bore * bore * stroke)
    if sizes and max(sizes) > min(sizes) * Decimal("1.15"):
        spread_pct = 100 * (max(sizes) / min(sizes) - 1)
        yield DIFFERS.finding("displacement", item="bore", spread=format_number(spread_pct, 4))


def _is_common(work: Certification, key: str) -> bool:
    """Return whether all members are within the group's declared range or, without a range, have one value."""
    values = _numbers(work.members, key)
    low = number_in(work.details, f"least_{key}")
    high = number_in(work.details, f"most_{key}")
    if low and high:
        return all(low <= value <= high for value in values)
    return len(set(values)) < 2


def _group_findings(work: Certification, differing: Sequence[Detail]) -> Iterator[Finding]:
    criteria = [part("detail", key=detail.key) for detail in differing if detail.clause.startswith("4.4")]
    if not (_is_common(work, "bore") and _is_common(work, "stroke")):
        criteria.append(part("size"))
    if not (_is_common(work, "power") and _is_common(work, "speed")):
        criteria.append(part("rating"))
    if len(criteria) == 1:
        yield GROUP_DIFFERS.finding("one", criteria=criteria)
    elif criteria:
        yield GROUP_DIFFERS.finding(criteria=criteria)


def _parent_findings(members: Sequence[Member]) -> Iterator[Finding]:
    parents = [member for member in members if normalise(member.get("parent", "")) == "yes"]
    if len(parents) != 1:
        yield PARENT.finding("not-one", item="parent")
        return
    parent_nox = number_in(parents[0], "nox")
    if not parent_nox:
        return
    higher_names = []
    for member in members:
        nox = number_in(member, "nox")
        if nox and nox > parent_nox:
            higher_names.append(member.get("name", "?"))
    if higher_names:
        yield PARENT.finding(item="nox", names=higher_names, nox=parent_nox)


def _limit_findings(file: TechnicalFile, work: Certification) -> Iterator[Finding]:
    limit = family_limit(file, work)
    if limit is None:
        return
    if limit.g_kwh < limit_of(file.engine).g_kwh:
        yield LIMIT.finding(item="speed", speed=limit.speed_rpm, limit=limit.g_kwh)
    highest_nox = one_decimal(max(_numbers(work.members, "nox"), default=0))
    if highest_nox > limit.g_kwh:
        yield LIMIT.finding("exceeded", item="nox", nox=highest_nox, limit=limit.g_kwh)
