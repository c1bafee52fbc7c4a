"""How a technical file differs from an earlier one, other than by a dated amendment."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from surveyor_app.domain.base import Model
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.register.register_entry import EngineHistory, FileChange
from surveyor_app.domain.technical_file.items import AmendedRange, ApprovedMark, Component, Item, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import is_reference, normalise

FILE_CHANGED = rule_named("file-changed")
_NOT_A_LIMIT = {"id", "name", "aliases", "page", "approved", "amended"}


def _fields(model: Model) -> list[tuple[str, object]]:
    return [(name, getattr(model, name)) for name in type(model).model_fields]


def _plain(value: object) -> str:
    """Return a value as text that is the same for 12 and 12.0."""
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, Model):
        return " ".join(filter(None, (_plain(field) for _, field in _fields(value))))
    if isinstance(value, tuple):
        return ", ".join(map(_plain, value))
    return str(value)


def _limits(item: Item) -> dict[str, str]:
    """Return what decides how the item is judged, apart from its approved marks and amended ranges."""
    limits = {key: _plain(value) for key, value in _fields(item) if key not in _NOT_A_LIMIT}
    limits["kind"] = item.kind
    # An item's name can decide its method, which is what counts.
    limits.pop("software", None)
    limits["method"] = item.checked_by.clause if item.checked_by else ""
    return limits


def _approvals(item: Item) -> tuple[ApprovedMark | AmendedRange, ...]:
    if isinstance(item, Component):
        return item.approved
    if isinstance(item, Setting):
        return item.amended
    return ()


def _particulars(file: TechnicalFile) -> dict[str, str]:
    return {key: _plain(value) for key, value in _fields(file.engine)}


def marks_and_limits(file: TechnicalFile) -> list[object]:
    """Return all that a surveyor confirms by saying that this is the approved technical file."""
    items = sorted(
        (sorted(_limits(item).items()), sorted(normalise(_plain(approval)) for approval in _approvals(item)))
        for item in file.items
    )
    engine = file.engine
    return [_plain((engine.rated_power_kw, engine.rated_speed_rpm, engine.tiers, engine.cylinders)), items]


def _differences(old: Mapping[str, str], new: Mapping[str, str]) -> list[Facts]:
    keys = [key for key in {**old, **new} if normalise(old.get(key, "")) != normalise(new.get(key, ""))]
    return [part("changed", key=key, old=old.get(key, ""), new=new.get(key, "")) for key in keys]


def is_dated_amendment(approval: ApprovedMark | AmendedRange) -> bool:
    return approval.valid_from is not None and is_reference(approval.amendment)


def _approval_changes(old: Item, new: Item) -> list[Facts]:
    """A dated amendment may add a mark or a range. It may not make an earlier one begin sooner."""

    def what(approval: ApprovedMark | AmendedRange) -> str:
        if isinstance(approval, ApprovedMark):
            return normalise(approval.mark)
        return _plain((approval.min, approval.max))

    def dated(approval: ApprovedMark | AmendedRange) -> tuple[str, date | None]:
        return what(approval), approval.valid_from

    known = {what(approval) for approval in _approvals(old)}
    not_amended = [added for added in _approvals(new) if what(added) in known or not is_dated_amendment(added)]
    if set(map(dated, not_amended)) == set(map(dated, _approvals(old))):
        return []
    return [part("changed", key="approved", old=_plain(_approvals(old)), new=_plain(_approvals(new)))]


def _test_bed(file: TechnicalFile) -> dict[str, str]:
    return {
        f"{test.cycle} {key}": _plain(value) for test in file.test_bed for key, value in _fields(test) if _plain(value)
    }


def changes_between(old: TechnicalFile, new: TechnicalFile) -> tuple[FileChange, ...]:
    # Test-bed data is often entered only when a first measurement needs it, so adding some is no change.
    old_bed = _test_bed(old)
    new_bed = {key: value for key, value in _test_bed(new).items() if key in old_bed}
    of_engine = _differences(_particulars(old) | old_bed, _particulars(new) | new_bed)
    changes = []
    if of_engine:
        changes.append(FileChange(item_id=None, name="", changes=tuple(of_engine)))
    matched = set()
    for item in old.items:
        now = new.item_named(item.id) or new.item_named(item.name)
        if now is None or now.id in matched:
            changes.append(FileChange(item_id=item.id, name=item.name, changes=(part("removed"),)))
            continue
        matched.add(now.id)
        differences = _differences(_limits(item), _limits(now)) + _approval_changes(item, now)
        if differences:
            changes.append(FileChange(item_id=now.id, name=now.name, changes=tuple(differences)))
    for item in new.items:
        if item.id not in matched:
            added = part("added", limits=_limits(item), approved=_plain(_approvals(item)))
            changes.append(FileChange(item_id=item.id, name=item.name, changes=(added,)))
    return tuple(changes)


def file_change_findings(history: EngineHistory) -> Iterator[Finding]:
    for change in history.file_changes:
        case = "" if change.item_id else "engine"
        yield FILE_CHANGED.finding(
            case, item=change.item_id, name=change.name, day=history.finalised_on, changes=change.changes
        )
