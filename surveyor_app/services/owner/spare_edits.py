"""The list of spares."""

from collections.abc import Sequence

from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.owner.spare_check import may_fit
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["add_spares", "listed_spares", "may_fit", "remove_spares"]


def listed_spares(data: ShipData) -> list[Spare]:
    return sorted(data.all(Spare), key=lambda each: each.position)


def add_spares(data: ShipData, spares: Sequence[Spare]) -> Edit:
    """One that is in the list already is not added again."""
    known = {(each.mark, each.item, each.engine, each.remarks) for each in data.all(Spare)}
    new = [each for each in spares if (each.mark, each.item, each.engine, each.remarks) not in known]
    start = max((each.position + 1 for each in data.all(Spare)), default=0)
    return Edit(tr("Add spares"), [each.replace(position=start + i) for i, each in enumerate(new)])


def remove_spares(spares: Sequence[Spare]) -> Edit:
    return Edit(tr("Remove spares"), remove=spares)
