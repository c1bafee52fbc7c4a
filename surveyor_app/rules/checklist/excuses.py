"""The one table of what may excuse a requirement that has no evidence."""

from surveyor_app.domain.checklist.requirement import Proof, RequirementKind
from surveyor_app.domain.technical_file.items import Item, OperatingValue

COVER = (Proof.OTHER_CYLINDER, Proof.SISTER, Proof.OTHER_METHOD)

# The first excuse that holds is used. other_cylinder_sister_or_spare.py has the conditions of each.
EXCUSES: dict[RequirementKind, tuple[Proof, ...]] = {
    RequirementKind.ESSENTIAL: (),
    # Appendix VII has several methods for some devices, and any one of them is a check of the device.
    RequirementKind.DEVICE: (Proof.OTHER_METHOD,),
    RequirementKind.INNER_PART: (*COVER, Proof.SPARE, Proof.RECORDS),
    RequirementKind.CYLINDER_ITEM: COVER,
    RequirementKind.OTHER_ITEM: (*COVER, Proof.REASON),
    RequirementKind.OTHER_POINT: (Proof.REASON,),
    RequirementKind.TIER: (Proof.REASON,),
    RequirementKind.TEST: (),
}


def may_excuse(kind: RequirementKind, excuse: Proof) -> bool:
    return excuse in EXCUSES[kind]


def kind_of(item: Item) -> RequirementKind:
    """Return the row of the table that an item of the technical file belongs to."""
    if item.of_a_device:
        return RequirementKind.DEVICE
    if item.needs_opening:
        return RequirementKind.INNER_PART
    if item.per_cylinder and not isinstance(item, OperatingValue):
        return RequirementKind.CYLINDER_ITEM
    return RequirementKind.OTHER_ITEM
