"""Each page on findings, entries, rulings and protests, as each kind of visitor."""

import pytest
from django.utils import timezone

from portal.models import Contest
from portal.workflow.protests import file_protest
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import publish
from tests.fixtures.review import address, decide
from tests.round_robin import FIRST, shifted


@pytest.fixture
def ours(judged_contest, judge):
    contest = judged_contest(shifted())
    make_ruling(contest, judge, "disqualify", "RA1FF", reason="Decided.")
    publish(contest)
    file_protest(contest, "RA1BB", "I disagree.")
    return contest


def pages_with_ids(ours, under):
    run, protest = ours.current_release().run, ours.protests.get().pk
    entry, key = run.entries.first().pk, run.findings[0]["key"]
    return {
        "run": address("entries", under, run=run.pk),
        "entry": address("entry", under, entry),
        "contact": address("contact", under, entry, FIRST),
        "finding": address("finding", under, run.pk, key=key),
        "ruling": address("ruling", under, ours.rulings.get().pk),
        "protest": address("protest", under, protest),
        "upholding": address("new_ruling", under, protest=protest),
    }


def pages(ours):
    plain = ("findings", "entries", "rulings", "new_ruling", "protests", "new_protest")
    form = address("new_ruling", ours, call="RA1AA", kind="checklog")
    return {name: address(name, ours) for name in plain} | pages_with_ids(ours, ours) | {"form": form}


@pytest.mark.parametrize(
    ("role", "status"), [("chief", 200), ("judge", 200), ("other_judge", 404), ("stranger", 404), (None, 302)]
)
def test_the_pages_open_for_the_panel_alone(request, ours, client, client_of, role, status):
    visitor = client_of(request.getfixturevalue(role), "ru") if role else client
    urls = pages(ours)
    assert {name: visitor.get(url).status_code for name, url in urls.items()} == dict.fromkeys(urls, status)


@pytest.mark.parametrize(
    ("role", "may"),
    [("chief", True), ("judge", True), ("other_judge", False), ("stranger", False), (None, False)],
)
def test_the_panel_alone_can_act(request, ours, client, client_of, role, may):
    visitor = client_of(request.getfixturevalue(role)) if role else client
    urls, before = pages(ours), ours.audit.latest("pk").pk
    actions = {
        "finding_dismissed": ("findings", {"leave": ours.current_release().run.findings[0]["key"]}),
        "finding_reopened": ("finding", {"reopen": ""}),
        "finding_accepted": ("finding", {"accept": "", "scope": "everyone", "reason": "Yes."}),
        "ruling_revoked": ("ruling", {"reason": "No."}),
        "ruling_made": ("form", {"reason": "Yes."}),
        "protest_upheld": ("protest", {"outcome": "none", "answer": "Yes.", "version": 0}),
        "protest_filed": ("new_protest", {"call": "RA1CC", "filed_at": timezone.now(), "text": "By post."}),
    }
    for page, data in actions.values():
        decide(visitor, urls[page], data)
    done = set(ours.audit.filter(pk__gt=before).values_list("action", flat=True))
    assert done == (set(actions) if may else set())


def test_a_judge_cannot_reach_our_rows_through_a_contest_of_their_own(ours, other_judge, client_of):
    visitor, urls = client_of(other_judge), pages_with_ids(ours, Contest.objects.get(slug="theirs"))
    assert {name: visitor.get(url).status_code for name, url in urls.items()} == dict.fromkeys(urls, 404)


@pytest.mark.parametrize("name", ["findings", "entries", "rulings", "new_ruling", "protests", "new_protest"])
def test_the_pages_open_before_any_log_has_come(contest, judge, client_of, name):
    assert client_of(judge).get(address(name, contest)).status_code == 200
