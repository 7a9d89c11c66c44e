"""The judges' pages on logs received, held files and mail."""

from datetime import UTC, datetime

import pytest

from portal.mail.imap import Fetched
from portal.models import IncomingMail, Letter, LogVersion, Mailbox
from portal.workflow.intake.mailboxes import handle_message
from portal.workflow.intake.versions import received_logs
from tests.fixtures.mail_servers import PASSWORD
from tests.fixtures.review import address, text_of
from tests.fixtures.senders import link_in, log_of, send, sent
from tests.judging.readers.samples import zipped
from tests.portal.mail.test_imap import message


@pytest.fixture
def ours(open_contest, appoint):
    return appoint(open_contest)


@pytest.fixture
def desk(client_of, judge):
    return client_of(judge)


@pytest.fixture
def first(ours, letters):
    """A log from first@, and another file for its call from second@."""
    answer = sent(log_of(), email="first@example.org")
    sent(log_of(contacts=2), email="second@example.org")
    letters()
    return answer


def decide(desk, contest, action, **fields):
    held = LogVersion.objects.filter(submission__contest=contest).order_by("pk")[1]
    form = {"action": action, "reason": "I phoned them.", "email": held.email, **fields}
    return desk.post(address("held", contest, held.pk), form, follow=True)


def standing(contest):
    submission = contest.submissions.get()
    return submission.current.qsos, submission.email


def test_the_desk_leads_to_a_held_file_beside_the_log(ours, first, desk):
    held = address("held", ours, LogVersion.objects.get(state="held").pk)
    assert "1 second log for a call waits" in text_of(desk.get(address("desk", ours)))
    assert held in desk.get(address("logs", ours)).text
    page = text_of(desk.get(held))
    assert ["first@example.org" in page, "+QSO: 3620 PH 2026-04-25 1611" in page, "1610" in page] == [
        True,
        True,
        False,
    ]


def test_a_judge_confirms_it_and_the_link_stays(ours, first, desk):
    decide(desk, ours, "confirm")
    assert (standing(ours), ours.submissions.get().token) == ((2, "first@example.org"), first["token"])
    assert ours.audit.get(action="log_confirmed").details["reason"] == "I phoned them."


def test_a_judge_hands_a_squatted_call_to_its_owner(ours, first, desk, letters, visitor):
    squatters = ours.submissions.get().current

    decide(desk, ours, "hand_over")

    told = {letter.to[0]: letter for letter in letters()}
    link = link_in(told["second@example.org"])
    assert standing(ours) == (2, "second@example.org")
    assert ["/my/" in told["first@example.org"].body, "I phoned them." in told["first@example.org"].body] == [
        False,
        True,
    ]
    pages = (f"/my/{first['token']}/", link, f"{link}versions/{squatters.pk}/")
    assert [visitor.get(page).status_code for page in pages] == [404, 200, 404]


def test_a_file_that_is_turned_down_stays_so(ours, first, desk, letters):
    decide(desk, ours, "reject")
    assert (standing(ours), [letter.to for letter in letters()]) == (
        (1, "first@example.org"),
        [["second@example.org"]],
    )
    assert send(log_of(contacts=2)).status_code == 409
    assert "already been decided on" in text_of(decide(desk, ours, "confirm"))


def test_a_decision_needs_a_reason(ours, first, desk):
    assert "This field is required" in text_of(decide(desk, ours, "confirm", reason=" "))
    assert standing(ours)[0] == 1


def test_a_new_link_goes_to_the_corrected_address_and_the_old_one_dies(ours, first, desk, letters, visitor):
    page = address("log", ours, ours.submissions.get().pk)
    assert first["token"] not in desk.get(page).text

    shown = desk.post(
        page, {"action": "renew", "email": "right@example.org", "reason": "A typo."}, follow=True
    )

    [letter] = letters()
    assert (letter.to, link_in(letter) in shown.text) == (["right@example.org"], True)
    assert visitor.get(f"/my/{first['token']}/").status_code == 404


def test_a_withdrawn_log_keeps_its_files_and_a_held_one_can_take_its_place(ours, first, desk):
    page = address("log", ours, ours.submissions.get().pk)
    assert "is withdrawn" in text_of(
        desk.post(page, {"action": "withdraw", "reason": "Not his."}, follow=True)
    )
    assert (received_logs(ours), page in desk.get(address("logs", ours)).text) == ([], True)

    decide(desk, ours, "hand_over")
    assert standing(ours) == (2, "second@example.org")


def test_a_judge_enters_details_even_after_the_close(ours, desk, set_clock, client_of, judge):
    sent(log_of(LOCATION=None))
    set_clock("2099-01-01T00:00")
    page = address("log_details", ours, ours.submissions.get().pk)

    client_of(judge).post(page, {"location": "LO", "category": "SO-SSB"})

    [log] = received_logs(ours)
    assert (log.status, log.version.subject) == ("accepted", "LO")
    # That takes a ruling.
    assert log.version.category == "SO-MIX"


def test_a_judge_downloads_the_log_and_the_archive_as_they_came(ours, desk):
    archive = zipped({"RA1AAA.LOG": log_of()})
    sent(archive, "клуб.zip")
    version = LogVersion.objects.get()
    files = [
        desk.get(address("log_file", ours, version.pk)),
        desk.get(address("upload", ours, version.upload_id)),
    ]
    assert [(file.filename, file.getvalue()) for file in files] == [
        ("RA1AAA.LOG", log_of()),
        ("клуб.zip", archive),
    ]


def mail_form(inbox, **changes):
    server = {"host": "127.0.0.1", "port": inbox.server.port, "security": "none", "folder": "INBOX"}
    account = {"address": "logs@example.org", "username": inbox.user, "new_password": PASSWORD}
    return server | account | {"since": "2026-04-25", "is_active": "on"} | changes


@pytest.mark.parametrize(("password", "state"), [(PASSWORD, "last read"), ("wrong", "cannot be read")])
def test_the_chief_judge_sets_up_the_mailbox_and_sees_whether_it_opens(
    ours, chief, client_of, inbox, run_jobs, visitor, password, state
):
    client = client_of(chief)
    client.post(address("mailbox", ours), mail_form(inbox, new_password=password))
    run_jobs()

    assert state in text_of(client.get(address("mail", ours)))
    assert ("cannot be read" in text_of(client.get(address("desk", ours)))) == (password == "wrong")
    assert password not in client.get(address("mailbox", ours)).text
    assert "mailto:logs@example.org" in visitor.get("/contests/open/").text


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"host": "imap.example.org"}, "Without encryption"),
        ({"port": 70000}, "from 1 to 65535"),
        ({"host": "localhost", "new_password": ""}, "Type the password"),
    ],
)
def test_a_mailbox_s_password_is_never_sent_openly_or_to_another_server(
    ours, chief, client_of, inbox, changes, cause
):
    client, page = client_of(chief), address("mailbox", ours)
    client.post(page, mail_form(inbox))
    assert cause in text_of(client.post(page, mail_form(inbox, **changes)))

    client.post(page, mail_form(inbox, new_password="", folder="Logs"))
    assert list(Mailbox.objects.values_list("host", "password", "folder")) == [
        ("127.0.0.1", PASSWORD, "Logs")
    ]


def mailed(contest, text):
    data = b"From: late@example.org\r\nSubject: <b>Log</b>\r\n\r\n" + text
    handle_message(contest, Fetched(datetime(2099, 1, 1, tzinfo=UTC), data, True))
    return address("message", contest, IncomingMail.objects.get().pk)


def test_a_message_without_a_log_is_read_and_marked_as_dealt_with(ours, desk):
    page = mailed(ours, b"<script>When?</script>")
    assert "1 message gave no log" in text_of(desk.get(address("desk", ours)))
    assert "<script>When?</script>" in text_of(desk.get(page))

    desk.post(page)

    assert "gave no log" not in text_of(desk.get(address("desk", ours)))


def test_a_judge_takes_the_log_of_a_message_that_came_too_late(ours, desk):
    desk.post(mailed(ours, log_of()), {"import": ""})
    assert ([log.status for log in received_logs(ours)], IncomingMail.objects.get().needs_judge) == (
        ["accepted"],
        False,
    )


def test_letters_that_cannot_be_sent_are_shown(ours, desk, smtp, run_jobs):
    sent(log_of(), email="busy@example.org")
    run_jobs()
    assert Letter.objects.get().error
    assert "have not gone out" in text_of(desk.get(address("desk", ours)))
    assert "busy@example.org" in text_of(desk.get(address("mail", ours)))


def test_an_observer_finds_no_private_link_in_a_reply_that_quotes_it(ours, seat, client_of):
    token = sent(log_of())["token"]
    reply = message({}, f"{log_of(contacts=2).decode()}\n> Your link: http://example.org/my/{token}/")
    handle_message(ours, Fetched(datetime.now(UTC), reply.as_bytes(), True))
    row, version = IncomingMail.objects.get(), LogVersion.objects.latest("pk")
    observer = client_of(seat(ours, "observer"))
    for name, pk in {"message": row.pk, "log_file": version.pk, "upload": version.upload_id}.items():
        text = observer.get(address(name, ours, pk)).getvalue().decode()
        assert ("Your link" in text, token in text) == (True, False)
    assert observer.get(address("message_file", ours, row.pk)).status_code == 403
