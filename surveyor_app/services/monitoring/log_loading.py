"""Reading a set of logs, and checking that together they have the channels that the calculation needs.

numpy and polars are slow to load, so they are imported when first needed.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app.domain.errors import AmbiguousInput, BadOption, Choice, InputError, Option
from surveyor_app.domain.measurement.readings import QUANTITIES, quantity_of
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import column_letter
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.column_meanings import IGNORE, Column
from surveyor_app.rules.measurement.calculation_plan import Plan

if TYPE_CHECKING:
    from surveyor_app.domain.monitoring.log import Log
    from surveyor_app.files.monitoring.log_reader import OpenLog

Progress = Callable[[float], object]
"""Is told how much is done, from 0 to 1. It may stop the work by raising `Cancelled`."""

_MOST_CHANNELS_LISTED = 60


def no_progress(share: float) -> None:
    """Ignore a report of progress."""


class MissingChannels(InputError):
    """The logs have no channel for something that is needed."""

    def __init__(self, source: str, cause: str, unused: Sequence[str], keys: Sequence[str]) -> None:
        super().__init__(source, cause)
        self.unused = unused
        """The channels that were not understood."""
        self.keys = keys
        """The quantities that have no channel."""


def read_logs(
    paths: Sequence[Path], plan: Plan, options: ReadOptions, progress: Progress = no_progress, *, by_hand: bool = False
) -> list["Log"]:
    """Read the logs of one engine. With `by_hand`, they may lack what changes slowly, such as the barometer."""
    from surveyor_app.files.monitoring.log_reader import open_log

    open_logs = []
    for index, path in enumerate(paths):
        progress(0.1 * index / len(paths))
        open_logs.append(open_log(path, options))

    # Every question that can be asked now is asked before the slow reading begins.
    _refuse_unclear_column_letters(open_logs, options)
    _refuse_missing_channels(open_logs, plan, by_hand)
    _refuse_doubtful_channels(open_logs)

    logs = []
    for index, opened in enumerate(open_logs):
        progress(0.1 + 0.7 * index / len(paths))
        logs.append(opened.read())
    for log in logs:
        _ask_about_a_renamed_channel(log, logs, plan)
    remarks = _remarks_on_answers(options)
    return [replace(log, remarks=[*log.remarks, *remarks]) for log in logs]


def _refuse_unclear_column_letters(open_logs: Sequence["OpenLog"], options: ReadOptions) -> None:
    """Raise if the user named a column by its letter, and the logs have different headings there."""
    columns: list[Column] = []
    for log in open_logs:
        if not log.tagged:
            columns += log.table.columns
    for ref in options.column:
        headings = {column.heading for column in columns if column_letter(column.index) == ref}
        if len(headings) > 1:
            cause = tr("column {ref} is not the same in all the logs; name it by its heading.", ref=ref)
            raise BadOption(Option.COLUMN, cause)


def _refuse_doubtful_channels(open_logs: Sequence["OpenLog"]) -> None:
    """Raise if the channels belong to several engines, or if the meaning of one is in doubt."""
    from surveyor_app.files.monitoring.log_engines import refuse_several_engines

    engines_by_field: dict[str, list[str]] = {}
    for log in open_logs:
        for field, engine in log.engines:
            engines_by_field.setdefault(field, []).append(engine)
    for field in sorted(engines_by_field):
        refuse_several_engines(_names_of(open_logs), engines_by_field[field])
    for log in open_logs:
        refuse_several_engines(log.path.name, [engine for _, engine in log.engines])
        log.table.field_indexes()  # Raises if a column is in doubt.


def _names_of(open_logs: Sequence["OpenLog"]) -> str:
    return join_words(log.path.name for log in open_logs)


def _remarks_on_answers(options: ReadOptions) -> list[str]:
    """Return a remark that records what the surveyor said about the logs, if anything."""
    answers = []
    if options.engine:
        answers.append(tr("the engine is {name}", name=options.engine))
    for ref, meaning in options.column.items():
        if meaning != IGNORE:
            answers.append(tr('"{name}" is {field}', name=ref, field=meaning))
    if not answers:
        return []
    return [tr("The logs were read as the surveyor said: {answers}.", answers="; ".join(answers))]


def _unmet_needs(plan: Plan, present: set[str]) -> list[tuple[str, ...]]:
    """Return each need of the plan for which none of the alternative quantities is present."""
    return [alternatives for alternatives in plan.needs() if present.isdisjoint(alternatives)]


def _ask_about_a_renamed_channel(log: "Log", logs: Sequence["Log"], plan: Plan) -> None:
    """Ask the user if a log has an unknown channel, and lacks one that the similar logs have.

    Without that channel all the periods of this log would fail, and older periods from the other logs would be
    judged with no warning.
    """
    if not log.unused or len(logs) < 2:
        return
    own = {quantity_of(channel) for channel in log.channels}
    in_similar_logs: set[str] = set()
    for other in logs:
        if len(other.channels & own) > 1:
            in_similar_logs |= other.channels
    missing = []
    for alternatives in _unmet_needs(plan, own):
        missing += [key for key in alternatives if key in in_similar_logs]
    if len(missing) != 1:
        return
    key = missing[0]
    another_log_supplies_it = any(other.overlaps(log) for other in logs if key in other.channels)
    if another_log_supplies_it:
        return
    name = log.unused[0]
    label = tr(QUANTITIES[key].label)
    cause = tr('no column was recognised as "{label}". Does "{name}" hold it?', label=label, name=name)
    choices = [
        Choice.for_column(tr("Yes, it is {label}", label=label), name, key),
        Choice.for_column(tr("No, leave it out"), name, IGNORE),
    ]
    raise AmbiguousInput(log.file.name, cause, choices)


def unassigned_quantities(plan: Plan, channels: Collection[str]) -> list[str]:
    """Return the two most usual forms of each quantity that is needed and has no channel."""
    present = {quantity_of(channel) for channel in channels}
    keys: list[str] = []
    for alternatives in _unmet_needs(plan, present):
        keys += alternatives[:2]
    return keys


def _refuse_missing_channels(open_logs: Sequence["OpenLog"], plan: Plan, by_hand: bool) -> None:
    present = _quantities_present(open_logs)
    plan = replace(plan, read_dry="nox_dry_ppm" in present or "nox_wet_ppm" not in present)
    missing = [alternatives[0] for alternatives in _unmet_needs(plan, present)]
    if by_hand:
        missing = [key for key in missing if not _may_be_typed(key)]
    if not missing:
        return
    labels = "; ".join(f"{tr(QUANTITIES[key].label)} ({key})" for key in missing)
    cause = tr("there is no channel for {lacking}.", lacking=labels)
    columns = _channel_columns(open_logs)
    lines = [f"{cause} {tr('The channels are:')}"]
    for column in columns[:_MOST_CHANNELS_LISTED]:
        fields = dict.fromkeys(meaning.field for meaning in column.meanings)
        read_as = join_words(fields, tr("or")) or tr("not used")
        lines.append(f"  {column.ref}: {read_as}")
    unused = [column.ref for column in columns if not column.meanings]
    raise MissingChannels(_names_of(open_logs), "\n".join(lines), unused, unassigned_quantities(plan, present))


def _quantities_present(open_logs: Sequence["OpenLog"]) -> set[str]:
    """Return the fields of all the logs. NO and NO2 together count as NOx."""
    present: set[str] = set()
    for log in open_logs:
        present |= log.table.fields
    for basis in ("dry", "wet"):
        if f"no_{basis}_ppm" in present and f"no2_{basis}_ppm" in present:
            present.add(f"nox_{basis}_ppm")
    return present


def _may_be_typed(key: str) -> bool:
    return QUANTITIES[key].slow and key != "generator_efficiency_pct"


def _channel_columns(open_logs: Sequence["OpenLog"]) -> list[Column]:
    """Return the columns of all the logs, once for each name, without the time and those left out on purpose."""
    by_ref = {}
    for log in open_logs:
        for column in log.table.columns:
            if not column.dismissed and column.ref != "time":
                by_ref[column.ref] = column
    return list(by_ref.values())
