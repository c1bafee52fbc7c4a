"""The base of everything that is read from a file or stored in one."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, Self
from uuid import uuid4

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints

from surveyor_app.domain.values.dates import check_year

Day = Annotated[date, AfterValidator(check_year)]
Moment = datetime
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Number = Annotated[Decimal, Field(ge=-(10**9), le=10**9)]
Positive = Annotated[Decimal, Field(ge=Decimal("1e-9"), le=10**9)]
NotNegative = Annotated[Decimal, Field(ge=0, le=10**9)]
Percent = Annotated[Decimal, Field(ge=0, le=100)]


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True, defer_build=True)

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        return self.model_validate({name: getattr(self, name) for name in type(self).model_fields} | changes)


class Record(Model):
    """A unit of storage and of undo. Ids are random so that two copies of a ship file never clash."""

    id: str = Field(default_factory=lambda: uuid4().hex)
