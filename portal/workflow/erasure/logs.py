"""Erasure in the stored files, their versions, and what runs kept of them."""

from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from judging.core.log import Header, Log, Person
from judging.core.problems import Refused
from judging.engine.details import PEOPLE, TEXTS, people_details, with_details
from judging.erasure.bare_logs import dump_bare
from judging.erasure.files import Sorter
from judging.erasure.mentions import ERASED
from judging.erasure.people import Forgotten, erased_header, erased_person
from judging.readers import FORMATS, File, Reader, decode, split_lines
from judging.readers.kinds import container_kind
from portal.models import Contest, Entry, LogVersion, Run
from portal.models.log_files import digest_of, read_contents
from portal.models.readings import Reading
from portal.workflow.erasure.plan import Plan
from portal.workflow.erasure.tables import unfrozen

# The parameters of a finding that quote a header, or tell a year of birth.
PERSONAL_PARAMS = frozenset({"by_year", "text", "name", "year"})


def versions_of(contest: Contest, **conditions: Any) -> Iterator[LogVersion]:
    """One at a time: together they may be large."""
    versions = LogVersion.objects.filter(submission__contest=contest, **conditions)
    return versions.select_related("submission").order_by("pk").iterator(chunk_size=20)


def header_of(version: LogVersion, plan: Plan) -> Header:
    """As judging takes it."""
    if version.has_band_files:
        return _joined_header(version, plan)
    headers = plan.headers.of(File(version.file_name, bytes(version.data)))
    call = version.submission.call
    own = next((h for h in headers if h.call == call or len(headers) == 1), Header(call))
    return with_details(Log("", replace(own, call=call), []), version.details, plan.source.rules).header


def _joined_header(version: LogVersion, plan: Plan) -> Header:
    try:
        return version.read(plan.source.rules, Reader(plan.source.rules.layout)).header
    except Refused:
        return Header(version.submission.call)


def learn_personal_data(plan: Plan) -> None:
    """Fill in what is to be looked for in other texts, and what only resembles it."""
    mentions, forgotten = plan.mentions, plan.forgotten
    for version in versions_of(plan.source):
        submission, header = version.submission, header_of(version, plan)
        emails = {address.lower() for address in (submission.email, version.email, header.email) if address}
        if forgotten and not forgotten.has_call(submission.call):
            people = forgotten.people_in(header)
            mentions.add_people(people)
            mentions.namesakes |= {p.surname for p in (*header.operators, *header.coaches) if p not in people}
            plan.others_emails |= emails
            continue
        plan.calls.add(submission.call)
        plan.secrets |= {submission.token, version.secret} - {""}
        mentions.emails |= emails
        mentions.add_header(header, names=forgotten is not None)
        for row in version.stored_files() if forgotten else ():
            file = File(row.file_name, bytes(row.data))
            if len(in_file := plan.headers.of(file)) == 1:
                mentions.add_header(in_file[0])
                mentions.add_contacts(_without_records(file, plan))
    for contest in plan.contests:
        mentions.namesakes |= {word for member in contest.panel.all() for word in member.name.split()}


def _without_records(file: File, plan: Plan) -> str:
    """A row of figures in a contact can look like a phone number."""
    records = {qso.line for log in plan.headers.logs(file) for qso in log.qsos if not qso.unreadable}
    lines = split_lines(decode(file.data))
    return "\n".join(line for number, line in enumerate(lines, 1) if number not in records)


def erase_logs(plan: Plan, sorter: Sorter | None) -> None:
    entries = unfrozen(Entry, run__contest__in=plan.contests)
    published = set(entries.exclude(run__releases=None).values_list("version", flat=True))
    own_uploads: set[int] = set()
    for version in versions_of(plan.source):
        if plan.has_call(version.submission.call):
            keep_names = sorter is None and version.pk in published
            _erase_version(version, plan, keep_names=keep_names)
            own_uploads |= {row.upload_id for row in version.stored_files()}
            if not keep_names:
                _clear_entries(version, plan)
        elif sorter and plan.forgotten:
            _part_from(version, plan, sorter, plan.forgotten)
    for submission in plan.source.submissions.filter(call__in=plan.calls):
        plan.change(submission, email="")
    if plan.submission_ids:
        plan.steps.append(Reading.objects.filter(submission__in=plan.submission_ids).delete)
    _erase_uploads(plan, sorter, own_uploads)
    _erase_findings(plan)


def _erase_version(version: LogVersion, plan: Plan, *, keep_names: bool) -> None:
    regulations, call = plan.regulations, version.submission.call
    header = erased_header(header_of(version, plan), regulations, keep_names=keep_names)
    for row in version.stored_files():
        readings = []
        for rules in regulations:
            try:
                log = read_contents(File(row.file_name, bytes(row.data)), call, Reader(rules.layout)).log
            except Refused:
                log = Log("", Header(call), [])
            in_file = replace(
                erased_header(log.header, regulations), operators=header.operators, coaches=header.coaches
            )
            readings.append((rules.layout, replace(log, header=in_file)))
        data = dump_bare(readings)
        plan.change(
            row, data=data, digest=digest_of(data), file_name=FORMATS[readings[0][1].format].file_name(call)
        )
    # The people now stand in the files. Other answers are choices, such as the category.
    details = {key: value for key, value in version.details.items() if key not in (*PEOPLE, *TEXTS)}
    details |= {key: getattr(header, key) for key in TEXTS if key in version.details}
    plan.change(version, details=details, email="", claimed_under="")
    plan.submission_ids.add(version.submission_id)


def _clear_entries(version: LogVersion, plan: Plan) -> None:
    entries = unfrozen(Entry, version=version.pk)
    for entry in entries.only("operators", "coaches"):
        plan.change(entry, operators=list(map(_nameless, entry.operators)), coaches=[])


def _nameless(person: dict[str, str]) -> dict[str, str]:
    return {"name": "", "rank": person["rank"], "call": ""}


def _part_from(version: LogVersion, plan: Plan, sorter: Sorter, forgotten: Forgotten) -> None:
    """Another station's version, which may share a file with the forgotten one or have them as an operator."""
    header, steps = header_of(version, plan), len(plan.steps)
    for row in version.stored_files():
        file = File(row.file_name, bytes(row.data))
        data = sorter.text_without(file) if sorter.concerns(file) else file.data
        if data is None:
            data = sorter.bare(read_contents(file, version.submission.call, Reader(plan.headers.layout)).log)
        if data != file.data or "/" in file.name:
            plan.change(row, data=data, digest=digest_of(data), file_name=sorter.name_of(file.name))
    gone = forgotten.people_in(header)
    if gone or len(plan.steps) > steps:
        operators = (erased_person(p, plan.regulations) if p in gone else p for p in header.operators)
        coaches = (person for person in header.coaches if person not in gone)
        people = {"operators": people_details(operators), "coaches": people_details(coaches)}
        plan.change(version, details=version.details | people, claimed_under="")
        plan.others.add(version.submission.call)
        plan.submission_ids.add(version.submission_id)
    for entry in unfrozen(Entry, version=version.pk).only("operators", "coaches") if gone else ():
        operators_now = [_nameless(p) if _is_among(p, gone) else p for p in entry.operators]
        plan.change(
            entry, operators=operators_now, coaches=[p for p in entry.coaches if not _is_among(p, gone)]
        )


def _is_among(published: dict[str, str], people: list[Person]) -> bool:
    return any(
        published["call"] == person.call
        if published["call"] and person.call
        else published["name"] == person.full_name
        for person in people
    )


def _erase_uploads(plan: Plan, sorter: Sorter | None, own_uploads: set[int]) -> None:
    for upload in plan.source.uploads.iterator(chunk_size=5):
        if sorter is None:
            plan.change(upload, name="", data=b"")
            continue
        file = File(upload.name, bytes(upload.data))
        kept, has_other_logs, is_changed = sorter.sort([file] if file.data else [])
        if not is_changed and upload.pk not in own_uploads:
            continue
        if not has_other_logs:
            plan.change(upload, name="", data=b"")
        elif len(kept) == 1 and container_kind(file.data) is None:
            plan.change(upload, name=kept[0].name[-255:], data=kept[0].data)
        else:
            plan.change(upload, name="logs.zip", data=_zipped(kept))


def _zipped(files: list[File]) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for number, file in enumerate(files, 1):
            name = file.name.partition("/")[2] or file.name or "log.txt"
            archive.writestr(f"{number}/{name}" if name in archive.NameToInfo else name, file.data)
    return buffer.getvalue()


def _erase_findings(plan: Plan) -> None:
    entries = unfrozen(
        Entry, version__submission__contest=plan.source, version__submission__call__in=plan.calls
    )
    plan.calls |= set(entries.values_list("call", flat=True))
    calls = plan.calls | plan.others
    for run in unfrozen(Run, contest__in=plan.contests).only("findings", "failure").iterator(chunk_size=5):
        findings = [
            f for f in run.findings if f["call"] not in calls or PERSONAL_PARAMS.isdisjoint(f["params"])
        ]
        failure = run.failure
        # The text of a crash may quote any log.
        if failure and failure["code"] == "run_crashed" and calls:
            failure = {**failure, "params": {"cause": ERASED}}
        plan.change(run, findings=findings, failure=failure)
