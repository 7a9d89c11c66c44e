"""Next year's edition of a contest."""

from datetime import UTC, datetime

import pytest
from django.contrib.auth.models import Permission

from judging.check import check_log
from portal.admin.repeat import a_year_later
from portal.models import Contest
from portal.words.problems import explain
from portal.workflow.contests import change_particulars
from portal.workflow.norms import set_norms
from portal.workflow.repeat import repeat_contest
from tests.builders import cabrillo, qso, read
from tests.fixtures.review import address, text_of


def test_all_but_the_logs_is_copied_and_every_date_moves(judged_contest):
    old = judged_contest(tolerance=5, deadline="2026-04-27T12:00", closes="2026-05-01T23:59")
    old = change_particulars(old, title_ru="Кубок 2026 года", organiser="Клуб", reports_public=False)
    set_norms(old, None, {"SO-MIX": {"1": 100}})

    repeat_contest(old, "next", "2027-04-24T15:00")

    new = Contest.objects.get(slug="next")
    dates = [f"{moment:%Y-%m-%d %H:%M}" for moment in (new.start, new.rules.deadline, new.rules.closes)]
    assert dates == ["2027-04-24 15:00", "2027-04-26 12:00", "2027-04-30 23:59"]
    assert (new.rules.tolerance, new.title_ru, new.organiser) == (5, "Кубок 2027 года", "Клуб")
    for contest in (old, new):
        assert list(contest.panel.values_list("user__username", "role")) == [
            ("chief", "chief"),
            ("member", "judge"),
        ]
        assert (contest.rank_norms.get().score, contest.reports_public) == (100, False)
    assert (new.submissions.count(), new.runs.count(), new.audit.count()) == (0, 0, 1)


def test_hints_show_the_new_dates(contest, client_of, chief):
    copy = repeat_contest(contest, "next", "2027-04-24T16:00")
    [log] = read(copy.rules, cabrillo("RA1AA", qso("RA1AA", "RA1BB", day="2027-13-45")))
    [hint] = [explain(each) for each in check_log(log, copy.rules).problems if each.code == "date_unreadable"]
    settings = text_of(client_of(chief).get(address("settings", copy)))
    assert ("2027-04-24" in hint, "29 April 2027" in settings, "2026" in settings) == (True, True, False)


def test_the_page_shows_the_new_dates_and_only_an_organiser_creates(contest, chief, client_of):
    desk, page = client_of(chief), address("repeat", contest)
    form = {"day": "2027-04-24", "time": "22:00", "create": ""}
    assert "24 April 2027, 16:00–19:59 UTC" in text_of(desk.get(page))
    assert "24 April 2027, 22:00 – 25 April 2027, 01:59 UTC" in text_of(desk.post(page, form))
    assert Contest.objects.count() == 1

    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))
    assert "already a contest" in text_of(desk.post(page, form | {"slug": "ours"}))
    assert "Check the year" in text_of(desk.post(page, form | {"day": "0027-04-24"}))
    assert desk.post(page, form).url == address("desk", Contest.objects.get(slug="ours-2027"))


@pytest.mark.parametrize(
    ("day", "later"),
    [
        ("2026-04-25", "2027-04-24"),
        ("2026-08-01", "2027-08-07"),
        ("2026-02-08", "2027-02-14"),
        ("2026-05-29", "2027-05-28"),
    ],
)
def test_the_date_offered_is_the_same_weekday_of_the_same_week(day, later):
    assert f"{a_year_later(datetime.fromisoformat(day).replace(tzinfo=UTC)):%Y-%m-%d}" == later
