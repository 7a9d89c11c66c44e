"""Which suspicions the logs bear out. Both logs of a contact show the same disagreement, so it is laid at
the door of the log that has it with more partners.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise

from judging.core.lines import Line, Verdict
from judging.findings.losses import Troubled
from judging.findings.sent_exchange import Serials
from judging.findings.systematic import HOUR, MIN_CONTACTS, Pair, Suspicion

# A run is believed only if the contest's scattered slips would bring one like it less often than this.
MAX_CHANCE = 0.005
# Of slips in the time that are not whole hours, about this share agree with a given one.
TIME_SLIPS_ALIKE = 0.1


def borne_out(
    suspicions: Iterable[Suspicion], troubled: Troubled, serials: Serials, explained: set[Line]
) -> Iterator[Suspicion]:
    """The better supported take their contacts first. Adds the lines of both logs to `explained`."""
    suspicions = sorted(suspicions, key=lambda suspicion: _partners(suspicion.pairs), reverse=True)
    suspicions = [each for each in suspicions if _partners(each.pairs) >= 2]
    suspected = {(each.code, each.entry.call) for each in suspicions}
    chance = _Chance(troubled, serials, {line for each in suspicions for pair in each.pairs for line in pair})
    blamed: set[Line] = set()
    for suspicion in suspicions:
        pairs = [pair for pair in suspicion.pairs if blamed.isdisjoint(pair)]
        lines = suspicion.mending[0][2]
        # Two partners are enough where nothing in the whole log speaks against it.
        is_many = len(pairs) >= MIN_CONTACTS and _partners(pairs) >= (2 if lines is None else 3)
        is_mutual = any((suspicion.code, other.owner.call) in suspected for _, other in pairs)
        is_shown = is_many or (not is_mutual and _has_two_in_a_row(suspicion, pairs))
        if is_shown and (lines is None or chance.of(suspicion.code, pairs) < MAX_CHANCE):
            blamed.update(line for line, _ in pairs)
            explained.update((line for pair in pairs for line in pair), lines or suspicion.entry.lines)
            yield suspicion._replace(pairs=pairs)


def _has_two_in_a_row(suspicion: Suspicion, pairs: list[Pair]) -> bool:
    """Consecutive contacts with different partners, which differ from the partners' lines in just this."""
    partners = {line: other for line, other in pairs if suspicion.is_plain((line, other))}
    return any(
        one in partners and following in partners and partners[one].owner is not partners[following].owner
        for one, following in pairwise(suspicion.entry.lines)
    )


def _partners(pairs: Iterable[Pair]) -> int:
    return len({other.owner.call for _, other in pairs})


class _Chance:
    """A serial miscopied by one, or a time that is a little off, is an everyday slip, and slips come in runs too."""

    def __init__(self, troubled: Troubled, serials: Serials, suspected: set[Line]) -> None:
        self.serials = serials
        self.lines = sum(len(entry.lines) for entry in troubled)
        scattered = (line for lines in troubled.values() for line in lines if line not in suspected)
        self.slips = Counter(map(self._slip, scattered))

    def of(self, code: str, pairs: list[Pair]) -> float:
        """How many runs like this one the contest would have without any fault."""
        if code not in ("serial_offset", "clock_offset"):
            return 0
        slip = self._slip(pairs[0][0])
        rate = self.slips[slip] / self.lines
        following = rate * (TIME_SLIPS_ALIKE if slip == "minutes" else 1)
        return self.lines * rate * following ** (len(pairs) - 1)

    def _slip(self, line: Line) -> Hashable:
        if line.partner and line.check is Verdict.TIME_MISMATCH:
            hours, minutes = divmod(line.partner.qso.time - line.qso.time + 2, HOUR)
            return "minutes" if minutes > 4 or not hours else ("hours", hours)
        return self.serials.shift(line)
