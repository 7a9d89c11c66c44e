"""What a judge should look at, with its evidence and the rulings that would mend it."""

from collections.abc import Iterable
from dataclasses import dataclass

from judging.core.lines import Line, Verdict
from judging.core.problems import Params
from judging.core.results import Entry
from judging.engine.rulings import Kind, line_keys


@dataclass(frozen=True)
class Proposal:
    """A ruling without its id."""

    kind: Kind
    call: str
    value: str = ""
    lines: tuple[str, ...] = ()


@dataclass(frozen=True)
class Evidence:
    """A line of an entry, and the other log's line that goes with it. The calls are the entries'."""

    call: str
    line: int
    other_call: str = ""
    other_line: int | None = None


@dataclass(frozen=True)
class Finding:
    # The same in every run while the finding stands, so that it stays dismissed.
    key: str
    code: str
    call: str
    params: Params
    # The lines, in all logs, that it costs.
    cost: int
    evidence: tuple[Evidence, ...] = ()
    # Accepting the finding makes all of these. A flag has none.
    proposals: tuple[Proposal, ...] = ()
    # The clause to which they are an exception, "" if it has no number; None where they apply the regulation.
    overrides: str | None = None


def propose(entry: Entry, kind: Kind, value: str = "", lines: Iterable[Line] | None = None) -> Proposal:
    """On those lines, or on the whole log."""
    numbers = {line.qso.line for line in lines or ()}
    keys = line_keys(entry.uncorrected or entry.log, numbers).values() if numbers else ()
    return Proposal(kind, entry.entrant.filed_as, value, tuple(keys))


def lost(lines: Iterable[Line]) -> int:
    return sum(line.verdict is not Verdict.OK for line in lines)
