"""A log that is wrong about what its station sent, as the partners' copies show."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from judging.core.exchange import REPORT
from judging.core.lines import Line
from judging.core.problems import Params
from judging.engine.rulings import IN_ORDER, Kind, serials_in_order
from judging.findings.stretches import Fit
from judging.findings.systematic import MIN_CONTACTS, Detector, Pair, Suspicion
from judging.rules import Rules

# Each costs a walk over the log, and no log is wrong in more ways.
MAX_VALUES = 10


class Serials(NamedTuple):
    """Reads a line's sent serial, in its own log and in the partner's."""

    # Of the field that holds it.
    name: str

    def logged(self, line: Line) -> int | None:
        serial = line.qso.sent.get(self.name)
        return serial if isinstance(serial, int) else None

    def copied(self, line: Line) -> int | None:
        serial = line.partner.qso.received.get(self.name) if line.partner else None
        return serial if isinstance(serial, int) else None

    def shift(self, line: Line) -> int | None:
        logged, copied = self.logged(line), self.copied(line)
        return None if logged is None or copied is None else copied - logged

    def fit(self, line: Line, shows: bool = False) -> Fit:
        if shows:
            return Fit.SHOWS
        return Fit.REFUTES if self.shift(line) == 0 else Fit.SILENT


def wrong_exchanges(detector: Detector, serials: Serials) -> Iterator[Suspicion]:
    """One value in the log, and another one in the partners' logs."""
    agree = detector.agree
    for name in [*agree.names, REPORT.name] if agree.compare_reports else agree.names:
        copies: dict[tuple[str | int, str | int], list[Pair]] = defaultdict(list)
        for line, other in detector.miscopied:
            sent, copied = line.qso.sent.get(name, ""), other.qso.received.get(name, "")
            is_serial = name == serials.name and isinstance(copied, int)
            if copied and sent != copied and not is_serial and (sent or name != REPORT.name):
                copies[sent, copied].append((line, other))
        for (sent, copied), pairs in sorted(copies.items(), key=lambda item: -len(item[1]))[:MAX_VALUES]:
            if len(pairs) >= 2:
                yield from _wrong_value(detector, name, sent, copied, pairs)


def _wrong_value(
    detector: Detector, name: str, sent: str | int, copied: str | int, pairs: list[Pair]
) -> Iterator[Suspicion]:
    params = {"field": name, "sent": sent, "copied": copied}
    # One partner in four may have miscopied it as well, and counting stops there.
    paired = (line for line in detector.lines if line.partner and line.qso.sent.get(name, "") == sent)
    if next(islice(paired, 4 * len(pairs) // 3, None), None) is None:
        lines = [line for line in detector.lines if line.qso.sent.get(name, "") == sent]
        is_whole = len(lines) == len(detector.lines)
        is_locator = is_whole and name in ("square", "locator")
        kind, value = (Kind.LOCATOR, str(copied)) if is_locator else (Kind.EXCHANGE, f"{name}={copied}")
        mending = [(kind, value, None if is_whole else lines)]
        yield Suspicion("wrong_exchange", detector.entry, params, pairs, mending, detector.copied_right)
    elif len(pairs) >= MIN_CONTACTS:
        # Many mishear a value alike, so this needs three contacts, and hardly any such copy outside them.
        fit_of = partial(_value_fit, name=name, sent=sent, copied=copied)
        if not detector.come_together(dict(pairs), fit_of):
            return
        fits = list(map(fit_of, detector.lines))
        found = detector.over_stretches("wrong_exchange", fits, Kind.EXCHANGE, f"{name}={copied}", params)
        yield from (each for each in found if 4 * len(each.pairs) >= 3 * len(pairs))


def _value_fit(line: Line, name: str, sent: str | int, copied: str | int) -> Fit:
    if line.qso.sent.get(name, "") != sent:
        return Fit.APART
    heard = line.partner.qso.received.get(name) if line.partner else None
    return Fit.SHOWS if heard == copied else Fit.REFUTES if heard == sent else Fit.SILENT


def wrong_serials(detector: Detector, serials: Serials, rules: Rules) -> Iterator[Suspicion]:
    """Serials that are off by a constant, that stand still, or that the log does not give."""
    wrong = [
        (line, logged, copied)
        for line, _ in detector.miscopied
        if (copied := serials.copied(line)) is not None and copied != (logged := serials.logged(line))
    ]
    if len(wrong) < 2:
        return
    uses = Counter(logged for _, logged, _ in wrong)
    stuck = {line for line, logged, _ in wrong if logged is None or uses[logged] > 1}
    if len(set(map(serials.copied, stuck))) >= 2 and detector.come_together(stuck, serials.fit):
        yield from _stuck_serials(detector, stuck, serials, rules)
    shifts = {line: None if logged is None else copied - logged for line, logged, copied in wrong}
    for shift, count in Counter(shifts.values()).most_common(MAX_VALUES):
        shown = {line for line in shifts if shifts[line] == shift} if shift and count >= 2 else ()
        if shift and shown and detector.come_together(shown, serials.fit):
            fits = [serials.fit(line, line in shown) for line in detector.lines]
            yield from detector.over_stretches(
                "serial_offset", fits, Kind.SERIAL, str(shift), {"shift": shift}, detector.copied_right
            )


def _stuck_serials(
    detector: Detector, stuck: set[Line], serials: Serials, rules: Rules
) -> Iterator[Suspicion]:
    in_order = serials_in_order(detector.entry.log, rules)
    fits = [serials.fit(line, line in stuck) for line in detector.lines]
    for found in detector.over_stretches(
        "serial_constant", fits, Kind.SERIAL, IN_ORDER, {}, detector.copied_right
    ):
        shown = [line for line, _ in found.pairs]
        sent = serials.logged(shown[0])
        if len({serials.logged(line) for line in shown}) > 1 + len(shown) // 4:
            continue
        params: Params = {**found.params, "sent": "" if sent is None else sent}
        if 4 * sum(serials.copied(line) == in_order[line.qso.line] for line in shown) >= 3 * len(shown):
            yield found._replace(params=params)
        else:
            # The log skipped or repeated numbers, so only the partners' copies tell what was sent.
            mending = [(Kind.EXCHANGE, f"{serials.name}={serials.copied(line)}", [line]) for line in shown]
            yield found._replace(params=params, mending=mending)
