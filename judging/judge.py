"""Judging: one pure function of rules, logs and rulings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from judging.core.lines import Entrant, Line
from judging.core.log import Log, Qso
from judging.core.problems import Rejected, error
from judging.core.results import Entry, Judgement, Reason
from judging.engine.band_files import join_by_call
from judging.engine.crosscheck import cross_check
from judging.engine.entrants import Directory, entrant_of
from judging.engine.listeners import settle_listener, verifier
from judging.engine.ruled_log import RuledLog
from judging.engine.rulings import Kind, Ruling, is_valid
from judging.engine.scoring import apply_penalties, decide_status, score
from judging.engine.standings import rank_bands, rank_entries, rank_further
from judging.engine.teams import rank_clubs, rank_teams
from judging.engine.verdicts import settle
from judging.rules import Rules


def judge(rules: Rules, logs: Iterable[Log], rulings: Iterable[Ruling] = ()) -> Judgement:
    """The same inputs, in any order, give the same judgement. None of them is changed."""
    kept, rejected = join_by_call(logs, rules)
    ruled_logs, idle = _attach_rulings(kept, rulings, rules)
    rejected += [
        Rejected(d.log.file, error("waiting", call=d.log.call)) for d in ruled_logs if not d.takes_part
    ]

    directory = Directory(rules)
    cases = {
        _enter(ruled_log, directory, rules): ruled_log for ruled_log in ruled_logs if ruled_log.takes_part
    }
    _give_verdicts(cases, directory, rules)
    # A line's points may depend on the table of the station worked, so all tables are settled first.
    for entry, ruled_log in cases.items():
        entry.entrant.standing = ruled_log.value_of(Kind.STANDING) or rules.standing(
            entry.entrant, entry.lines
        )
    for entry, ruled_log in cases.items():
        score(entry, rules)
        apply_penalties(entry, ruled_log)
        decide_status(entry, ruled_log, rules)
    for ruled_log in ruled_logs:
        idle |= ruled_log.idle

    entries = sorted(cases, key=lambda entry: entry.call)
    groups = rank_entries(entries, rules)
    teams, band_tables = rank_teams(entries, rules), rank_bands(groups, rules)
    clubs, rankings = rank_clubs(entries, rules), rank_further(entries, rules)
    return Judgement(entries, groups, teams, band_tables, rejected, idle, directory, clubs, rankings)


def _attach_rulings(
    logs: Sequence[Log], rulings: Iterable[Ruling], rules: Rules
) -> tuple[list[RuledLog], dict[int, Reason]]:
    owners = {log.call: log.call for log in logs}
    by_call: defaultdict[str, list[Ruling]] = defaultdict(list)
    idle = {}
    filed = set(owners)
    for ruling in sorted(rulings, key=lambda ruling: ruling.id):
        if ruling.call not in filed:
            idle[ruling.id] = Reason("log_gone")
        elif not is_valid(ruling, rules):
            idle[ruling.id] = Reason("bad_value", {"value": ruling.value})
        elif ruling.kind is Kind.CALL and owners.setdefault(ruling.value, ruling.call) != ruling.call:
            idle[ruling.id] = Reason("call_taken", {"call": ruling.value})
        else:
            by_call[ruling.call].append(ruling)
    return [RuledLog(log, by_call[log.call], rules) for log in logs], idle


def _enter(ruled_log: RuledLog, directory: Directory, rules: Rules) -> Entry:
    log = ruled_log.corrected(for_partners=False)
    entrant = directory[log.call] = entrant_of(log.header, rules, log.qsos)
    entrant.filed_as = ruled_log.log.call
    entrant.subject = ruled_log.value_of(Kind.SUBJECT) or entrant.subject
    entrant.category = rules.category_by_code(ruled_log.value_of(Kind.CATEGORY)) or entrant.category
    if on_air := ruled_log.value_of(Kind.CALL):
        directory[on_air] = entrant
    left_as_sent = ruled_log.lines_mended_for_partners_only()
    return Entry(
        log,
        entrant,
        [],
        ruled_lines=ruled_log.ruled_lines(),
        left_as_sent=left_as_sent,
        uncorrected=ruled_log.log,
        is_placed_by_ruling=bool(ruled_log.of_kind(Kind.SUBJECT, Kind.STANDING)),
    )


def _give_verdicts(cases: dict[Entry, RuledLog], directory: Directory, rules: Rules) -> None:
    for entry in cases:
        entry.lines = _lines(entry.log.qsos, entry.entrant, directory)
        if not entry.entrant.is_listener:
            _count_mentions(entry.lines)
    stations = {entry: ruled_log for entry, ruled_log in cases.items() if not entry.entrant.is_listener}

    on_air = {entry.call: entry.lines for entry in stations}
    cross_check(on_air, rules)
    if any(ruling.partners_only for ruled_log in stations.values() for ruling in ruled_log.rulings):
        on_air = _check_again_for_partners(stations, directory, rules)
    for entry, ruled_log in stations.items():
        settle(entry.lines, entry.entrant.category, rules, ruled_log.ruled_verdicts())

    if listeners := [entry for entry in cases if entry not in stations]:
        is_verified = verifier(on_air.values(), (qso for entry in listeners for qso in entry.log.qsos), rules)
        for entry in listeners:
            ruled = cases[entry].ruled_verdicts()
            settle_listener(entry.lines, entry.entrant, directory, is_verified, rules, ruled)


def _count_mentions(lines: Sequence[Line]) -> None:
    worked = [line.worked for line in lines]
    for station in worked:
        station.mentions += 1
    for station in set(worked):
        station.logs += 1


def _lines(qsos: Iterable[Qso], owner: Entrant, directory: Directory) -> list[Line]:
    return [Line(qso, owner, directory[qso.call]) for qso in qsos]


def _check_again_for_partners(
    stations: dict[Entry, RuledLog], directory: Directory, rules: Rules
) -> dict[str, list[Line]]:
    """Cross-check with every correction, and take that result for all lines but those mended for partners only."""
    mended = {}
    for entry, ruled_log in stations.items():
        log = ruled_log.corrected(for_partners=True)
        mended[log.call] = _lines(log.qsos, replace(entry.entrant, call=log.call), directory)
    cross_check(mended, rules)
    for entry, lines in zip(stations, mended.values(), strict=True):
        for line, mended_line in zip(entry.lines, lines, strict=True):
            if line.qso.line not in entry.left_as_sent:
                line.check, line.partner = mended_line.check, mended_line.partner
    return mended
