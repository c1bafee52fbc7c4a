"""Pydantic's validation errors as messages for the user."""

from pydantic_core import ErrorDetails

from surveyor_app.domain.values.language import tr


def cause_of(error: ErrorDetails) -> str:
    """Return why a value was refused, as a sentence that can follow a colon."""
    kind = error["type"]
    context = error.get("ctx", {})
    given = error["input"]
    if kind == "value_error":
        return str(context["error"])
    if given is None:
        return tr("this cannot be blank.")
    if kind == "less_than_equal":
        return tr("{given} is more than {bound}.", given=given, bound=context.get("le", 0))
    if kind == "greater_than_equal":
        bound = context.get("ge", 0)
        if 0 < bound < 1e-6:  # Such a tiny bound stands for "positive".
            return tr("{given} must be more than zero.", given=given)
        return tr("{given} is less than {bound}.", given=given, bound=bound)
    if kind in ("literal_error", "enum"):
        return tr('"{given}" is not one of {expected}.', given=given, expected=context["expected"])
    causes = {
        "missing": tr("this key is missing."),
        "extra_forbidden": tr("there is no such key; check its spelling."),
        "string_type": tr("this must be text in quotation marks, so that leading zeros are kept."),
        "string_too_short": tr("this cannot be blank."),
        "too_short": tr("this list is too short."),
        "tuple": tr("this must be a list, in square brackets."),
        "model": tr("this must be a table of keys."),
        "bool": tr("this must be true or false."),
        "int": tr("this must be a whole number."),
        "finite": tr("this must be a finite number."),
        "decimal": tr("this must be a number, with a point for decimals."),
        "date": tr("this must be a date such as 2026-11-18."),
    }
    if kind in causes:
        return causes[kind]
    # A key such as "int" covers all kinds that begin with it, such as "int_parsing" and "int_type".
    first_word = kind.split("_")[0]
    return causes.get(first_word, f"{error['msg']}.")
