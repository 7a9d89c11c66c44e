"""Repeated contacts, and the pause between them."""

from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter

from judging.core.lines import Line
from judging.rules import Rules


def slot_for(parts: Sequence[str], rules: Rules) -> Callable[[Line], Hashable]:
    """Two lines of a log are repeats of each other where this gives the same."""
    plain = attrgetter("worked.call", *(f"qso.{part}" for part in parts if part in ("band", "mode")))
    others = [rules.observer.of_line(part) for part in parts if part not in ("band", "mode")]
    if not others:
        return plain
    if len(others) == 1:
        other = others[0]
        return lambda line: (plain(line), other(line))
    return lambda line: (plain(line), *[get(line) for get in others])


class Pause:
    """Is shown one log's claimed lines inside the period, in time order."""

    def __init__(self, rules: Rules) -> None:
        repeats = rules.regulation.repeats
        self.minutes, self.enough_between = repeats.pause_minutes, repeats.pause_unless_between
        self.after_any = rules.pause_after == "any"
        self.slot_of = slot_for(repeats.pause_per, rules)
        self.seen = 0
        self.seen_by_call: dict[str, int] = {}
        # The last line of each slot, and how many lines with other stations had come by then.
        self.last: dict[Hashable, tuple[Line, int]] = {}

    def broken_by(self, line: Line) -> Line | None:
        """The earlier line that this one follows too soon."""
        earlier, others_then = self.last.get(self.slot_of(line), (None, 0))
        if earlier is None or line.qso.time - earlier.qso.time >= self.minutes:
            return None
        return None if 0 < self.enough_between <= self._others(line) - others_then else earlier

    def note(self, line: Line, counts: bool) -> None:
        if counts or self.after_any:
            self.last[self.slot_of(line)] = line, self._others(line)
        self.seen += 1
        self.seen_by_call[line.worked.call] = self.seen_by_call.get(line.worked.call, 0) + 1

    def _others(self, line: Line) -> int:
        return self.seen - self.seen_by_call.get(line.worked.call, 0)
