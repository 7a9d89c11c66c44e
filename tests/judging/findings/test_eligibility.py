import pytest

from judging.check import check_log
from judging.reference.extents import subjects_near
from judging.reference.subjects import SUBJECTS
from judging.reference.tables import built_in, rows
from tests.contests.air import Air, accepted, born, prizes

PARTNER = "RA1AAA"


def district(call, square, **tags):
    air = Air("fo-champ", "{serial:03} {sends}", "1605")
    air.station(PARTNER, "KO59", LOCATION="SP")
    air.work(air.station(call, square, GRID_LOCATOR=None, **tags), PARTNER)
    return air


def city(call, sends, **tags):
    air = Air("st-petersburg", "59 {sends}", "1305")
    air.station(PARTNER, "SP20", LOCATION="SP")
    air.work(air.station(call, sends, **{"GRID_LOCATOR": None, **tags}), PARTNER)
    return air


def conflict(air, call):
    return next((each for each in air.findings(call) if each.code.endswith("_conflict")), None)


def test_every_subject_has_an_extent():
    assert {cells[0] for _, cells in rows(built_in("extents.txt"), ";")} == set(SUBJECTS)
    assert subjects_near(56.84, 60.6, 0, 0) == ["SV"]
    assert subjects_near(48.86, 2.35, 1, 2) == []


@pytest.mark.parametrize(
    ("call", "square", "location", "before", "after"),
    [
        ("RA1QZZ/9", "MO06", "VO", ("main", "VO"), ("guests", "VO")),
        ("RA1QZZ", "KO85", None, ("main", "VO"), ("guests", "VO")),
        ("RA1QZZ", "JO62", "VO", ("main", "VO"), ("guests", "VO")),
        ("RA1QZZ", "KP68", "VO", ("main", "VO"), ("main", "MU")),
        ("RA3AZZ/P", "KO99", None, ("guests", "MA"), ("main", "VO")),
        ("RA1OZZ", "KO99", "VO", ("main", "VO"), ("main", "VO")),
    ],
    ids=["suffix", "locator", "abroad", "team", "guest at home", "call area alone"],
)
def test_a_conflict_moves_nobody_until_its_ruling_is_made(call, square, location, before, after):
    air = district(call, square, LOCATION=location)
    entry, rulings = air.entry(call), accepted(conflict(air, call))
    assert (entry.standing, entry.entrant.subject) == before
    assert "place_conflict" in [problem.code for problem in check_log(entry.log, air.rules).problems]
    entry = air.entry(call, rulings)
    assert (entry.standing, entry.entrant.subject) == after
    assert "place_conflict" not in [each.code for each in air.findings(call, rulings)]
    assert conflict(air, PARTNER) is None


@pytest.mark.parametrize(
    ("call", "square", "location"),
    [("RA1QZZ", "KO99", "VO"), ("RA3AZZ", "MO06", "MA"), ("RA3AZZ/1", "KO99", "VO"), ("RA1OZZ/P", "KO99", "VO"),
     ("RA1CZZ", "KO59", "SP"), ("RA9XZZ/1", "LP51", "KO"), ("OH2ZZZ", "KO59", "SP")],
)  # fmt: skip
def test_agreement_or_a_conflict_that_changes_nothing_is_no_finding(call, square, location):
    assert conflict(district(call, square, LOCATION=location), call) is None


def test_a_district_sent_comes_before_the_call_area_but_not_before_location():
    assert city("RA1CZZ", "SP05").entry("RA1CZZ").standing == "main"
    assert city("RA1AZZ", "LO33").entry("RA1AZZ").entrant.subject == "LO"
    assert city("RA4HZZ", "LO33").entry("RA4HZZ").entrant.subject == "SR"
    air = city("RA1AZZ", "LO33", LOCATION="SP")
    assert air.entry("RA1AZZ").standing == "main"
    assert air.entry("RA1AZZ", accepted(conflict(air, "RA1AZZ"))).standing == "guests"


@pytest.mark.parametrize(
    ("call", "location", "sends", "locator", "points"),
    [("RA1CZZ", "LO", "KO49", None, 21), ("RA1CZZ", "LO", "LO33", None, 5), ("RA1CZZ", "LO", "LO33", "KO58", 20),
     ("RA3AZZ", "MA", "MA12", "KO85", 28), ("RA4HZZ", "SR", "LO33", None, 31)],
)  # fmt: skip
def test_a_district_is_told_from_a_square(call, location, sends, locator, points):
    assert city(call, sends, LOCATION=location, GRID_LOCATOR=locator).entry(call).points == points


@pytest.mark.parametrize(
    ("year", "sent", "flags", "ruled"),
    [(2000, 15, [], None), (2000, 14, [], None), (2000, 17, ["age_conflict"], "zone-1"),
     (2000, 45, ["age_conflict"], "guests"), (1970, 15, ["age_conflict"], "zone-1"),
     (1995, 19, ["age_before_birthday"], "guests")],
)  # fmt: skip
def test_the_age_sent_is_compared_with_the_birth_year(year, sent, flags, ruled):
    air = Air("youth-zonal", "{sends}{serial:03}", "1305")
    air.work(air.station("RA1AZZ", sent, OPERATORS=born(year)), air.station(PARTNER, 15), khz=3620)
    assert air.flags("RA1AZZ") == flags
    for finding in air.findings("RA1AZZ"):
        if finding.code in flags:
            assert air.entry("RA1AZZ", accepted(finding)).standing == ruled


def test_a_log_without_a_contact_that_counts_takes_no_place_and_fills_no_field():
    air = district("RA1AZZ", "KO59")
    air.station("RA1QZA", "KO99")
    air.work(air.station("RA1QZB", "KO99"), PARTNER, one_sided=True)
    judgement = air.judge()
    assert [(entry.place, prizes(entry)) for entry in judgement.groups[0].entries] == [
        *[(1, ["certificate"])] * 2,
        *[(None, [])] * 2,
    ]
    assert (judgement.groups[0].field_size, [team.subject for team in judgement.teams]) == (2, ["SP"])


@pytest.mark.parametrize(("rank", "flags"), [("", ["rank_not_stated"]), ("3", []), ("б/р", ["rank_too_low"])])
def test_a_prize_winner_must_state_a_rank(rank, flags):
    assert district("RA1AZZ", "KO59", OPERATORS=born(1980, rank=rank)).flags("RA1AZZ") == flags


@pytest.mark.parametrize(
    ("name", "flags"),
    [("Выдумкин, Иван, Петрович", []), ("Выдумкин", ["name_not_in_full"]),
     ("Vydumkin, Ivan, Petrovich", ["name_not_in_full"])],
)  # fmt: skip
def test_the_full_name_in_russian_is_asked_for(name, flags):
    air = Air("ural-time", "59 {serial:03} {sends}", "0305")
    air.station("RA9CAA", "MO06HS", OPERATORS=f"{name}, 1980", GRID_LOCATOR="MO06HS")
    assert air.flags("RA9CAA") == flags


def test_a_log_that_lacks_a_detail_is_scored_with_a_finding():
    air = district("RA1AZZ", "KO59", OPERATORS="Выдумкин, Иван, Петрович, 1980, КМС")
    [finding] = air.findings("RA1AZZ")
    assert (finding.code, finding.params) == (
        "details_missing",
        {"demands": "location birth_dates", "clause": "13.1"},
    )
    assert (finding.proposals, air.entry("RA1AZZ").place) == ((), 1)
