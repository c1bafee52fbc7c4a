"""The list of spares."""

from collections.abc import Sequence

from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.owner.spare_check import may_fit
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["add_spares", "listed_spares", "may_fit", "remove_spares"]


def listed_spares(data: ShipData) -> list[Spare]:
    return sorted(data.all(Spare), key=lambda spare: spare.position)


def add_spares(data: ShipData, spares: Sequence[Spare]) -> Edit:
    """Add spares to the end of the list. One that is in it already is not added again."""
    known = {_cells(spare) for spare in data.all(Spare)}
    new = [spare for spare in spares if _cells(spare) not in known]
    start = max((spare.position + 1 for spare in data.all(Spare)), default=0)
    return Edit(tr("Add spares"), [spare.replace(position=position) for position, spare in enumerate(new, start)])


def _cells(spare: Spare) -> tuple[str, ...]:
    return spare.mark, spare.item, spare.engine, spare.remarks


def remove_spares(spares: Sequence[Spare]) -> Edit:
    return Edit(tr("Remove spares"), remove=spares)
