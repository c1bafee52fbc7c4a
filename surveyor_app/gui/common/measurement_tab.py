"""What the tabs of the measurement page have in common."""

from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.measurement.measurement_form import MeasurementForm, form_for


class MeasurementTab(QWidget):
    """The base class of the tabs. A tab is shown only while its engine has a measurement."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self.page = page
        self.session = page.session

    def refresh(self) -> None:
        """Show the current measurement."""
        raise NotImplementedError

    @property
    def test(self) -> Measurement:
        """Return the measurement as it was entered."""
        assert self.page.inspection.measurement is not None
        return self.page.inspection.measurement

    @property
    def outcome(self) -> MeasureResult:
        """Return the result that was calculated from the measurement."""
        assert self.page.result.measurement is not None
        return self.page.result.measurement

    @property
    def preferred(self) -> list[str]:
        """Return the quantities that the surveyor has picked where the form offers a choice."""
        return self.session.recall(f"readings:{self.page.inspection.id}").split()

    def asked_for(self) -> MeasurementForm:
        """Return the form that says which values this measurement needs."""
        return form_for(self.page.file, self.test, self.preferred)

    def change_sheet(self, **fields: Any) -> None:
        """Save new values for these fields of the test sheet."""
        sheet = self.test.sheet.replace(**fields)
        self.session.apply(measurement_edits.set_sheet(self.page.inspection, sheet))
