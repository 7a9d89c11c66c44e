"""Count the lines that a regulation cannot take at all. Many of them mean that it is the wrong one."""

from collections import Counter
from collections.abc import Iterable

from judging.core.exchange import UNREAD
from judging.core.lines import Verdict
from judging.core.results import Entry

OUTSIDE_THE_RULES = (Verdict.OUT_OF_PERIOD, Verdict.OUT_OF_BAND, Verdict.WRONG_MODE)


def count_faults(entries: Iterable[Entry]) -> dict[str, int]:
    """Claimed "lines", those with an "unread" exchange, and those of each verdict in OUTSIDE_THE_RULES."""
    counts: Counter[str] = Counter()
    for entry in entries:
        for line in entry.lines:
            if line.qso.excluded:
                continue
            counts["lines"] += 1
            if line.qso.unreadable or UNREAD in line.qso.sent or UNREAD in line.qso.received:
                counts["unread"] += 1
            if line.verdict in OUTSIDE_THE_RULES:
                counts[line.verdict.value] += 1
    return dict(counts)
