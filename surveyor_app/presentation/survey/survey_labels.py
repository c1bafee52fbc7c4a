"""The names of a survey and of the choices in it."""

from surveyor_app.domain.survey.question import Question
from surveyor_app.domain.survey.survey import Reply, Survey
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.measurement.sheet_labels import SURVEY_KIND_LABELS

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
PARTICULARS = {
    "model": tr("Model"),
    "serial_number": tr("Serial number"),
    "rated_power_kw": tr("Rated power, kW"),
    "rated_speed_rpm": tr("Rated speed, rpm"),
    "tier": tr("Tier"),
    "eiapp_certificate": tr("Certificate number"),
}
"""The particulars by which an engine is identified."""
IDENTITY_SOURCES = {"nameplate": tr("Nameplate"), "certificate": tr("EIAPP certificate")}
"""Where the surveyor reads those particulars, to compare them with the technical file."""


def survey_name(survey: Survey) -> str:
    """Return the kind of survey, such as "Annual survey"."""
    if survey.self_check:
        return tr("Owner's self-check")
    return SURVEY_KIND_LABELS[survey.kind]


def survey_title(survey: Survey) -> str:
    """Return the kind of survey with its date. Certification work has a fixed title."""
    if survey.certification:
        return tr("Certification work")
    return f"{survey_name(survey)}, {format_value(survey.date)}"


def reply_label(question: Question, reply: Reply | None) -> str:
    """Return the label of a reply. For a document, yes and no read "Sighted" and "Missing"."""
    if reply == "yes":
        return tr("Sighted") if question.document else tr("Yes")
    if reply == "no":
        return tr("Missing") if question.document else tr("No")
    if reply == "not-applicable":
        return tr("Not applicable")
    return tr("Not examined")
