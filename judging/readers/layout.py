"""What a reader must know of the contest."""

from datetime import datetime
from typing import NamedTuple

from judging.core.bands import Emission
from judging.core.exchange import Field


class Layout(NamedTuple):
    exchange: tuple[Field, ...]
    # Settles ambiguous dates and two-digit years.
    start: datetime
    # Where these are all one mode, a line may leave the mode out.
    emissions: frozenset[Emission]
    # Where there is just one, an EDI file may leave PBand out.
    bands: tuple[str, ...] = ()
    # The IARU region whose band edges hold, or ANY_REGION.
    region: int = 1
    # The last minute. Of a general logbook, only the days from `start` to this are read.
    end: datetime | None = None
