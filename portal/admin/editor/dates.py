"""What the page of dates does beyond its form."""

from contextlib import suppress
from datetime import date, datetime

from judging.rules.vocabulary import emissions_of
from portal.admin.editor.typed import Typed


def move_to(typed: Typed, day: str) -> None:
    """Move every period and exact deadline by as many days as bring the first to this day."""
    moments = [(period, end) for period in typed["periods"] for end in ("start", "end")]
    moments += [(typed["logs"], "deadline"), (typed["logs"], "closes")]
    with suppress(ValueError, IndexError, OverflowError):
        days = date.fromisoformat(day) - datetime.fromisoformat(typed["periods"][0]["start"]).date()
        moved = [(part, key, datetime.fromisoformat(part[key]) + days) for part, key in moments if part[key]]
        for part, key, moment in moved:
            part[key] = moment.isoformat(timespec="minutes")


def add_modes_of_periods(typed: Typed, earlier: Typed) -> None:
    """Tours are asked for before modes, so a mode that is ticked for a tour becomes one of the contest's."""
    known = {mode for period in earlier["periods"] for mode in period["modes"]}
    for period in typed["periods"]:
        for mode in period["modes"]:
            if mode not in known and emissions_of([mode]).isdisjoint(emissions_of(typed["modes"])):
                typed["modes"].append(mode)
