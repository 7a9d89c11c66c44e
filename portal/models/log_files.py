"""The files that a log is made of, and what is kept of reading and checking them.

Most logs are one file. VHF loggers write one for each band, and those are joined.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from hashlib import sha256
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from judging.check import check_log
from judging.core.declarations import GUESTS
from judging.core.log import Header, Log
from judging.core.problems import Problem, Refused, error, warning
from judging.core.results import Entry
from judging.engine.band_files import bands_of, join_files
from judging.engine.choices import traits_of
from judging.engine.details import Details, with_details
from judging.erasure.bare_logs import is_bare, load_bare
from judging.output.fit import count_faults
from judging.readers import File, Reader, decode, split_lines
from judging.rules import Rules
from judging.rules.conditions import NONE
from judging.rules.definition import to_data
from portal.models.readings import reading_key

ADULT_AGE = 18
# A regulation may hold long lists, and an import asks for its digest at every log.
_digests: WeakKeyDictionary[Rules, str] = WeakKeyDictionary()


class Contents(NamedTuple):
    """What one file says of one station."""

    log: Log
    # False where the file also holds other stations' logs.
    is_alone: bool = True


@dataclass(frozen=True)
class LogFile:
    name: str
    data: bytes
    digest: str
    contents: Contents
    # The id of the Upload that it came in or, until that is stored, the file or archive as it was sent.
    upload: int | File

    @property
    def log(self) -> Log:
        return self.contents.log


class FileFacts(NamedTuple):
    name: str
    digest: str
    format: str
    is_alone: bool
    bands: list[str]
    qsos: int
    # What is added to the file's line numbers in the joined log. None where no line of it is used.
    offset: int | None


class JoinedFiles(NamedTuple):
    log: Log
    # The files that are in the log, oldest first.
    files: list[LogFile]
    facts: list[FileFacts]
    # Each file that is not, with the one that replaced it.
    replaced: list[tuple[LogFile, LogFile]]


@dataclass(frozen=True)
class LogCheck:
    """All that pages and letters show of a checked log. It is small however long the log is."""

    # With the details that were given.
    header: Header
    format: str
    files: list[FileFacts]
    # These four are those of `judging.check.Checked`.
    problems: list[Problem]
    missing: list[str]
    wanted: list[str]
    qsos_by_band: dict[str, int]
    # Every record, also those that are unreadable or not claimed.
    records: int
    # The values of the LogVersion fields that lists show.
    figures: dict[str, Any]
    # Fits none of the regulation's own tables.
    is_outsider: bool


def digest_of(data: bytes) -> str:
    return sha256(data).hexdigest()


def rules_digest(rules: Rules) -> str:
    """Changes with whatever can change a log's check."""
    if rules not in _digests:
        # A module and the definition that a run keeps of it check alike, so they share their checks.
        beyond = (rules.name, rules.values()) if rules.python_parts or rules.as_in_1_0 else ()
        _digests[rules] = reading_key(to_data(rules.regulation), beyond)
    return _digests[rules]


def contents_key(name: str, digest: str, rules: Rules) -> str:
    return reading_key("contents", name, digest, rules.layout)


def check_key(digests: Sequence[tuple[str, str]], details: Details, rules: Rules) -> str:
    """Takes each file's name and digest."""
    return reading_key("check", digests, details, rules_digest(rules))


def lines_of(data: bytes) -> list[str]:
    """None of a file that was erased."""
    return [] if is_bare(data) else split_lines(decode(data))


def read_contents(file: File, call: str, reader: Reader) -> Contents:
    """Raises Refused."""
    if is_bare(file.data):
        # Not being alone, it is neither shown nor offered for editing.
        return Contents(replace(load_bare(file.data, reader.layout), file=file.name), is_alone=False)
    logs = reader.read(*file)
    for log in logs:
        if log.call == call:
            return Contents(log, len(logs) == 1)
    if len(logs) > 1:
        raise Refused(error("callsign_not_found"))
    # A newer reader may spell the call otherwise than the one under which the log was filed.
    return Contents(replace(logs[0], header=replace(logs[0].header, call=call)))


def join(files: Sequence[LogFile], rules: Rules) -> JoinedFiles:
    """Takes one station's files, oldest first. A newer file replaces the older ones on its own bands."""
    # Two files may have the same name, so here they go by their positions.
    log, used, replaced = join_files([replace(file.log, file=str(n)) for n, file in enumerate(files)], rules)
    offsets = {int(n): offset for n, offset in log.parts or [(log.file, 0)]}
    parts = tuple((files[int(n)].name, offset) for n, offset in log.parts)
    return JoinedFiles(
        replace(log, file=files[int(log.file)].name, parts=parts),
        [files[n] for n in used],
        [_facts(files[n], offsets.get(n)) for n in used],
        [(files[old], files[new]) for old, new in sorted(replaced.items())],
    )


def check(joined: JoinedFiles, details: Details, rules: Rules) -> LogCheck:
    checked = check_log(with_details(joined.log, details, rules), rules)
    entry = checked.claimed
    figures = {
        "category": entry.category or "",
        "subject": entry.entrant.subject or "",
        "qsos": entry.claimed_qsos,
        "claimed_score": entry.score,
        "check_only": entry.log.header.declared.checklog,
        "has_minor": _has_minor(entry.log.header, rules.start),
        "faults": count_faults([entry]),
        "claimed_under": rules_digest(rules),
    }
    return LogCheck(
        entry.log.header,
        entry.log.format,
        joined.facts,
        [*_choices_not_taken(entry, details, rules), *checked.problems],
        checked.missing,
        checked.wanted,
        checked.qsos_by_band,
        len(entry.log.qsos),
        figures,
        is_outsider(entry),
    )


def is_outsider(entry: Entry) -> bool:
    return entry.entrant.standing in (None, GUESTS.code)


def _choices_not_taken(entry: Entry, details: Details, rules: Rules) -> Iterator[Problem]:
    if entry.log.header.declared.checklog:
        return
    chosen = details.get("category", "")
    if rules.category_by_code(chosen) and entry.category != chosen:
        code = "category_not_taken" if entry.category else "category_ruled_out"
        yield warning(code, chosen=chosen, actual=entry.category or "")
    for trait, answer in traits_of(entry.log.header.declared).items():
        if details.get(trait, NONE) not in (NONE, answer):
            yield warning("trait_not_taken", chosen=details[trait])


def _facts(file: LogFile, offset: int | None) -> FileFacts:
    bands = sorted(bands_of(file.log))
    return FileFacts(
        file.name, file.digest, file.log.format, file.contents.is_alone, bands, len(file.log.qsos), offset
    )


def _has_minor(header: Header, day: date) -> bool:
    """On the contest's first day. Where only the year of birth is known, the birthday is taken to come later."""
    births = [p.birth_date or date(p.birth_year, 12, 31) for p in header.operators if p.birth_year]
    if not births:
        return (header.declared.age_class or ADULT_AGE) < ADULT_AGE
    born = max(births)
    return (born.year + ADULT_AGE, born.month, born.day) > (day.year, day.month, day.day)
