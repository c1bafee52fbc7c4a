"""What the tabs of the measurement page have in common."""

from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.measurement.measurement_form import MeasurementForm, form_for


class MeasurementTab(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self.page, self.session = page, page.session

    def refresh(self) -> None:
        raise NotImplementedError

    @property
    def test(self) -> Measurement:
        assert self.page.inspection.measurement is not None
        return self.page.inspection.measurement

    @property
    def outcome(self) -> MeasureResult:
        assert self.page.result.measurement is not None
        return self.page.result.measurement

    @property
    def preferred(self) -> list[str]:
        return self.session.recall(f"readings:{self.page.inspection.id}").split()

    def asked_for(self) -> MeasurementForm:
        return form_for(self.page.file, self.test, self.preferred)

    def change_sheet(self, **fields: Any) -> None:
        self.session.apply(measurement_edits.set_sheet(self.page.inspection, self.test.sheet.replace(**fields)))
