"""The records of one Cabrillo log among its other lines: those without a tag, wrapped, empty or cut off."""

from collections.abc import Iterator
from itertools import zip_longest
from operator import attrgetter

from judging.core.exchange import UNREAD
from judging.core.log import Qso
from judging.core.problems import Problem, warning
from judging.readers.cabrillo_lines import LineReader
from judging.readers.cabrillo_sections import COMMENT, DIGITS_IN_CONTACT, Candidate, Section, count_digits
from judging.readers.records import FaultCounter, Record

Result = tuple[Candidate, Record | None]


def read_records(
    reader: LineReader, candidates: list[Candidate], tidy: list[Qso], section: Section, faults: FaultCounter
) -> tuple[list[Qso], list[Problem]]:
    """All the log's contacts in file order, and what was noticed on the way."""
    qsos, problems, skipped = tidy, [], []
    for candidate, record in _results(reader, candidates, faults):
        if record and (candidate.tagged or not record.qso.unreadable):
            qsos.append(record.qso)
            problems += record.problems
        elif candidate.tagged:
            problems.append(warning("record_empty", candidate.line))
        else:
            skipped.append((candidate.line, record))
    if candidates:
        qsos.sort(key=attrgetter("line"))
    problems += _skipped_problems(skipped, qsos, section)
    if section.started and qsos and not section.ended:
        problems.append(warning("end_missing", qsos[-1].line))
    return qsos, problems


def _results(reader: LineReader, candidates: list[Candidate], faults: FaultCounter) -> list[Result]:
    results: list[Result] = []
    joined = None
    for candidate, below in zip_longest(candidates, candidates[1:]):
        if candidate is joined:
            continue
        line, text, tagged, excluded = candidate
        record = None
        # Wrapped like an earlier line, which spares the search through each half.
        if tagged and not excluded and below and not below.tagged and below.line == line + 1:
            whole = reader.read_familiar(line, f"{text} {below.text}")
            if whole and not whole.problems:
                results.append((candidate, whole))
                joined = below
                continue
        if tagged:
            record = reader.read(line, text, excluded) if any(map(str.isalnum, text)) else None
        elif not text.lstrip().startswith(COMMENT):
            record = reader.read_familiar(line, text)
            if record is None and results and (mended := _mend(reader, *results[-1], candidate)):
                above, unmended = results[-1]
                faults.count(-1 if unmended and unmended.qso.unreadable else 0)
                results[-1] = above, mended
                continue
            if record is None and count_digits(text) >= DIGITS_IN_CONTACT:
                record = reader.read(line, text)
            if record:
                record.problems.insert(0, warning("qso_tag_missing", line))
        if record is None or record.qso.unreadable:
            faults.count()
        results.append((candidate, record))
    return results


def _mend(reader: LineReader, above: Candidate, record: Record | None, below: Candidate) -> Record | None:
    """The record that a mail program wrapped over two lines, if that is what they are."""
    if record is None or below.line - above.line > 2 or (record.qso.unreadable and not above.tagged):
        return None
    joined = reader.read(above.line, f"{above.text} {below.text}", above.excluded)
    return joined if not joined.problems and (record.problems or joined.qso != record.qso) else None


def _skipped_problems(
    skipped: list[tuple[int, Record | None]], qsos: list[Qso], section: Section
) -> Iterator[Problem]:
    """A greeting above and a signature below are no loss. Other text may be, and a faulty contact is."""
    first, last = (qsos[0].line, max(qsos[-1].line, section.ended)) if qsos else (0, 0)
    for line, record in skipped:
        if first < line < last or (record and _is_like_a_contact(record.qso)):
            yield warning("line_ignored", line)
    yield from (warning("line_ignored", line) for line in section.quoted)


def _is_like_a_contact(qso: Qso) -> bool:
    """A signature has a call and numbers too, but no band, no time and no two calls."""
    return sum(map(bool, (qso.band, qso.time, qso.call, UNREAD not in qso.sent))) >= 2
