"""Takes an engine's register through one survey: what that ends, what it finds again and what it adds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Area, Finding, Resolution, Severity
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.digest import digest
from surveyor_app.rules.findings.decisions import OUTSTANDING, DecisionContext
from surveyor_app.rules.findings.subjects import Subject, item_of, part_of, subject_of
from surveyor_app.rules.register.endings import ENDED_BY_RECORDS, comes_after, ending_of
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.unapproved_parts_and_settings import as_ended


def outstanding_finding(entry: RegisterEntry, survey: Survey, file: TechnicalFile | None) -> Finding:
    """Return the finding that shows an entry in a survey whose own inputs do not raise it."""
    original = entry.finding
    case = ""
    if entry.action_only:
        case = "action"
    elif entry.survey_id == survey.id:
        case = "same-survey"
    item = item_of(original, file)
    area = Area.ENGINE
    if item is not None and rule_of(original).ended_by in ("part", "reading"):
        area = Area.CHECKLIST
    finding = OUTSTANDING.finding(
        case,
        item=item.id if item else original.item,
        cylinder=original.cylinder,
        mode=original.mode,
        source=entry.id,
        clause=original.clause,
        area=area,
        day=entry.raised_on,
        rule=original.rule,
        severity=entry.severity,
        serial=entry.engine.serial_number if entry.engine else None,
    )
    is_same_engine = file is not None and entry.was_found_on(file.identity)
    if entry.engine and not is_same_engine:
        finding = finding.with_remark("other-serial")
    return replace(finding, severity=entry.severity, related=(original,), action=original.action, due=original.due)


def raised_by_the_same_slip(context: DecisionContext, withdrawn: Finding) -> list[Finding]:
    """Return the open findings that go with a withdrawn one, such as that the record book omits the mistyped part."""
    slip = context.original(withdrawn)
    if not slip.source:
        return []
    findings = []
    for entry in context.register:
        is_own_and_open = entry.lasts and entry.survey_id == context.survey.id and entry.severity is Severity.OPEN
        if is_own_and_open and entry.finding.source == slip.source and entry.finding.cylinder == slip.cylinder:
            findings.append(outstanding_finding(entry, context.survey, context.file))
    return findings


def _as_raised(finding: Finding) -> Finding:
    """Return the finding as the register keeps it: with the gravest severity that it had, and undecided."""
    severity = Severity.OPEN
    if Severity.DEVIATION in (finding.severity, finding.raised_as):
        severity = Severity.DEVIATION
    return replace(finding, severity=severity, was=None, resolution=None)


def new_entry(finding: Finding, visit: Visit, *, action_only: bool = False) -> RegisterEntry:
    """Return the entry for a finding. Its id is the same in every revision, and in every copy of the ship."""
    survey = visit.survey
    engine = visit.engine
    subject = subject_of(finding, engine.technical_file)
    raised = _as_raised(finding)
    if action_only:
        raised = replace(raised, severity=Severity.OPEN)
    test = None
    if visit.test and rule_of(finding).ended_by == "retest":
        test = visit.test.facts
    entry = RegisterEntry.model_construct(
        id=digest([survey.id, visit.engine_id_in_report or engine.id, subject, action_only]),
        engine_id=engine.id,
        engine=engine.identity,
        survey_id=survey.id,
        revision=survey.revision,
        survey_began=survey.began,
        raised_on=survey.date,
        last_found_on=survey.date,
        finding=raised,
        test=test,
        action_only=action_only,
        old_facts=visit.old_facts.get(finding.key, ""),
    )
    if finding.settled and not action_only:
        return _with_ending(entry, finding.resolution, survey)
    return entry


def _belongs_in_register(finding: Finding) -> bool:
    if finding.resolution and finding.resolution.decided_on:
        return False
    if Severity.DEVIATION in (finding.severity, finding.raised_as):
        return True
    if finding.settled:
        return finding.area is Area.BOOK and finding.source is not None
    return finding.counts and (rule_of(finding).carries or bool(finding.action))


class RegisterStep:
    """One survey's effect on the register. `entries` is the register after it, and `findings` what it must show."""

    def __init__(self, before: Sequence[RegisterEntry], visit: Visit) -> None:
        self._visit = visit
        self._file = visit.engine.technical_file
        self._context = DecisionContext(visit.survey, visit.inspection, self._file, before, visit.test)
        self.findings = list(visit.findings)
        self._found_again: set[int] = set()
        self._by_subject: dict[Subject, list[int]] = {}
        if any(entry.lasts for entry in before):
            for index, finding in enumerate(visit.findings):
                if finding.raised_as is not Severity.NOTE:
                    self._by_subject.setdefault(subject_of(finding, self._file), []).append(index)
        self.earlier_entries = [self._advanced(entry) for entry in before]

    @property
    def entries(self) -> tuple[RegisterEntry, ...]:
        entries = {entry.id: entry for entry in self.earlier_entries}
        for entry in self._new_entries():
            known = entries.get(entry.id)
            # Two findings can have one subject. The register must not keep only the one that was settled.
            if known is None or (entry.lasts and (not known.lasts or entry.severity is Severity.DEVIATION)):
                entries[entry.id] = entry
        return tuple(entries.values())

    def _new_entries(self) -> Iterator[RegisterEntry]:
        for index, finding in enumerate(self.findings):
            if finding.rule == OUTSTANDING.name:
                original = finding.related[0]
                if finding.settled and finding.action not in ("", original.action):
                    with_action = replace(original, action=finding.action, due=finding.due)
                    yield new_entry(with_action, self._visit, action_only=True)
                continue
            if index not in self._found_again and _belongs_in_register(finding):
                yield new_entry(finding, self._visit)
            if finding.action and not finding.counts:
                yield new_entry(finding, self._visit, action_only=True)

    def _index_of_same(self, entry: RegisterEntry) -> int | None:
        """Return which of the visit's own findings is about the same thing, and is no less grave."""
        if entry.action_only:
            return None
        indexes = self._by_subject.get(subject_of(entry.finding, self._file), [])
        if not entry.finding.facts:
            indexes = [index for index, finding in enumerate(self.findings) if finding.key == entry.finding.key]
        for index in sorted(indexes, key=lambda index: self.findings[index].settled):
            finding = self.findings[index]
            if finding.raised_as is Severity.NOTE or (finding.resolution and finding.resolution.decided_on):
                continue
            if entry.severity is Severity.OPEN or _as_raised(finding).severity is Severity.DEVIATION:
                return index
        return None

    def _is_settled_too_early(self, finding: Finding, entry: RegisterEntry) -> bool:
        """Return whether the visit has settled a finding by something older than the entry for it."""
        if not finding.settled:
            return False
        if not comes_after(entry, self._visit):
            return True
        test = self._visit.test
        is_covered_by_the_test = finding.resolution is not None and finding.resolution.kind == "measurement"
        if test is None or not is_covered_by_the_test or finding.area is not Area.CHECKLIST:
            return False
        return test.earliest < entry.raised_on

    def _advanced(self, entry: RegisterEntry) -> RegisterEntry:
        """Return an earlier entry as this survey leaves it."""
        if not entry.lasts:
            return entry
        index = self._index_of_same(entry)
        if index is None or self._is_settled_too_early(self.findings[index], entry):
            return self._brought_forward(entry)
        self._found_again.add(index)
        finding = self.findings[index]
        if not (finding.action or finding.settled or self._context.decision_on(finding)):
            finding = replace(finding, action=entry.finding.action, due=entry.finding.due)
            self.findings[index] = finding
        again = new_entry(finding, self._visit)
        ending = ending_of(entry, self._visit, finding)
        kept = {
            "id": entry.id,
            "survey_id": entry.survey_id,
            "raised_on": min(entry.raised_on, again.raised_on),
            "last_found_on": max(entry.last_found_on, again.last_found_on),
            "survey_began": max(entry.survey_began, again.survey_began),
            "revision": entry.revision,
        }
        if entry.survey_began == again.survey_began:
            # This survey was the last to find it, and its date may have been corrected.
            if entry.survey_id == again.survey_id:
                kept |= {"raised_on": again.raised_on, "last_found_on": again.last_found_on}
            else:
                kept |= {"last_found_on": max(entry.raised_on, again.last_found_on)}
        return _with_ending(again.model_copy(update=kept), ending, self._visit.survey)

    def _brought_forward(self, entry: RegisterEntry) -> RegisterEntry:
        finding = self._context.decide(outstanding_finding(entry, self._visit.survey, self._file))
        ending = ending_of(entry, self._visit, finding)
        if ending is None:
            self.findings.append(finding)
            now = replace(entry.finding, severity=finding.severity, action=finding.action, due=finding.due)
            carried = entry.model_copy(update={"finding": now})
            if carried.is_graver_than(entry):
                # This survey has upheld it, so the survey that raised it can no longer end it.
                began = max(entry.survey_began, self._visit.survey.began)
                return carried.model_copy(update={"survey_began": began})
            return carried
        self.findings.append(finding.settled_by(ending))
        if ending.kind in ENDED_BY_RECORDS:
            self._ask_to_accept(entry, date.fromisoformat(ending.facts["day"]))
        return _with_ending(entry, ending, self._visit.survey)

    def _ask_to_accept(self, entry: RegisterEntry, until: date) -> None:
        """Add an open finding for what only the records have ended, unless the parameter check has raised one."""
        part = part_of(entry.finding, self._file)
        for finding in self.findings:
            if finding.until and finding.raised_as is Severity.OPEN and part_of(finding, self._file) == part:
                return
        past = replace(entry.finding, source=entry.id, since=None, remarks=(), row=None, action="", due=None)
        self.findings.append(self._context.decide(as_ended(past, until)))


def _with_ending(entry: RegisterEntry, ending: Resolution | None, survey: Survey) -> RegisterEntry:
    if ending is None:
        return entry.reopened()
    return entry.model_copy(update={"ending": ending, "ended_on": survey.date, "ended_in": survey.id})
