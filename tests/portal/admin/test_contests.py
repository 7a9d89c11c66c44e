"""Create a contest, and change its settings and particulars."""

import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile

from contests.registry import BUILT_IN
from portal.models import AuditEvent, Contest
from tests.fixtures.contests import make_contest
from tests.fixtures.review import address, text_of
from tests.pages import parse

NEW = "/admin/portal/contest/add/"
COUNTRIES = b"Inventia: 14: 27: EU: 50.00: 0.00: 0.0: R:\n    R,U;\n"


@pytest.fixture
def desk(client_of, chief):
    return client_of(chief)


def save(client, page, contest, **changes):
    """Send the form as the browser would, with these fields changed."""
    [form] = parse(client.get(address(page, contest))).xpath("//*[@id='content-main']//form")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    return client.post(address(page, contest), values | changes)


def fresh(contest):
    return Contest.objects.get(pk=contest.pk)


def test_an_organiser_creates_a_contest_from_a_module_and_a_date(chief, desk):
    assert desk.get(NEW).status_code == 403
    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))

    for _ in range(2):
        desk.post(NEW, {"rules_name": "samara", "day": "2027-04-24"})

    first, second = Contest.objects.order_by("pk")
    assert (first.slug, second.slug, first.is_led_by(chief)) == ("samara-2027", "samara-2027-2", True)
    assert [f"{moment:%Y-%m-%d %H:%M}" for moment in (first.rules.start, first.rules.deadline)] == [
        "2027-04-24 16:00",
        "2027-04-29 23:59",
    ]


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"rules_name": "docs/examples/nrau_baltic.py"}, "valid choice"),
        ({"rules_name": "samara", "day": "0027-04-24"}, "Check the year"),
        ({"rules_name": "samara", "slug": "ours"}, "already a contest"),
    ],
)
def test_a_contest_that_cannot_be_is_refused_with_the_cause(contest, admin_user, client_of, form, cause):
    assert cause in text_of(client_of(admin_user).post(NEW, form))
    assert Contest.objects.count() == 1


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_setting_of_a_module_is_offered_and_saving_them_unchanged_changes_nothing(appoint, desk, name):
    contest = appoint(make_contest(name))
    offered = parse(desk.get(address("settings", contest))).xpath("//*[@id='content-main']//@name")

    assert save(desk, "settings", contest).status_code == 302
    assert ({*contest.rules.settings()} - {*offered}, fresh(contest).settings) == (set(), {})


def test_a_changed_setting_applies_and_is_recorded(appoint, desk):
    contest = appoint(make_contest("samara"))

    save(desk, "settings", contest, tolerance=5, home=["TA", "UL"], deadline="2025-05-03T12:00")

    rules = fresh(contest).rules
    assert (rules.tolerance, sorted(rules.home), f"{rules.deadline:%d %H:%M}") == (
        5,
        ["TA", "UL"],
        "03 12:00",
    )
    assert ": 2 → 5" in text_of(desk.get(address("audit", contest)))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"tolerance": -1}, "greater than or equal to 0"),
        ({"district": "Mars"}, "valid choice"),
        ({"deadline": "2026-04-01T00:00"}, "before the contest ends"),
        ({"deadline": "2026-05-03T00:00", "closes": "2026-05-02T00:00"}, "deadline"),
    ],
)
def test_a_bad_setting_is_named_and_nothing_is_saved(contest, desk, changes, cause):
    errors = parse(save(desk, "settings", contest, **changes)).xpath("string(//ul[@class='errorlist'])")
    assert (cause in errors, fresh(contest).settings) == (True, {})


def test_an_organiser_supplies_a_newer_country_file_and_goes_back(appoint, desk):
    contest = appoint(make_contest("youth-zonal"))
    refused = save(desk, "settings", contest, country_file=SimpleUploadedFile("cty.dat", b"Hello"))
    assert ("cty.dat" in text_of(refused), fresh(contest).settings) == (True, {})

    save(desk, "settings", contest, country_file=SimpleUploadedFile("cty.dat", COUNTRIES))
    save(desk, "settings", contest, tolerance=1)
    assert "Inventia" in fresh(contest).settings["country_file"]

    save(desk, "settings", contest, country_file_remove="on")
    assert fresh(contest).settings == {"tolerance": "1"}


def test_particulars_are_saved_but_a_contest_with_logs_keeps_its_address(judged_contest, desk):
    contest = judged_contest()
    save(
        desk, "particulars", contest, slug="other", rules_name="samara", event_number="123", reports_public=""
    )
    saved = fresh(contest)
    assert (saved.slug, saved.rules_name, saved.event_number, saved.reports_public) == (
        "ours",
        "fo-champ",
        "123",
        False,
    )


def test_only_a_contest_without_logs_can_be_deleted_and_its_trail_stays(contest, judged_contest, desk):
    for each in (contest, judged_contest(slug="held")):
        desk.post(address("delete", each))
    assert [each.slug for each in Contest.objects.all()] == ["held"]
    assert [event.details["slug"] for event in AuditEvent.objects.filter(action="contest_deleted")] == [
        "ours"
    ]
