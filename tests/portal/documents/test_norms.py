import pytest

from contests.registry import by_name
from portal.documents.norms import norm_met, official_tables
from portal.queries.letterhead import norms_of
from portal.workflow import NotAllowed
from portal.workflow.norms import set_norms

NORMS = {"SO": {"3 юн.": 10, "3": 50, "КМС": 100}}


def met(score, **changes):
    entry = {"status": "scored", "standing": "main", "category": "SO", "score": score}
    return norm_met(entry | changes, NORMS, ["main"])


def test_a_norm_is_met_from_its_very_score():
    assert [met(score) for score in (9, 10, 49, 50, 99, 100)] == ["", "3 юн.", "3 юн.", "3", "3", "КМС"]


@pytest.mark.parametrize("other", [{"standing": "guests"}, {"status": "disqualified"}, {"category": "MO"}])
def test_only_a_scored_entry_of_an_official_table_and_that_category_meets_one(other):
    assert met(100, **other) == ""


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("fo-champ", ["main"]),
        ("samara", ["main"]),
        ("st-petersburg", ["main"]),
        ("ural-time", ["main"]),
        ("youth-zonal", ["zone-1", "zone-2", "zone-3", "zone-4"]),
    ],
)
def test_guests_foreigners_and_additional_standings_are_not_official(name, codes):
    assert official_tables(by_name(name)()) == codes


def test_a_new_contest_has_no_norms(contest):
    assert norms_of(contest) == {}


def test_each_change_is_audited_once(contest, judge):
    for norms in ({"SO-CW": {"1": 300}}, {"SO-CW": {"1": 300}, "SO-SSB": {}}, {"SO-CW": {"2": 200}}):
        set_norms(contest, judge, norms)
    assert [
        (event.actor, event.details) for event in contest.audit.filter(action="norms_changed").order_by("pk")
    ] == [
        (judge, {"before": "", "after": "SO-CW I: 300"}),
        (judge, {"before": "SO-CW I: 300", "after": "SO-CW II: 200"}),
    ]


def test_a_higher_rank_must_need_a_higher_score(contest, judge):
    with pytest.raises(NotAllowed, match="«КМС» должна быть выше нормы «II»"):
        set_norms(contest, judge, {"SO-CW": {"КМС": 200, "2": 200}})
    assert norms_of(contest) == {}


def test_youth_ranks_may_overlap_the_adults(contest, judge):
    set_norms(contest, judge, {"SO-CW": {"1 юн.": 200, "3": 200}})
    assert norms_of(contest) == {"SO-CW": {"1 юн.": 200, "3": 200}}
