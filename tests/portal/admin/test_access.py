import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from portal.admin.access import path_to_contest
from portal.models import Contest, Entry, LogVersion, Run
from portal.queries.access import contests_of, is_chief


def test_a_judge_has_only_the_contests_on_whose_panel_they_sit(contest, judge, other_judge, stranger):
    slugs = [[found.slug for found in contests_of(user)] for user in (judge, other_judge, stranger)]
    assert slugs == [["ours"], ["theirs"], []]


def test_the_chief_judge_and_an_administrator_are_chief(contest, chief, judge, other_judge, admin_user):
    assert [is_chief(user, contest) for user in (chief, admin_user, judge, other_judge)] == [
        True,
        True,
        False,
        False,
    ]


def test_a_login_that_is_switched_off_has_no_contests(contest, chief):
    chief.is_active = False
    assert (list(contests_of(chief)), is_chief(chief, contest)) == ([], False)


def test_a_page_of_a_contest_opens_for_its_panel_alone(contest, judge, other_judge, client_of, client):
    url = reverse("admin:contest_desk", args=[contest.pk])
    visitors = (client_of(judge), client_of(other_judge), client)
    assert [visitor.get(url).status_code for visitor in visitors] == [200, 404, 302]


@pytest.mark.parametrize(
    ("model", "lookup"),
    [
        (Contest, "pk"),
        (Run, "contest"),
        (Entry, "run__contest"),
        (LogVersion, "submission__contest"),
        (User, None),
    ],
)
def test_a_model_finds_its_contest(model, lookup):
    assert path_to_contest(model) == lookup
