"""The names of a survey and of the choices in it."""

from surveyor_app.domain.survey.question import Question
from surveyor_app.domain.survey.survey import Reply, Survey
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.measurement.sheet_labels import OCCASIONS

SPOT_CHECK_COLUMNS = {
    "date": tr("Date"),
    "load_percent": tr("Load, %"),
    "inlet_ppm": tr("NOx in, ppm"),
    "outlet_ppm": tr("NOx out, ppm"),
    "least_percent": tr("Required, %"),
}
SEEN: dict[str, str] = {"engine": tr("On the engine"), "spare": tr("On a spare"), "records": tr("In records only")}
WAIVERS = (tr("Not accessible without opening the engine"), tr("The engine could not be run"))
"""The usual reasons for leaving something unexamined."""
ROUTES: dict[str, str] = {
    "parameter-check": tr("Engine parameter check (6.2)"),
    "simplified-measurement": tr("Measurement (6.3) or monitoring (6.4)"),
}


def survey_name(survey: Survey) -> str:
    return tr("Owner's self-check") if survey.self_check else OCCASIONS[survey.kind]


def survey_title(survey: Survey) -> str:
    return tr("Certification work") if survey.certification else f"{survey_name(survey)}, {format_value(survey.date)}"


def reply_label(question: Question, reply: Reply | None) -> str:
    return {
        "yes": tr("Sighted") if question.document else tr("Yes"),
        "no": tr("Missing") if question.document else tr("No"),
        "not-applicable": tr("Not applicable"),
    }.get(reply or "", tr("Not examined"))


PARTICULARS = {
    "model": tr("Model"),
    "serial_number": tr("Serial number"),
    "rated_power_kw": tr("Rated power, kW"),
    "rated_speed_rpm": tr("Rated speed, rpm"),
    "tier": tr("Tier"),
    "eiapp_certificate": tr("Certificate number"),
}
WITNESSES = {"nameplate": tr("Nameplate"), "certificate": tr("EIAPP certificate")}
