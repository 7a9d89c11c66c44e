"""The parts that a rule module declares: categories, tables, awards, and what a log must state."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from judging.core.bands import ANY_MODE, MODE_OF, Emission
from judging.core.log import Declared
from judging.core.text import Text


@dataclass(frozen=True)
class Category:
    code: str
    title: Text
    # What a sender says by choosing it.
    declared: Declared = Declared()
    # The changes of band allowed in the whole contest.
    band_changes: int | None = None
    # Only these count; empty: all. Without `emissions`, the declared mode confines it.
    bands: tuple[str, ...] = ()
    emissions: frozenset[Emission] | None = None
    tours: tuple[int, ...] = ()

    def takes(self, band: str, emission: Emission, tour: int) -> bool:
        """A line in no one mode is in every category's."""
        if (self.bands and band not in self.bands) or (self.tours and tour not in self.tours):
            return False
        if self.emissions is None:
            return self.declared.mode in ("", "MIXED") or MODE_OF[emission] in (self.declared.mode, ANY_MODE)
        return not self.emissions or emission in self.emissions or MODE_OF[emission] == ANY_MODE


class Prize(StrEnum):
    TITLE = "title"
    MEDAL = "medal"
    DIPLOMA = "diploma"
    # «Грамота»: a certificate for a place.
    HONOUR = "honour"
    # For taking part.
    CERTIFICATE = "certificate"


class Award(NamedTuple):
    prize: Prize
    place: int | None = None
    # Set where the place is not the one in the entry's own table.
    among: Text | None = None


@dataclass(frozen=True)
class Table:
    code: str
    title: Text
    by_category: bool = True
    # Prizes for places 1 to 3; TITLE goes to the first alone.
    podium: tuple[Prize, ...] = ()
    # The prize of every scored entry that has no other.
    others: Prize | None = None
    min_for_places: int = 0
    min_for_podium: int = 0
    # Tables with the same pool count their entrants together towards those minimums.
    pool: str = ""


GUESTS = Table("guests", Text("Guests, not in the standings", "Вне зачёта"))


class TeamQuota(NamedTuple):
    """A subject's team counts this many best scores from these categories."""

    best: int
    categories: tuple[str, ...]


class Demand(StrEnum):
    """What a regulation wants in the header of a Russian station's log, besides call and category."""

    LOCATION = "location"
    LOCATOR = "locator"
    NAMES = "names"
    BIRTH_DATES = "birth_dates"
    RANKS = "ranks"
    ADDRESS = "address"
    EQUIPMENT = "equipment"


class Discipline(NamedTuple):
    """An entry of the national register of sports (ВРВС)."""

    code: str
    title: Text
