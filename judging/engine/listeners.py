"""Judge listeners' logs against the logs of the stations that they heard."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from judging.core.exchange import UNREAD, Exchange
from judging.core.lines import Entrant, Line, Verdict
from judging.core.log import Qso
from judging.engine.agreement import Agreement, Keys
from judging.engine.matching import LEFT, RIGHT
from judging.engine.verdicts import Ruled, own_faults
from judging.rules import Rules

# Whether the first call's own log shows it sending that exchange to the second, as the listener's line says.
Verifier = Callable[[str, str, Exchange, Qso], bool]


def verifier(logs: Iterable[Sequence[Line]], heard: Iterable[Qso], rules: Rules) -> Verifier:
    lines = [line for log in logs for line in log if not line.qso.unreadable]
    keys = Keys(Agreement(rules), [*(line.qso for line in lines), *heard])
    sent_at: defaultdict[Hashable, list[int]] = defaultdict(list)
    for line in sorted(lines, key=lambda line: line.qso.time):
        for key in keys.exchange(line.qso.sent, LEFT):
            sent_at[line.owner.call, line.qso.call, line.qso.band, key].append(line.qso.time)

    def is_verified(call: str, other: str, exchange: Exchange, qso: Qso) -> bool:
        for key in keys.exchange(exchange, RIGHT):
            times = sent_at.get((call, other, qso.band, key), [])
            nearest = bisect_left(times, qso.time - rules.tolerance)
            if nearest < len(times) and times[nearest] <= qso.time + rules.tolerance:
                return True
        return False

    return is_verified


def is_complete(call: str, other: str, exchange: Exchange, qso: Qso) -> bool:
    """The verifier of a claimed score, which takes the listener's word."""
    return UNREAD not in exchange


def settle_listener(
    lines: Sequence[Line],
    listener: Entrant,
    stations: Mapping[str, Entrant],
    is_verified: Verifier,
    rules: Rules,
    ruled: Ruled,
) -> None:
    scored: set[tuple[str, int, str]] = set()
    idle: Counter[tuple[str, int]] = Counter()
    for line, fault in own_faults(lines, listener.category, rules).items():
        qso, tour = line.qso, rules.tour_of(line.qso.time)
        halves = ((qso.own_call, qso.call, qso.sent), (qso.call, qso.own_call, qso.received))
        verified = list(dict.fromkeys(half[0] for half in halves if is_verified(*half, qso)))
        fresh = [call for call in verified if (call, tour, qso.band) not in scored]
        unscored = [call for call in (qso.own_call, qso.call) if call not in fresh]
        line.check = Verdict.OK if verified else Verdict.SWL_UNCONFIRMED
        if qso.line in ruled:
            line.verdict = ruled[qso.line]
            fresh = [half[0] for half in halves if is_complete(*half, qso)] or [qso.call]
            unscored = [call for call in unscored if call not in fresh]
        elif fault:
            line.verdict = fault
        elif not fresh:
            line.verdict = Verdict.DUPE if verified else Verdict.SWL_UNCONFIRMED
        elif any(idle[call, tour] >= rules.idle_hearings_per_tour for call in unscored):
            line.verdict = Verdict.SWL_LIMIT
        else:
            line.verdict = Verdict.OK
        if line.verdict is Verdict.OK:
            line.heard = tuple(stations[call] for call in fresh)
            scored.update((call, tour, qso.band) for call in fresh)
            idle.update((call, tour) for call in unscored)
