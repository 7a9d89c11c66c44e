import pytest

from judging.engine.rulings import Kind, Ruling
from judging.output.report import Gained, reports
from judging.output.summary import summarise
from portal.common.language import use_language
from portal.words.results import gain_text
from portal.words.scores import broken_ties, formula, number_words, score_columns, score_sum
from tests.judging.rules.defined import FOURTH, THEM, THIRD, US, Contest

EVERYTHING = """
points = 10
extra_points = [{ points = 1, title = "Diligence" }]
multipliers = [{ each = "their_call" }]
bonuses = [{ points = 7, each = "their_call", after_multiplying = true }]
score.factors = [{ times = 1.1 }]
outcomes = [{ verdicts = ["not_in_log"], penalty = 1 }]
"""


@pytest.fixture(autouse=True)
def english():
    with use_language("en"):
        yield


def result(contest, *rulings):
    judgement = contest.judged(rulings)
    entry = next(each for each in summarise(judgement, contest.rules)["entries"] if each["call"] == US)
    return entry, next(report for each, report in reports(judgement, contest.rules) if each.call == US)


@pytest.fixture
def everything():
    contest = Contest(EVERYTHING).work(THEM).work(THIRD).work(FOURTH).work(THEM, band=40, answer=False)
    return result(contest, Ruling(1, Kind.PENALTY, US, "5"))


def test_the_sum_shows_every_step_and_one_penalty(everything):
    # 33 × 3 × 1.1 is 109 and 22 × 3 × 1.1 is 73, so the contact costs 36.
    assert score_sum(*everything) == [
        ("Points for 3 contacts", "30"),
        ("Diligence", "+ 3"),
        ("Points in all", "= 33"),
        ("Multiplier", "× 3"),
        ("Factor", "× 1.1"),
        ("Bonuses, 3 × 7", "+ 21"),
        ("Penalty for contacts: 11 × 3 × 1.1, and the judges' penalty", "− 41"),
        ("Score, rounded", "= 89"),
    ]


def test_a_table_s_columns_give_the_same_figures(everything):
    columns = score_columns([everything[0]])
    assert formula(columns, [str(column.of(everything[0])) for column in columns]) == (
        "(30 + 3) × 3 × 1.1 + 21 − 41"
    )
    assert [column.kind for column in score_columns([everything[0]], split=False)][:2] == [
        "points",
        "multiplier",
    ]


def test_a_score_that_is_just_the_points_needs_no_columns():
    assert score_columns([result(Contest().work())[0]]) == []


def test_a_penalty_above_the_score_is_shown_whole():
    entry, report = result(Contest().work(), Ruling(1, Kind.PENALTY, US, "50"))
    assert score_sum(entry, report)[1:] == [("Penalty", "− 50"), ("Score, which cannot be below 0", "= 0")]
    assert [column.of(entry) for column in score_columns([entry])] == [1, 50]


def test_an_entry_that_version_1_0_stored_still_adds_up():
    entry, report = result(Contest('bonuses = [{ points = 2, each = "their_call" }]').work())
    for key in ("parts", "contact_penalty", "factor", "late_bonus", "guest"):
        del entry[key]
    assert [row.value for row in score_sum(entry, report)] == ["1", "+ 2", "= 3"]


def ties(criteria):
    """All four score 2. RA1AAA also claims a third contact, and RA9CCC finishes last."""
    contest = Contest(f'score.tie_break = {criteria}\nclauses.tie_break = "11.2"')
    contest.work(THEM).work(THEM, band=40).work("RA0NIL", answer=False)
    contest.work(FOURTH, by=THIRD).work(FOURTH, "1700", 40, by=THIRD)
    summary = summarise(contest.judged(), contest.rules)
    entries = {entry["call"]: entry for entry in summary["entries"]}
    ranked = [(entries[call]["place"], entries[call]) for call in summary["groups"][0]["calls"]]
    return [tie.text for tie in broken_ties(ranked, contest.rules)]


def test_a_broken_tie_names_the_criterion_that_decided_with_its_figures():
    assert ties(["more_contacts", "confirmed_share"]) == [
        "RA3BBB, RA4DDD, RA9CCC, RA1AAA have the same score, 2. The higher share of confirmed contacts decides: "
        "RA3BBB — 2 of 2 (100.0 %); RA4DDD — 2 of 2 (100.0 %); RA9CCC — 2 of 2 (100.0 %); "
        "RA1AAA — 2 of 3 (66.7 %) (clause 11.2)."
    ]


def test_a_later_criterion_is_named_only_where_it_was_needed():
    (text,) = ties(["confirmed_share", "earlier_finish"])
    assert text.endswith("(66.7 %). The earlier last contact decides (clause 11.2).")


def test_a_shared_place_needs_no_explanation():
    assert ties([]) == ties(["more_contacts"]) == []


def test_russian_has_a_decimal_comma():
    with use_language("ru"):
        assert [number_words(number) for number in (1.5, 2, "1/3")] == ["1,5", "2", "1/3"]


def test_a_gain_is_named_with_its_scope():
    gains = [("zone", "14", "80m PH 2"), ("subject#2", "SP", ""), ("contact", "", "40m")]
    assert [gain_text(Gained(*gain, line=1)) for gain in gains] == [
        "zone 14, 80 m, phone, tour 2",
        "St Petersburg (SP)",
        "first contact, 40 m",
    ]
