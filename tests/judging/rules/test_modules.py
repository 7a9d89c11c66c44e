"""Rule modules: those written for 1.0.0, and those on the model."""

from datetime import UTC, datetime, timedelta
from fractions import Fraction
from pathlib import Path

import pytest

from contests.fo_champ import FoChamp
from contests.registry import by_name_or_path
from judging.api import (
    SERIAL,
    SQUARE,
    Category,
    Declared,
    Emission,
    Rules,
    Table,
    TeamQuota,
    Text,
    Verdict,
    model,
    when,
)
from judging.rules.definition import BadDefinition, definition_of
from tests.judging.rules.defined import THEM, THIRD, US, Contest, regulation


class WrittenFor100(Rules):
    """Uses nothing that 1.0.0 lacked, and must never be changed."""

    name = "old"
    title = Text("Old", "Старые")
    regular_start = datetime(2026, 4, 25, 16, 0, tzinfo=UTC)
    tours, tour_minutes = 2, 60
    logs_until = timedelta(days=3)
    bands = ("80m", "40m")
    forbidden = ((7010, 7030),)
    emissions = (Emission.CW, Emission.SSB)
    exchange = (SERIAL, SQUARE)
    repeat_slot = ("tour", "band")
    scoring_verdicts = frozenset({Verdict.OK, Verdict.NO_LOG})
    bonus_points = 10
    categories = (
        Category("CW", Text("CW", "CW"), Declared("single", "CW")),
        Category("ANY", Text("Any", "Все"), band_changes=1),
    )
    team = (TeamQuota(1, ("CW", "ANY")),)
    defaults = {"tolerance": "4"}

    def configure(self):
        self.tables = (Table("home", Text("Home", "Свои")), Table("away", Text("Away", "Чужие")))

    def category(self, station):
        return "CW" if station.declared == Declared("single", "CW") else "ANY"

    def standing(self, entrant, lines):
        return "home" if entrant.subject == "SP" else "away"

    def points(self, line):
        return round(self.kilometres(line) or 0) // 100 * self.tour_of(line.qso.time)

    def multipliers(self, line):
        yield "call", line.worked.call, ""

    def bonuses(self, line):
        yield "square", str(line.their_exchange["square"]), line.qso.band

    def tie_break(self, entry):
        return Fraction(entry.points * entry.multiplier)


def under(rules):
    contest = Contest()
    contest.rules = rules
    return contest


def test_a_module_written_for_1_0_judges_as_it_did():
    contest = under(WrittenFor100()).station(US, CATEGORY_MODE="CW", CATEGORY_POWER="LOW")
    far, near = {"sent": "001 KO59", "received": "001 KO57"}, {"sent": "001 KO59", "received": "001 KO59"}
    contest.work(**far).work(time="1620", **far).work(time="1700", **far).work(THIRD, "1710", **near)
    contest.work(time="1720", band=40, **far).work(time="1730", mode="PH", **far).work(time="1800", **far)
    entry = contest.entry()
    assert contest.verdicts() == "ok dupe ok ok out_of_band outside_category out_of_period"
    assert contest.verdicts(THEM) == "ok dupe ok out_of_band band_change_limit out_of_period"
    assert (entry.category, entry.standing, entry.points, entry.multiplier, entry.score) == (
        "CW",
        "home",
        16,
        1,
        16,
    )
    assert [(team.subject, team.score) for team in contest.judged().teams] == [("SP", 16)]
    assert (contest.rules.tolerance, contest.rules.due) == (4, datetime(2026, 4, 28, tzinfo=UTC))


def test_its_credited_contact_without_a_log_scores_once():
    contest, far = under(WrittenFor100()), {"sent": "001 KO59", "received": "001 KO57", "answer": False}
    assert contest.work(**far).work(time="1620", **far).verdicts() == "no_log dupe"


def test_a_module_with_code_is_not_passed_off_as_a_definition():
    with pytest.raises(BadDefinition) as refusal:
        definition_of(WrittenFor100())
    assert "points" in refusal.value.problem.params["parts"]


def test_a_subclass_of_one_of_ours_may_change_attributes_and_functions():
    class Longer(FoChamp):
        tours, bands, bonus_points = 3, ("80m", "20m"), 7

    class Doubled(Longer):
        def points(self, line):
            return 2 * super().points(line)

    contact = {"time": "2159", "band": 20, "sent": "001 KO59", "received": "001 KO58"}
    scores = [under(rules).work(**contact).entry().score for rules in (Longer(), Doubled())]
    assert scores == [3 + 7, 6 + 7]


def test_a_module_on_the_model_may_add_a_function():
    class Mine(Rules):
        regulation = regulation()._replace(points=(model.PointRow(when(band="80m"), 5),))

        def multipliers(self, line):
            return [("letter", letter, "") for letter in line.worked.call]

    assert under(Mine()).work().entry().score == 5 * len(set(THEM))


def test_the_module_in_the_docs_judges(tmp_path):
    page = (Path(__file__).parents[3] / "docs/rule-modules.md").read_text("utf-8")
    (tmp_path / "sprint.py").write_text(page.split("```python")[1].split("```")[0], "utf-8")
    rules = by_name_or_path(str(tmp_path / "sprint.py"))({"call_bonus": "8"})
    assert under(rules).work(day="2027-03-06").entry().score == (2 + 8) * len("RAB")
