"""A rule module that was written for 1.0 keeps its results."""

from datetime import UTC, datetime, timedelta

from judging.api import SERIAL, SQUARE, Category, Emission, Rules, Table, Text
from judging.judge import judge
from tests.builders import cabrillo, qso, read, verdicts

A, B = "RA1AAA", "RA1BBB"
NAME = Text("Old", "Старое")


class Old(Rules):
    name, title = "old", NAME
    regular_start = datetime(2026, 4, 25, 16, 0, tzinfo=UTC)
    tours, tour_minutes = 2, 30
    logs_until = timedelta(days=5)
    bands, emissions, exchange = ("80m",), (Emission.SSB,), (SERIAL, SQUARE)
    repeat_slot, minutes_between_repeats = ("tour",), 3
    categories, tables = (Category("ALL", NAME),), (Table("main", NAME),)

    def points(self, line):
        return 1


def test_its_pause_runs_from_a_confirmed_contact_and_an_empty_log_keeps_its_place():
    rules, times = Old(), ("1605", "1629", "1630")
    logs = [cabrillo(own, *(qso(own, other, time) for time in times)) for own, other in ((A, B), (B, A))]
    first, _, empty = judge(rules, read(rules, *logs, cabrillo("RA1CCC"))).entries
    assert (verdicts(first), empty.place, rules.missing_details) == (["ok", "dupe", "ok"], 3, "checklog")
