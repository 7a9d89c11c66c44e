"""Find the stretches of a log over which a suspected fault holds."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto

from judging.core.lines import Line


class Fit(Enum):
    """What one line says about the suspicion."""

    SHOWS = auto()
    REFUTES = auto()
    SILENT = auto()
    # The fault cannot concern it, as with a line on another band.
    APART = auto()


def stretches(lines: Sequence[Line], fits: Sequence[Fit]) -> Iterator[tuple[list[Line], list[Line]]]:
    """Each stretch that no line refutes: the lines to correct, and those of them that show the fault."""
    shown: list[int] = []
    for index, fit in enumerate([*fits, Fit.REFUTES]):
        if fit is Fit.SHOWS:
            shown.append(index)
        elif fit is Fit.REFUTES and shown:
            first, last = _reach(lines, fits, shown[0], -1), _reach(lines, fits, shown[-1], +1)
            yield (
                [lines[n] for n in range(first, last + 1) if fits[n] is not Fit.APART],
                [lines[n] for n in shown],
            )
            shown = []


def _reach(lines: Sequence[Line], fits: Sequence[Fit], edge: int, step: int) -> int:
    """How far the stretch takes in silent lines: those nearer in time to it than to a line that refutes it."""
    beyond = edge + step
    while 0 <= beyond < len(fits) and fits[beyond] is Fit.SILENT:
        beyond += step
    if not 0 <= beyond < len(fits) or fits[beyond] is Fit.APART:
        return beyond - step
    inside, outside = lines[edge].qso.time, lines[beyond].qso.time
    while edge + step != beyond:
        time = lines[edge + step].qso.time
        if abs(time - inside) >= abs(time - outside):
            break
        edge += step
    return edge
