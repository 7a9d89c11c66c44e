"""An oblast's championship that is judged from the district's logs."""

import io
import zipfile
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from judging.readers import File
from judging.rules.definition import dump
from portal.models import Contest, Letter, PrivacyNotice
from portal.workflow import NotAllowed
from portal.workflow.circulars import Circular, groups_of, send_circular
from portal.workflow.contests import change_settings, create_contest
from portal.workflow.erasure.contests import delete_whole_contest
from portal.workflow.erasure.erase import forget_call
from portal.workflow.intake.imports import import_logs
from portal.workflow.linked import answer_request, ask_for_logs, end_link
from portal.workflow.protests import dismiss_protest
from portal.workflow.regulations import change_regulation
from portal.workflow.rulings import make_ruling
from portal.workflow.runs import is_stale
from tests import round_robin
from tests.fixtures.contests import in_days, judge_now, make_contest, publish
from tests.fixtures.review import address, text_of
from tests.fixtures.senders import log_of, sent
from tests.pages import parse
from tests.portal.participants.test_typed import send as type_log
from tests.portal.workflow.erasure.planted import holding, in_tables

INSIDERS = ("RA1AA", "RA1BB")
OUTSIDER = {"OPERATORS": "Чужаков, Лев, Ильич, 02.01.1961, КМС, {call}, 1", "LOCATION": "LO"}


def log(call, lines):
    tags = {} if call in INSIDERS else {key: text.format(call=call) for key, text in OUTSIDER.items()}
    return round_robin.log_of(call, lines, **tags)


@pytest.fixture
def host(appoint):
    return appoint(make_contest(slug="open", deadline=in_days(2)))


@pytest.fixture
def guest(host, other_judge):
    """Samara's regulation for St Petersburg, led by `other_judge`. Not linked yet."""
    settings = {"home": "SP", "start": "2026-04-25T16:00", "deadline": in_days(2)}
    return create_contest("samara", "oblast", settings, by=other_judge)


@pytest.fixture
def linked(guest, host):
    return ask_for_logs(guest, host)


@pytest.fixture
def tokens(linked):
    return {call: sent(log(call, lines))["token"] for call, lines in round_robin.contacts().items()}


def standings(run):
    return {entry["call"]: (entry["category"], entry["standing"]) for entry in run.summary["entries"]}


def test_the_host_s_chief_judge_must_consent(guest, host, chief, judge, other_judge, client_of):
    sent(log_of())
    page = client_of(other_judge).post(address("linked", guest), {"ask": "open"}, follow=True)
    assert "waits for the consent" in text_of(page)
    guest.refresh_from_db()
    assert judge_now(guest).entries.count() == 0
    assert "asks for the logs" in text_of(client_of(chief).get(address("desk", host)))

    assert client_of(judge).post(address("linked", host), {"consent": "oblast"}).status_code == 403
    with pytest.raises(NotAllowed):
        answer_request(guest, host, other_judge, consent=True)
    client_of(chief).post(address("linked", host), {"consent": "oblast"})

    assert judge_now(guest).entries.count() == 1
    assert [each.audit.filter(action="logs_shared").count() for each in (guest, host)] == [1, 1]


def test_a_refused_or_unasked_request_gives_nothing(guest, host, chief, other_judge):
    with pytest.raises(NotAllowed):
        answer_request(guest, host, chief, consent=True)
    ask_for_logs(guest, host, other_judge)
    guest = answer_request(guest, host, chief, consent=False)
    assert (guest.logs_from, guest.logs_asked_from) == (None, None)


def test_a_stranger_cannot_end_the_link_of_two_others(linked, host, stranger, client_of):
    own = create_contest("fo-champ", "third", by=stranger)
    for slug in ("open", "oblast"):
        client_of(stranger).post(address("linked", own), {"end": slug})
    assert Contest.objects.get(slug="oblast").logs_from == host


def test_links_do_not_chain_and_replace_no_logs(linked, host):
    third, with_logs = make_contest(slug="third"), make_contest(slug="fourth", logs=[log_of()])
    for asking, asked in [(third, third), (third, linked), (host, third), (linked, third), (with_logs, host)]:
        with pytest.raises(NotAllowed):
            ask_for_logs(asking, asked)


def test_the_link_may_be_ended_until_the_guest_publishes(linked, host, chief, tokens):
    end_link(linked, host, chief)
    assert judge_now(Contest.objects.get(slug="oblast")).entries.count() == 0
    publish(ask_for_logs(linked, host))
    with pytest.raises(NotAllowed):
        end_link(linked, host, chief)


def test_an_ended_link_leaves_the_guest_no_personal_data(linked, host, chief, other_judge, client_of):
    sent(log_of("RA1AA"))
    ruling = make_ruling(linked, other_judge, "disqualify", "RA1AA", reason="Выдумкин сам признал.")
    run, panel = judge_now(linked), client_of(other_judge)
    send_circular(Circular.to(linked, ["RA1AA"], "Results", "Soon."), other_judge)
    page = address("draft_entry", linked, run.pk, "RA1AA")
    assert "Выдумкин" in panel.get(page).text

    end_link(linked, host, chief)

    assert panel.get(page).status_code == 404
    for name in ("desk", "audit", "rulings", "entries", "findings"):
        assert panel.get(address(name, linked)).status_code == 200
    forget_call("RA1AA", [host])
    assert (holding("Выдумкин|ra1aa@", in_tables()), linked.rulings.get()) == ({}, ruling)
    delete_whole_contest(host, chief, "open")
    assert list(Contest.objects.filter(slug__in=["open", "oblast"])) == [linked]


def test_a_log_typed_for_the_guest_goes_to_the_host_and_can_be_given_what_the_guest_asks(
    linked, host, visitor
):
    regulation = change_settings(linked, {**linked.settings, "missing_details": "checklog"}).rules.regulation
    logs = regulation.logs._replace(demands=("address", "equipment"))
    guest = change_regulation(linked, dump(regulation._replace(logs=logs)))
    private = type_log(visitor, "/contests/oblast/type/").url
    assert (host.submissions.get().call, guest.submissions.count()) == ("RA1AAA", 0)
    asked = {"address": "ул. Тайная, 7", "equipment": "Dipole"}
    assert asked.keys() <= set(guest.guest_claims.latest("pk").missing)
    assert asked.keys() <= set(parse(visitor.get(f"{private}details/")).xpath("//input/@name"))

    visitor.post(f"{private}details/", asked, follow=True)

    assert asked.keys().isdisjoint(guest.guest_claims.latest("pk").missing)


def test_the_guest_s_panel_does_not_learn_that_an_outsider_is_a_minor(linked, other_judge, client_of):
    for call, location in [("RA1AA", "SP"), ("RA1CC", "LO")]:
        sent(log_of(call, LOCATION=location, OPERATORS="Юнов, Лев, Ильич, 02.01.2014"))
    PrivacyNotice.objects.create(number=1, text_en="Invented.")
    page = parse(client_of(other_judge).get(address("logs", linked)))
    assert page.xpath("//tbody/tr[contains(., 'no parent')]/th/text()") == ["RA1AA"]


def test_a_sender_is_told_every_contest_and_the_category_in_each(linked, visitor, letters):
    inside, outside = sent(log_of("RA1AA")), sent(log_of("RA1CC", LOCATION="LO"), slug="oblast")
    told = {"slug": "oblast", "status": "accepted", "category": "SO-SSB", "in_standings": True}
    assert (inside["category"], inside["other_contests"]) == ("SO-MIX", [told])
    assert outside["other_contests"] == [told | {"in_standings": False}]
    first, second = (letter.body for letter in letters())
    for text in (first, text_of(visitor.get(f"/my/{inside['token']}/"))):
        assert "Championship on HF phone" in text
        assert "SO-SSB — One operator, phone, men" in text
    assert "outside the standings" in second
    assert "The same log also enters" in text_of(visitor.get("/contests/open/"))
    page = text_of(visitor.get("/contests/oblast/"))
    assert ("Send one log" in page, "RA1AA SO-SSB" in page.replace("RA1AASO", "RA1AA SO")) == (True, True)


def test_a_guest_s_page_asks_for_no_log_once_the_host_takes_none(linked, host, visitor):
    sent(log_of())
    assert "Go to the form" in text_of(visitor.get("/contests/oblast/"))
    assert 'id="send"' in visitor.get("/contests/open/").text
    change_settings(host, {"deadline": "2026-04-30T23:59", "late_logs": "refused"})
    page = text_of(visitor.get("/contests/oblast/"))
    assert ("Go to the form" in page, "judged from the logs sent to" in page) == (False, True)


def test_the_list_of_contests_counts_the_shared_logs(linked, tokens, chief, other_judge, client_of):
    for judge, slug in [(chief, "open"), (other_judge, "oblast")]:
        listed = client_of(judge).get("/admin/").context["contests"]
        assert [contest.logs for contest, _ in listed if contest.slug == slug] == [len(tokens)]


def test_logs_that_came_before_the_link_or_from_a_judge_are_listed_by_a_worker(
    guest, host, run_jobs, visitor
):
    sent(log_of("RA1AA"))
    ask_for_logs(guest, host)
    import_logs(host, [File("", log_of("RA1BB"))])
    run_jobs()
    assert text_of(visitor.get("/contests/oblast/logs/")).count("SO-SSB") == 2


def test_each_contest_keeps_its_own_rules_and_rulings(linked, host, tokens, other_judge):
    make_ruling(linked, other_judge, "disqualify", "RA1BB", reason="Too much power.")
    ours, theirs = judge_now(linked), judge_now(host)
    assert [standings(ours)[call] for call in ("RA1AA", "RA1BB", "RA1CC")] == [
        ("SO-SSB", "main"),
        ("SO-SSB", None),
        ("SO-SSB", "guests"),
    ]
    assert set(standings(theirs).values()) == {("SO-MIX", "main")}


def test_a_new_log_makes_the_runs_of_both_stale(linked, host, tokens):
    runs = [judge_now(linked), judge_now(host)]
    assert [is_stale(run) for run in runs] == [False, False]
    sent(log_of("RA1GG"))
    assert [is_stale(run) for run in runs] == [True, True]


def test_details_are_demanded_by_each_contest_for_itself(linked, host):
    """The district wants birth dates, which Samara's regulation does not ask for."""
    change_settings(host, {**host.settings, "missing_details": "checklog"})
    linked = change_settings(linked, {**linked.settings, "missing_details": "checklog"})
    answer = sent(log_of("RA1AA", OPERATORS=None))
    assert (answer["status"], answer["other_contests"][0]["status"]) == ("needs_details", "accepted")
    assert [judge_now(each).entries.get().summary["status"] for each in (host, linked)] == [
        "checklog",
        "scored",
    ]


def test_one_link_leads_to_both_results_and_to_protests(linked, host, tokens, visitor, other_judge, letters):
    publish(host), publish(linked)
    token = tokens["RA1AA"]
    report, form = (f"/my/{token}/contests/oblast/{page}/" for page in ("report", "protest"))
    private = visitor.get(f"/my/{token}/").text
    assert (report in private, f"/my/{token}/report/" in private) == (True, True)
    assert form in visitor.get(report).text
    assert "SO-SSB" in visitor.get(f"/my/{token}/contests/oblast/report.txt").text
    letters()

    secret = visitor.get(form).cookies["csrftoken"].value
    page = visitor.post(form, {"text": "Count again.", "csrfmiddlewaretoken": secret}, follow=True)
    dismiss_protest(linked.protests.get(), other_judge, answer="Counted.")

    assert ("Count again." in page.text, host.protests.count()) == (True, 0)
    assert "Count again." not in visitor.get(f"/my/{token}/").text
    assert [report in letter.body and "HF phone" in letter.subject for letter in letters()] == [True, True]
    assert visitor.get(f"/my/{token}/contests/theirs/report/").status_code == 404


def test_the_guest_s_panel_cannot_change_the_host_s_logs(linked, host, tokens, other_judge, client_of):
    panel, submission = client_of(other_judge), host.submissions.get(call="RA1AA")
    for name in ("import", "paper_log", "mailbox"):
        assert "sent and changed only there" in text_of(panel.post(address(name, linked), follow=True))
    rows = {"log": submission.pk, "log_details": submission.pk, "log_file": submission.current_id}
    rows["upload"] = submission.current.upload_id
    for contest in (linked, host):
        assert {panel.post(address(name, contest, pk)).status_code for name, pk in rows.items()} == {404}
    with pytest.raises(NotAllowed):
        import_logs(linked, [File("", log_of())])
    assert not linked.uploads.exists()


def test_the_guest_s_panel_sees_personal_data_only_of_its_own_entrants(
    linked, tokens, other_judge, client_of
):
    sent(log_of("RA1GG", OPERATORS="Чужаков, Лев", LOCATION="LO", SOAPBOX="Чужаков"))
    run, panel = publish(linked).run, client_of(other_judge)
    names = ("desk", "logs", "links", "mail", "entries", "findings", "audit", "new_protest", "new_ruling")
    pages = [address(name, linked) for name in names] + [address("draft_results", linked, run.pk)]
    for entry in run.entries.all():
        first = entry.report.lines[0].contact.line
        pages += [address("entry", linked, entry.pk), address("contact", linked, entry.pk, first)]
        pages.append(address("draft_entry", linked, run.pk, entry.call))
    answers = [panel.get(page) for page in pages]
    assert {answer.status_code for answer in answers} == {200}
    seen = "".join(answer.text for answer in answers)
    files = [address("protocol_docx", linked, 1), address("draft_results_xlsx", linked, run.pk)]
    for page in (*files, "/contests/oblast/bundle.zip"):
        with zipfile.ZipFile(io.BytesIO(panel.get(page).getvalue())) as archive:
            seen += "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())

    assert ("Выдумкин" in seen, "17.03.1975" in seen) == (True, True)
    assert [word for word in ("Чужаков", "02.01.1961", "ra1cc@", *tokens.values()) if word in seen] == []
    addressed = Letter.objects.filter(contest=linked).values_list("to", flat=True)
    assert sorted(addressed) == ["ra1aa@example.org", "ra1bb@example.org"]


def test_the_guest_s_panel_writes_only_to_its_own_entrants(linked, tokens):
    assert groups_of(linked)["all"] == list(INSIDERS)
    circular = Circular.to(linked, tokens, "Results", "Soon.")
    assert ([each.call for each in circular.recipients], circular.unreachable) == (list(INSIDERS), [])


def test_the_command_links_a_new_contest_and_warns_of_other_dates(host):
    err = StringIO()
    call_command("contest", "create", "samara", "--slug=s", "--logs-from=open", stdout=StringIO(), stderr=err)
    assert Contest.objects.get(slug="s").logs_from == host
    assert "разное время" in err.getvalue()
    for name in ("nowhere", "s"):
        with pytest.raises(CommandError):
            call_command("contest", "create", "samara", "--slug=t", f"--logs-from={name}")
    assert not Contest.objects.filter(slug="t").exists()
