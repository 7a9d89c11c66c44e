"""What both formats say of a record, and the part of a file that one station's header governs."""

from dataclasses import dataclass, field
from typing import NamedTuple

from judging.core.exchange import UNREAD, Exchange
from judging.core.log import Header, Qso
from judging.core.problems import Problem, Refused, error, warning
from judging.readers.calls import is_call, is_special_call
from judging.readers.limits import MAX_FAULTY_LINES, MAX_LOGS_IN_FILE
from judging.readers.text import quote

UNREADABLE = {"frequency": "frequency_unreadable", "date": "date_unreadable", "time": "time_unreadable"}
ABSENT = {
    "frequency": "frequency_missing",
    "date": "date_missing",
    "time": "time_missing",
    "call": "call_missing",
}


class Record(NamedTuple):
    qso: Qso
    problems: list[Problem]


@dataclass
class Part:
    """One header and its records. People join several in a file. The call is "" where none was found."""

    header: Header
    qsos: list[Qso]
    problems: list[Problem] = field(default_factory=list)


class FaultCounter:
    """Stops the reading of a file that is mostly noise."""

    def __init__(self) -> None:
        self._count = 0

    def count(self, faults: int = 1) -> None:
        self._count += faults
        if self._count > MAX_FAULTY_LINES:
            raise Refused(error("too_many_faulty_lines", limit=MAX_FAULTY_LINES))


def check_part_count(count: int) -> None:
    if count > MAX_LOGS_IN_FILE:
        raise Refused(error("too_many_logs", limit=MAX_LOGS_IN_FILE))


def unreadable(line: int, column: str, stood_there: str) -> Problem:
    if stood_there and column in UNREADABLE:
        return warning(UNREADABLE[column], line, text=quote(stood_there))
    return warning(ABSENT[column], line)


def doubts(line: int, call: str, sent: Exchange, received: Exchange) -> list[Problem]:
    """What may cost a readable record its points."""
    problems = [] if is_call(call) or is_special_call(call) else [warning("call_malformed", line, call=call)]
    if UNREAD in sent:
        text = sent[UNREAD]
        problems.append(
            warning("sent_malformed", line, text=text) if text else warning("sent_incomplete", line)
        )
    if UNREAD in received:
        text = received[UNREAD]
        problems.append(
            warning("received_malformed", line, text=text) if text else warning("received_incomplete", line)
        )
    return problems
