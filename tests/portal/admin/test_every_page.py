"""Every address in the admin, as each kind of visitor. The addresses come from the router, so none is missed."""

import re

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.auth.models import User
from django.test import Client
from django.urls import URLPattern, reverse

from portal.admin.site import PAGES
from portal.models import AuditEvent, Contest, PanelMember
from tests.fixtures.everything import admin_pages
from tests.fixtures.review import address, text_of

CHIEF = {"chief"}
PAPERS = CHIEF | {"secretary"}
JUDGES = PAPERS | {"deputy", "judge"}
PANEL = JUDGES | {"observer"}
# Who may open each page, and who may post to it. A new page needs a line here.
ACCESS = {
    "add_member": (PAPERS, PAPERS),
    "announcements": (PANEL, JUDGES),
    "audit": (PANEL, JUDGES),
    "contact": (PANEL, JUDGES),
    "credit_missing": (JUDGES, JUDGES),
    "definition": (PANEL, JUDGES),
    "delete": (CHIEF, CHIEF),
    "desk": (PANEL, JUDGES),
    "diplomas": (PANEL, JUDGES),
    "documents": (PANEL, JUDGES),
    "draft_diploma_pdf": (PANEL, JUDGES),
    "draft_entry": (PANEL, JUDGES),
    "draft_entry_map": (PANEL, JUDGES),
    "draft_entry_text": (PANEL, JUDGES),
    "draft_protocol_docx": (PANEL, JUDGES),
    "draft_protocol_pdf": (PANEL, JUDGES),
    "draft_results": (PANEL, JUDGES),
    "draft_results_csv": (PANEL, JUDGES),
    "draft_results_xlsx": (PANEL, JUDGES),
    "editor": (CHIEF, CHIEF),
    "editor_save": (CHIEF, CHIEF),
    "editor_text": (CHIEF, CHIEF),
    "entries": (PANEL, JUDGES),
    "entry": (PANEL, JUDGES),
    "finding": (PANEL, JUDGES),
    "findings": (PANEL, JUDGES),
    "forget": (CHIEF, CHIEF),
    "held": (PANEL, JUDGES),
    "import": (JUDGES, JUDGES),
    "info": (PAPERS, PAPERS),
    "judge": (PANEL, JUDGES),
    "linked": (PANEL, CHIEF),
    "links": (JUDGES, JUDGES),
    "log": (PANEL, JUDGES),
    "log_details": (JUDGES, JUDGES),
    "log_file": (PANEL, JUDGES),
    "logs": (PANEL, JUDGES),
    "mail": (PANEL, JUDGES),
    "mailbox": (CHIEF, CHIEF),
    "member": (PAPERS, PAPERS),
    "message": (PANEL, JUDGES),
    "message_file": (JUDGES, JUDGES),
    "missing": (PANEL, JUDGES),
    "missing_csv": (PANEL, JUDGES),
    "new_protest": (JUDGES, JUDGES),
    "new_ruling": (JUDGES, JUDGES),
    "norms": (JUDGES, JUDGES),
    "outdated": (PANEL, JUDGES),
    "pack_diplomas": (PANEL, JUDGES),
    "panel": (PANEL, JUDGES),
    "paper_log": (JUDGES, JUDGES),
    "particulars": (PAPERS, PAPERS),
    "pictures": (PAPERS, PAPERS),
    "preview": (JUDGES, JUDGES),
    "personal_data": (PANEL, CHIEF),
    "protest": (PANEL, JUDGES),
    "protests": (PANEL, JUDGES),
    "protocol_docx": (PANEL, JUDGES),
    "protocol_pdf": (PANEL, JUDGES),
    "publish_final": (CHIEF, CHIEF),
    "publish_preliminary": (CHIEF, CHIEF),
    "releases": (PANEL, JUDGES),
    "repeat": (CHIEF, CHIEF),
    "ruling": (PANEL, JUDGES),
    "rulings": (PANEL, JUDGES),
    "run": (PANEL, JUDGES),
    "run_progress": (PANEL, JUDGES),
    "runs": (PANEL, JUDGES),
    "settings": (CHIEF, CHIEF),
    "upload": (PANEL, JUDGES),
    "write": (JUDGES, JUDGES),
    "versions": (PANEL, CHIEF),
}
# Buttons rather than pages, and diplomas that do not exist before the final release.
NO_PAGE = {"judge": 405, "pack_diplomas": 405, "diplomas": 404}
# The pages outside any contest, and whether they are for administrators alone. The models' are tried below.
OF_THE_SITE = {
    "index": False,
    "jsi18n": False,
    "password_change": False,
    "password_change_done": False,
    "privacy_notice": True,
    "site_profile": True,
}
# Django's own, which show nothing of ours.
STOCK = {"login", "logout", "autocomplete", "app_list", None}
CONTESTS = "/admin/portal/contest/"


@pytest.fixture
def visitor_in(request, client_of):
    return lambda role: client_of(request.getfixturevalue(role), "ru") if role else Client()


def stored():
    """But for the table of missing logs, which is worked out from the rest when it is opened."""
    return {
        model: list(model._base_manager.order_by("pk").values())
        for name, model in apps.all_models["portal"].items()
        if name != "missingtable"
    }


@pytest.fixture
def member_in(busy_contest, chief, judge, seat, client_of):
    seated = {"chief": chief, "judge": judge}
    return lambda role: client_of(seated.get(role) or seat(busy_contest, role), "ru")


def test_the_table_covers_every_page_and_role():
    served = {url.name for url in admin.site.get_urls() if isinstance(url, URLPattern)}
    assert served == {f"contest_{name}" for name in ACCESS} | set(OF_THE_SITE) | STOCK
    assert set(PanelMember.Role.values) == PANEL


@pytest.mark.parametrize("role", sorted(PANEL))
def test_each_role_opens_and_posts_to_its_own_pages(busy_contest, member_in, role):
    visitor, pages, before = member_in(role), admin_pages(busy_contest), stored()
    expected = {name: NO_PAGE.get(name, 200) if role in ACCESS[name][0] else 403 for name in pages}

    assert {name: visitor.get(url).status_code for name, url in pages.items()} == expected
    assert stored() == before

    statuses = {name: visitor.post(url).status_code for name, url in pages.items()}
    refused = {name for name, status in statuses.items() if status == 403}
    assert refused == {name for name in pages if role not in ACCESS[name][1]}
    assert {*statuses.values()} <= {200, 302, 403, 404, 405}


@pytest.mark.parametrize("role", ["admin_user", "chief", None])
def test_the_pages_of_the_whole_site(contest, visitor_in, role):
    visitor = visitor_in(role)
    answers = {name: visitor.get(reverse(f"admin:{name}"), follow=True) for name in OF_THE_SITE}
    opened = {
        name for name, page in answers.items() if page.status_code == 200 and "login-form" not in page.text
    }
    assert opened == {
        name for name, is_closed in OF_THE_SITE.items() if role == "admin_user" or (role and not is_closed)
    }


@pytest.mark.parametrize(("role", "status"), [("other_judge", 404), ("stranger", 404), (None, 302)])
def test_nobody_else_gets_in(busy_contest, visitor_in, role, status):
    visitor, pages, before = visitor_in(role), admin_pages(busy_contest), stored()

    for method in (visitor.get, visitor.post):
        assert {name: method(url).status_code for name, url in pages.items()} == dict.fromkeys(pages, status)
    assert stored() == before


def test_another_chief_judge_reaches_none_of_our_rows_through_their_own_contest(
    busy_contest, other_judge, client_of
):
    with_rows = {page.name.removeprefix("contest_") for page in PAGES if len(page.pattern.converters) > 1}
    pages, visitor = admin_pages(busy_contest, Contest.objects.get(slug="theirs")), client_of(other_judge)

    for method in (visitor.get, visitor.post):
        assert {name: method(pages[name]).status_code for name in with_rows} == dict.fromkeys(with_rows, 404)


def test_no_form_works_without_its_csrf_token(busy_contest, chief):
    visitor, pages = Client(enforce_csrf_checks=True), admin_pages(busy_contest)
    visitor.force_login(chief)
    assert {visitor.post(url).status_code for url in pages.values()} == {403}


def model_pages(contest, model):
    row = {Contest: contest, AuditEvent: contest.audit.first(), User: contest.panel.first().user}[model]
    return {
        url.name: reverse(f"admin:{url.name}", args=[row.pk] if url.pattern.converters else [])
        for url in admin.site.get_model_admin(model).get_urls()
        if url.name
    }


@pytest.mark.parametrize("role", ["chief", "judge", "other_judge", "stranger", None])
def test_the_stock_pages_show_only_one_s_own_contests_and_change_nothing(busy_contest, visitor_in, role):
    visitor, before = visitor_in(role), stored()
    shown = set()
    for model in admin.site._registry:
        for name, url in model_pages(busy_contest, model).items():
            response = visitor.get(url, follow=bool(role))
            if response.status_code == 200 and (model is User or re.search(r"\bours\b|RA1BB", response.text)):
                shown.add(name)
            visitor.post(url, {"post": "yes", "slug": "taken", "is_superuser": "on"})

    own = {f"portal_{page}" for page in ("contest_changelist", "contest_change", "contest_history")}
    own |= {f"portal_auditevent_{page}" for page in ("changelist", "change")}
    assert shown == (own if role in ("chief", "judge") else set())
    assert (stored(), User.objects.filter(is_superuser=True).count()) == (before, 0)


@pytest.mark.parametrize(
    ("role", "actions"),
    [
        ("chief", {"judge", "publish_preliminary", "publish_final"}),
        ("judge", {"judge"}),
        ("other_judge", set()),
        ("stranger", set()),
        (None, set()),
    ],
)
def test_the_list_s_actions_lead_on_only_for_those_who_may(busy_contest, visitor_in, role, actions):
    visitor = visitor_in(role)
    led_on = {
        action
        for action in (*admin.site.get_model_admin(Contest).actions, "delete_selected")
        if visitor.post(CONTESTS, {"action": action, "_selected_action": busy_contest.pk})
        .get("Location", "")
        .startswith(address("desk", busy_contest))
    }
    assert (led_on, busy_contest.runs.filter(state="queued").exists()) == (actions, bool(actions))


def test_an_observer_cannot_start_a_run_from_the_list(busy_contest, other_judge, client_of):
    busy_contest.panel.create(user=other_judge, name="Chief judge elsewhere", role="observer")
    answer = client_of(other_judge).post(CONTESTS, {"action": "judge", "_selected_action": busy_contest.pk})
    assert (answer.status_code, busy_contest.runs.filter(state="queued").exists()) == (403, False)


def test_not_even_an_administrator_edits_the_audit_trail(busy_contest, admin_user, client_of):
    visitor, before = client_of(admin_user), stored()
    pages = model_pages(busy_contest, AuditEvent)

    statuses = [
        visitor.post(pages[f"portal_auditevent_{page}"], {"post": "yes"}).status_code
        for page in ("add", "change", "delete")
    ]
    visitor.post(
        pages["portal_auditevent_changelist"],
        {"action": "delete_selected", "_selected_action": 1, "post": "yes"},
    )

    assert (statuses, stored()) == ([403] * 3, before)


def test_the_first_page_lists_only_one_s_own_contests(contest, judge, other_judge, stranger, client_of):
    links = [
        address("desk", contest) in client_of(user).get("/admin/").text
        for user in (judge, other_judge, stranger)
    ]
    assert links == [True, False, False]
    assert "New contest" not in text_of(client_of(judge).get("/admin/"))
