"""Faults that run down a column of the exchange. Each line looks right, yet all of them will be lost."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from judging.core.exchange import REPORT, UNREAD, Exchange, Field, FieldKind
from judging.core.log import Log, Qso
from judging.core.problems import Problem, warning
from judging.rules import Rules

MIN_LINES = 3
# A small contest's first contacts may well all bring 001.
MIN_LINES_ALIKE = 8
MOST = 0.8
SHOWN_SERIALS = 5
# A station sends the same all through the contest.
STEADY = (FieldKind.LOCATOR, FieldKind.DISTRICT, FieldKind.SUBJECT, FieldKind.COORDINATES, FieldKind.ZONE)


def with_column_problems(log: Log, rules: Rules) -> list[Problem]:
    """The reader's problems, with one about a column in place of the same one on each of its lines."""
    qsos = sorted((q for q in log.qsos if not q.unreadable and not q.excluded), key=attrgetter("time"))
    problems = list(log.problems)
    if len(qsos) < MIN_LINES or log.header.declared.listener:
        return problems
    for side in ("sent", "received"):
        told = {problem.line for problem in problems if problem.code == f"{side}_incomplete"}
        for field in rules.exchange:
            lines = {qso.line for qso in qsos if qso.line in told and _lacks(getattr(qso, side), field)}
            if len(lines) >= MOST * len(qsos):
                problems = [p for p in problems if p.code != f"{side}_incomplete" or p.line not in lines]
                problems.append(warning(f"{side}_field_absent", exchange_field=field.name, count=len(lines)))
    return [*problems, *_misplaced(qsos, rules.exchange)]


def _lacks(exchange: Exchange, field: Field) -> bool:
    return UNREAD in exchange and field.name not in exchange and field != REPORT and not field.optional


def _misplaced(qsos: Sequence[Qso], fields: Sequence[Field]) -> Iterator[Problem]:
    serials = [field for field in fields if field.has(FieldKind.SERIAL)]
    steady = [field for field in fields if any(map(field.has, STEADY)) and field not in serials]
    if any(_is_steady(qsos, "sent", f) is False and _is_steady(qsos, "received", f) for f in steady):
        yield warning("exchanges_swapped")
        return
    if (
        len(qsos) >= MIN_LINES_ALIKE
        and serials
        and sum(q.sent == q.received for q in qsos) >= MOST * len(qsos)
    ):
        yield warning("exchanges_alike")
    for field in serials:
        if not _rises(qsos, "sent", field):
            if _rises(qsos, "received", field) and len(qsos) >= MIN_LINES_ALIKE:
                yield warning("exchanges_swapped")
            else:
                shown = [field.format(value) for value in _numbers(qsos, "sent", field)[:SHOWN_SERIALS]]
                yield warning("serials_do_not_rise", text=", ".join(shown))
        received = _numbers(qsos, "received", field)
        if len(received) >= MIN_LINES_ALIKE and len(set(received)) == 1:
            yield warning("received_serials_alike", text=field.format(received[0]))


def _numbers(qsos: Sequence[Qso], side: str, field: Field) -> list[int]:
    return [value for qso in qsos if isinstance(value := getattr(qso, side).get(field.name), int)]


def _is_steady(qsos: Sequence[Qso], side: str, field: Field) -> bool | None:
    """Whether most lines give one value; None where too few give any."""
    values = Counter(getattr(qso, side).get(field.name) for qso in qsos)
    del values[None]
    return 2 * max(values.values()) > values.total() if values.total() >= MIN_LINES else None


def _rises(qsos: Sequence[Qso], side: str, field: Field) -> bool:
    """Band by band, which holds however the serials are counted. A few slips are no fault of the column."""
    values = ((qso.band, qso.time, getattr(qso, side).get(field.name)) for qso in qsos)
    # A log may be sorted by call, so the contacts of one minute go by their numbers.
    rows = sorted(row for row in values if isinstance(row[2], int))
    steps = [other[2] > one[2] for one, other in pairwise(rows) if one[0] == other[0]]
    if len(rows) >= MIN_LINES and len({row[2] for row in rows}) == 1 and not field.per_band:
        return False
    return steps.count(False) < max(2, (1 - MOST) * len(steps))
