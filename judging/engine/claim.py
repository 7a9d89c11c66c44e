"""A log's claimed score: ours, as if every contact were confirmed."""

from collections.abc import Mapping

from judging.core.exchange import UNREAD
from judging.core.lines import Entrant, Line, Verdict
from judging.core.log import Log
from judging.core.results import Entry
from judging.engine.entrants import Directory, entrant_of
from judging.engine.listeners import is_complete, settle_listener
from judging.engine.scoring import score
from judging.engine.verdicts import settle
from judging.rules import Rules


def claim(log: Log, rules: Rules) -> Entry:
    """From the log alone: the stations worked are known only by their callsigns."""
    directory = Directory(rules)
    entry = _unchallenged(log, entrant_of(log.header, rules, log.qsos), directory, rules)
    entry.entrant.standing = rules.standing(entry.entrant, entry.lines)
    score(entry, rules)
    return entry


def claim_of(entry: Entry, stations: Mapping[str, Entrant], rules: Rules) -> Entry:
    """Of a judged entry, with all that judging knows of the stations, so that it compares with the result."""
    claimed = _unchallenged(entry.log, entry.entrant, stations, rules)
    score(claimed, rules)
    return claimed


def _unchallenged(log: Log, entrant: Entrant, directory: Mapping[str, Entrant], rules: Rules) -> Entry:
    ok, busted = Verdict.OK, Verdict.BUSTED_EXCHANGE
    lines = [
        Line(qso, entrant, directory[qso.call], busted if UNREAD in qso.received else ok) for qso in log.qsos
    ]
    if entrant.is_listener:
        settle_listener(lines, entrant, directory, is_complete, rules, {})
    else:
        settle(lines, entrant.category, rules, {})
    return Entry(log, entrant, lines)
