"""The panel of judges, invitations and logins."""

from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import User
from django.test import Client

from tests.fixtures.judges import PASSWORD
from tests.fixtures.review import address, text_of
from tests.pages import parse, rows

MEMBER = {"name": "Новичков Н. Н.", "role": "secretary", "category": "1К", "region": "Вологодская область"}


@pytest.fixture
def desk(client_of, chief):
    return client_of(chief)


def invitations(client, contest):
    links = parse(client.get(address("panel", contest))).xpath("//input[@class='link']/@value")
    return [urlsplit(link).path for link in links]


def test_a_member_is_named_with_role_category_and_region(contest, desk):
    desk.post(address("add_member", contest), MEMBER | {"access": "none"})
    assert rows(parse(desk.get(address("panel", contest))))[-1] == [
        "Новичков Н. Н.",
        "Chief secretary",
        "1К",
        "Вологодская область",
        "Chief secretary",
        "—",
    ]


def test_a_post_is_free_text_and_gives_no_rights(contest, desk):
    desk.post(
        address("add_member", contest), MEMBER | {"access": "none", "role": "judge", "post": "Главный судья"}
    )
    member = contest.panel.last()
    assert (member.title, member.role) == ("Главный судья", "judge")


def test_the_secretary_words_the_panel_but_changes_nobody_s_access(contest, judge, seat, client_of):
    desk, member = client_of(seat(contest, "secretary")), contest.panel.get(user=judge)
    forged = MEMBER | {"post": "Судья-контролёр", "role": "chief", "access": "new", "login": "mine"}

    desk.post(address("member", contest, member.pk), forged)
    desk.post(address("add_member", contest), forged)
    removal = desk.post(address("member", contest, member.pk), {"remove": ""})

    changed = contest.panel.filter(post="Судья-контролёр").values_list("role", "user")
    assert (list(changed), removal.status_code) == ([("judge", judge.pk), ("judge", None)], 403)


def test_the_secretary_edits_the_particulars_but_not_the_address(contest, seat, client_of):
    form = {"organiser": "РО СРР", "slug": "mine", "rules_name": "samara"}
    client_of(seat(contest, "secretary")).post(address("particulars", contest), form)
    contest.refresh_from_db()
    assert (contest.organiser, contest.slug, contest.reports_public) == ("РО СРР", "ours", True)


def test_an_invitation_lets_a_colleague_set_a_password_once(contest, desk, judge, client_of):
    desk.post(address("add_member", contest), MEMBER | {"access": "new", "login": "RA1NEW"})
    [link] = invitations(desk, contest)
    assert invitations(client_of(judge), contest) == []

    colleague = Client()
    colleague.post(colleague.get(link).url, {"new_password1": PASSWORD, "new_password2": PASSWORD})

    assert colleague.get(address("desk", contest)).status_code == 200
    assert (invitations(desk, contest), "new_password1" in Client().get(link, follow=True).text) == (
        [],
        False,
    )


def test_a_chief_judge_gets_no_hold_on_a_colleague_s_login(contest, desk, other_judge):
    taken = desk.post(address("add_member", contest), MEMBER | {"access": "new", "login": "OTHER"})
    desk.post(address("add_member", contest), MEMBER | {"access": "existing", "login": "other"})

    assert ("is taken" in text_of(taken), invitations(desk, contest)) == (True, [])
    assert User.objects.get(username="other").check_password(PASSWORD)


def test_a_removed_judge_loses_the_contest(contest, desk, judge, client_of):
    desk.post(address("member", contest, contest.panel.get(user=judge).pk), {"remove": ""})
    assert client_of(judge).get(address("desk", contest)).status_code == 404


@pytest.mark.parametrize("form", [{"remove": ""}, MEMBER | {"access": "existing", "login": "chief"}])
def test_a_chief_judge_cannot_lock_themselves_out(contest, desk, chief, form):
    page = desk.post(address("member", contest, contest.panel.get(user=chief).pk), form, follow=True)
    assert ("cannot give up your own seat" in text_of(page), contest.is_led_by(chief)) == (True, True)


def test_five_wrong_passwords_lock_a_login_out_from_that_address_alone(chief):
    def log_in(password, address="192.0.2.1"):
        form = {"username": "chief", "password": password}
        return Client(REMOTE_ADDR=address).post("/admin/login/", form).status_code

    assert [log_in("wrong") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert (log_in(PASSWORD), log_in(PASSWORD, "192.0.2.2")) == (429, 302)


def test_an_administrator_makes_an_organiser(admin_user, client_of):
    client = client_of(admin_user)
    page = client.post(
        "/admin/auth/user/add/", {"username": "org", "password1": PASSWORD, "password2": PASSWORD}
    ).url
    client.post(page, {"username": "org", "is_active": "on", "is_organiser": "on"})
    assert client_of(User.objects.get(username="org")).get("/admin/portal/contest/add/").status_code == 200


def test_a_judge_changes_their_password_and_an_administrator_sets_a_new_one(judge, admin_user, client_of):
    own = {"old_password": PASSWORD, "new_password1": "a second one", "new_password2": "a second one"}
    page = client_of(judge).post("/admin/password_change/", own, follow=True)
    judge.refresh_from_db()
    assert ("The password is changed." in text_of(page), judge.check_password("a second one")) == (True, True)

    url, client = f"/admin/auth/user/{judge.pk}/password/", client_of(admin_user)
    assert "The same password again" in text_of(client.get(url))
    client.post(url, {"password1": "and a third", "password2": "and a third"})
    judge.refresh_from_db()
    assert judge.check_password("and a third")
