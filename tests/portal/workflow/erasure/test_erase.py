from datetime import timedelta
from io import BytesIO, StringIO

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from judging.bundle.read import Bundle
from judging.bundle.verify import verify
from portal.models import AuditEvent, Contest, Erasure, IncomingMail, LogVersion, ReleaseBundle, Run, Upload
from portal.workflow.erasure import erase, tables
from portal.workflow.erasure.erase import erase_expired, forget_call
from portal.workflow.intake.held import renew_link
from portal.workflow.linked import ask_for_logs
from portal.workflow.repeat import repeated
from portal.workflow.runs import is_stale, latest_result, request_run
from tests import round_robin
from tests.fixtures.contests import in_days, judge_now, make_contest, publish
from tests.fixtures.review import address, text_of
from tests.fixtures.senders import log_of, sent
from tests.portal.workflow.erasure import planted
from tests.portal.workflow.erasure.planted import NAMES, PRIVATE, THEIRS, holding


@pytest.fixture
def cup(transactional_db, appoint, chief, settings):
    settings.EMAIL_BACKEND = "portal.mail.backend.FileBackend"
    return planted.plant(appoint, chief)


def outcome(run):
    return run.summary, {entry.call: entry.report for entry in run.entries.all()}


def stored():
    """With PostgreSQL the data folder has only the letters."""
    return planted.in_tables() | planted.in_data_folder() | planted.in_new_backup()


def assert_results_stand(contest, before):
    assert not is_stale(latest_result(contest))
    for bundle in ReleaseBundle.objects.all():
        assert verify(Bundle(BytesIO(bundle.data)), bundle.release.run.rules).differences == []
    assert outcome(judge_now(Contest.objects.get(pk=contest.pk))) == before


def test_every_table_is_classified_for_erasure():
    """A new table that can hold an entrant's data needs a step in portal.workflow.erasure, and a line in `tables`."""
    named = [*tables.NO_ENTRANT_DATA, *(name for names in tables.ERASED_BY.values() for name in names)]
    assert sorted(named) == sorted(model.__name__ for model in apps.get_app_config("portal").get_models())


def test_a_callsign_s_data_is_erased_everywhere_and_nothing_else_is(cup, chief, client_of):
    before, judge = outcome(latest_result(cup)), client_of(chief, "ru")
    links = [submission.get_absolute_url() for submission in cup.submissions.all()]
    # These also fill the caches.
    public = planted.in_pages(Client(), "/contests/cup/results/?release=1")
    assert len(holding(NAMES, public)) > 5
    places = set(holding(THEIRS, stored()))
    assert places >= {
        *(
            "Upload.name",
            "Upload.data",
            "LogVersion.data",
            "LogVersion.details",
            "BandFile.data",
            "Reading.data",
            "Entry.operators",
        ),
        *(
            "IncomingMail.data",
            "Letter.subject",
            "Letter.body",
            "Protest.text",
            "Ruling.reason",
            "Release.note",
            "DiplomaPack.data",
        ),
        *("ReleaseBundle.data", "AuditEvent.details", "Announcement.text", "tables/portal_upload.jsonl"),
    }
    assert any(place.startswith(".eml") for place in places)

    # As from another process, which cannot empty this one's caches.
    call_command("forget", "rа1аа", "--yes", stdout=StringIO())

    assert holding(THEIRS, stored()) == {}
    pages = planted.in_pages(judge, address("desk", cup), "/contests/cup/results/?release=1", *links)
    assert (holding(THEIRS, pages), public.keys() - pages.keys()) == ({}, set())
    assert "Персональные данные RA1AA стёрты" in pages[address("audit", cup)]
    assert_results_stand(cup, before)
    assert holding(THEIRS, planted.in_tables()) == {}

    left = planted.in_tables()
    for place, words in {
        "Upload.data": ("Слово соседа", "Слово команды", "Командин, Олег", "CALLSIGN: RA1CC"),
        "LogVersion.data": ("Слово соседа", "Слово команды"),
        "IncomingMail.data": ("Слово друга", "CALLSIGN: RA1EE"),
        "Letter.body": ("Слово коллегии",),
        "Entry.operators": ("Командин", "Выдумкин"),
        "Ruling.reason": ("Со слов […] ([…]). Слово судьи.",),
        "Submission.email": ("club@example.org",),
    }.items():
        assert [word for word in words if word not in left[place]] == []
    assert Erasure.objects.get().is_compacted


def test_when_the_retention_period_is_over_only_published_names_stay(cup, set_clock):
    before, ends = outcome(latest_result(cup)), timezone.now() + timedelta(days=30)
    Contest.objects.update(retention_days=30)
    erase_expired()
    assert not Erasure.objects.exists()

    set_clock(f"{ends:%Y-%m-%dT%H:%M:%S.%f}")
    erase_expired()
    erase_expired()

    assert holding(rf"{PRIVATE}|17\.03\.1975|1975-03-17|ra1\w\w@|Слово (?!судьи)", stored()) == {}
    assert_results_stand(cup, before)
    names = [entry.operators[0]["name"] for entry in latest_result(cup).entries.filter(call="RA1AA")]
    assert (names, cup.audit.filter(action="data_expired").count()) == (["Юнова Аглая Северьяновна"], 1)

    forget_call("RA1AA", [cup])
    assert holding(THEIRS, planted.in_tables()) == {}


def test_an_administrator_deletes_a_whole_contest_after_typing_its_name(cup, chief, admin_user, client_of):
    kept = make_contest(slug="kept", logs=[log_of("RA9ZZ", OPERATORS="Другов Иван")])
    page = address("delete", cup)
    client_of(chief).post(page, {"name": "cup"})
    client_of(admin_user).post(page, {"name": "cap"})
    assert Contest.objects.count() == 2

    client_of(admin_user).post(page, {"name": "cup"})

    assert holding(f"{THEIRS}|Выдумкин|RA1BB", stored()) == {}
    assert (Contest.objects.get(), kept.submissions.get().call) == (kept, "RA9ZZ")
    assert AuditEvent.objects.get(contest=None).details == {"slug": "cup"}
    assert Client().get("/contests/cup/results/").status_code == 404


def test_an_entrant_asks_by_the_private_link_and_the_chief_judge_decides(
    appoint, chief, judge, client_of, visitor
):
    contest = appoint(make_contest(slug="open", deadline=in_days(1)))
    sent(log_of())
    link, desk = contest.submissions.get().get_absolute_url(), client_of(chief)
    assert "is with the chief judge" in text_of(visitor.post(f"{link}erase/", follow=True))
    assert "erase their personal data: RA1AAA" in text_of(desk.get(address("desk", contest)))

    desk.post(
        address("personal_data", contest), {"decline": Erasure.objects.get().pk, "reason": "Wait a week."}
    )
    assert "Wait a week." in text_of(visitor.get(link))

    visitor.post(f"{link}erase/")
    page = address("forget", contest)
    assert "its own logs (RA1AAA)" in text_of(desk.get(page, {"call": "ra1aaa"}))
    assert client_of(judge).post(page, {"call": "RA1AAA", "erase": ""}).status_code == 403
    assert holding("Выдумкин", planted.in_tables())
    desk.post(page, {"call": "RA1AAA", "erase": ""})

    assert holding("Выдумкин|ra1aaa@|Wait a week", planted.in_tables()) == {}
    assert "was erased on" in text_of(visitor.get(link))
    assert "erase their personal data" not in text_of(desk.get(address("desk", contest)))


def test_contests_that_judge_the_same_logs_are_erased_together(db, chief, admin_user, client_of):
    host, guest = make_contest(slug="host", logs=round_robin.files()), make_contest(slug="guest")
    guest.panel.create(user=chief, name="Chief", role="chief")
    ask_for_logs(guest, host)
    guest.refresh_from_db()
    publish(guest)
    before = outcome(latest_result(guest))
    assert "Выдумкин" in Client().get(reverse("entry", args=["guest", "RA1AA"])).text
    assert client_of(chief).post(address("forget", guest), {"call": "RA1AA", "erase": ""}).status_code == 403

    forget_call("RA1AA", [guest])

    assert "Выдумкин" not in Client().get(reverse("entry", args=["guest", "RA1AA"])).text
    assert_results_stand(guest, before)
    for contest, left in ((host, 2), (guest, 1), (host, 0)):
        client_of(admin_user).post(address("delete", contest), {"name": contest.slug})
        assert (Contest.objects.count(), LogVersion.objects.exists()) == (left, left > 0)


def test_a_child_is_found_by_name_and_year_in_a_team_of_another_contest(db):
    child = "Юнова, Аглая, Северьяновна, 23.08.2012"
    own = make_contest(slug="own", logs=[log_of(OPERATORS=child)])
    team = make_contest(
        slug="team", logs=[log_of("RK1AAA", OPERATORS=[child, "Юнова, Ольга, Ильинична, 1980"])]
    )
    forget_call("RA1AAA", [own, team])
    left = planted.in_tables()
    assert (holding("Агла|2012-08|08.2012", left), "Юнова, Ольга" in left["LogVersion.data"]) == ({}, True)


def test_a_chief_judge_erases_only_in_their_own_contest(appoint, chief, client_of):
    ours = appoint(make_contest(slug="ours", logs=[log_of()]))
    make_contest(slug="theirs", logs=[log_of()])
    client_of(chief).post(address("forget", ours), {"call": "RA1AAA", "everywhere": "on", "erase": ""})
    assert [contest.slug for contest in Contest.objects.exclude(erased_at=None)] == ["ours"]


def test_the_command_erases_only_with_yes_and_only_where_it_is_told(db):
    for slug in ("one", "two"):
        make_contest(slug=slug, logs=[log_of("RA1AAA/P")])
    for arguments, cause in [
        (["RA1AAA"], "--yes"),
        (["RA1ZZZ", "--yes"], "RA1ZZZ"),
        (["RA1AAA", "--contest", "three", "--yes"], "three"),
        (["?", "--yes"], r"\?"),
    ]:
        with pytest.raises(CommandError, match=cause):
            call_command("forget", *arguments, stdout=StringIO())
    assert not Erasure.objects.exists()

    call_command("forget", "RA1AAA", "--contest", "two", "--yes", stdout=StringIO(), stderr=StringIO())
    assert [contest.slug for contest in Contest.objects.exclude(erased_at=None)] == ["two"]
    assert repeated(Contest.objects.get(slug="two"), "2027-04-24T16:00").erased_at is None


def test_a_period_that_is_already_over_must_be_confirmed(appoint, chief, client_of):
    contest = appoint(make_contest(logs=round_robin.files()))
    publish(contest, final=True)
    page, desk = address("personal_data", contest), client_of(chief)
    assert "already over" in text_of(desk.post(page, {"retention_days": "0"}))
    assert Contest.objects.get().retention_days is None
    assert "period ends on" in text_of(desk.post(page, {"retention_days": "90"}, follow=True))


def test_a_run_under_way_is_begun_again_since_it_has_read_the_names(db):
    contest = make_contest(logs=round_robin.files())
    Run.objects.filter(pk=request_run(contest).pk).update(state="running")
    forget_call("RA1AA", [contest])
    assert [run.state for run in Run.objects.all()] == ["queued"]


def test_a_file_that_comes_while_the_erasure_is_worked_out_is_erased_too(open_contest, monkeypatch):
    sent(log_of())
    later, erase_bundles = [log_of(contacts=2)], erase.texts.erase_bundles
    monkeypatch.setattr(
        erase.texts, "erase_bundles", lambda plan: (later and sent(later.pop()), erase_bundles(plan))
    )
    forget_call("RA1AAA", [open_contest])
    assert (LogVersion.objects.count(), holding("Выдумкин", planted.in_tables())) == (2, {})


def test_an_unsent_letter_goes_too_though_its_link_has_been_replaced(open_contest, chief):
    sent(log_of(), email="mistyped@example.org")
    renew_link(open_contest.submissions.get(), chief, "A wrong address.", "right@example.org")
    assert open_contest.letters.filter(sent_at=None).count() == 2
    forget_call("RA1AAA", [open_contest])
    assert holding("mistyped@|right@", planted.in_tables()) == {}


def test_an_erased_message_that_is_still_in_the_mailbox_is_not_taken_again(open_contest):
    data = planted.message().as_bytes()
    for _ in range(2):
        planted.handle_message(open_contest, planted.Fetched(timezone.now(), data, True))
        assert Upload.objects.count() == 1
        forget_call("RA1AAA", [open_contest])
    assert IncomingMail.objects.get().sender == ""


def test_a_locator_that_an_old_bundle_published_needlessly_is_cut_to_its_square(db, monkeypatch):
    logs = [data.replace(b"LOCATOR: KO59", b"LOCATOR: KO59DW") for data in round_robin.files()]
    contest = make_contest(logs=logs)
    with monkeypatch.context() as as_in_1_0:
        as_in_1_0.setattr("judging.bundle.logs.locator_length", lambda rules: 6)
        planted.store_bundle(publish(contest).pk)
    before = outcome(latest_result(contest))
    assert "ReleaseBundle.data" in holding("KO59DW", planted.in_tables())

    forget_call("RA1AA", [contest])

    assert holding("KO59DW", planted.in_tables()) == {}
    assert_results_stand(contest, before)
