"""From a real IMAP server, through the scheduled job, to the reply."""

import base64
from datetime import date
from email.message import EmailMessage
from email.utils import make_msgid
from functools import partial

import pytest
from django.db import OperationalError

from judging.readers.limits import MEGABYTE
from portal.models import IncomingMail, Letter, LogVersion, Mailbox
from portal.workflow.intake import mailboxes as workflow
from portal.workflow.intake import receipts
from portal.workflow.intake.versions import received_logs
from tests.fixtures.contests import make_contest
from tests.fixtures.judges import client_of
from tests.fixtures.mail_servers import PASSWORD
from tests.fixtures.senders import link_in, log_of
from tests.fixtures.together import together
from tests.judging.readers import test_adif, test_letters, test_office
from tests.judging.readers.samples import zipped


def message(files=None, text="Hello.", sender="owner@example.org", **headers):
    mail = EmailMessage()
    own = {
        "From": sender,
        "To": "logs@example.org",
        "Subject": "My log",
        "Message_ID": make_msgid(domain="x"),
    }
    for name, value in (own | headers).items():
        mail[name.replace("_", "-")] = value
    mail.set_content(text)
    for name, data in ({"RA1AAA.LOG": log_of()} if files is None else files).items():
        mail.add_attachment(data, "application", "octet-stream", filename=name)
    return mail


def mailbox_of(contest, inbox, **changes):
    server = {"host": "127.0.0.1", "port": inbox.server.port, "security": "none"}
    account = {"username": inbox.user, "password": PASSWORD, "since": date(2026, 4, 25)}
    return Mailbox.objects.create(contest=contest, address="logs@example.org", **server | account | changes)


@pytest.fixture
def mailbox(contest, inbox):
    return mailbox_of(contest, inbox)


@pytest.fixture
def poll(mailbox, run_jobs, letters):
    """poll() runs the scheduled mail jobs, and gives the letters that went out."""

    def run():
        run_jobs(periodic="mail")
        return letters()

    return run


def statuses(contest):
    return {log.call: log.status for log in received_logs(contest)}


def outcomes():
    return list(IncomingMail.objects.order_by("pk").values_list("outcome", "needs_judge"))


def test_an_attached_log_is_taken_and_answered_by_reply(contest, inbox, mailbox, run_jobs, smtp):
    data, mail = log_of().decode().encode("cp1251"), message()
    mail.get_payload()[1].set_content(data, "application", "octet-stream", filename="RA1AAA.LOG")
    inbox.deliver(mail)

    run_jobs(periodic=True)

    submission = contest.submissions.get()
    assert (statuses(contest), bytes(submission.current.data)) == ({"RA1AAA": "accepted"}, data)
    [(recipients, reply)] = smtp
    assert (recipients, reply["In-Reply-To"]) == (["owner@example.org"], mail["Message-ID"])
    assert (reply["Auto-Submitted"], reply["Subject"].strip().split(" — ")[0]) == (
        "auto-replied",
        "Отчёт RA1AAA принят",
    )
    assert submission.private_url in reply.get_content()


@pytest.mark.parametrize(
    ("received", "status"), [("2026-04-30T23:59:59", "accepted"), ("2026-05-01T00:00:00", "checklog")]
)
def test_the_server_s_time_of_receipt_counts_not_the_sender_s_or_the_poll_s(
    contest, inbox, poll, received, status
):
    inbox.deliver(message(Date="Sun, 26 Apr 2026 10:00:00 +0000"), at=received)
    poll()
    assert statuses(contest) == {"RA1AAA": status}


def test_mail_after_the_close_is_refused_by_reply_and_kept_for_the_judges(contest, inbox, poll):
    inbox.deliver(message(), at="2026-05-06T00:00:00")
    [reply] = poll()
    assert ("NOT taken" in reply.subject, statuses(contest), outcomes()) == (True, {}, [("refused", True)])


def test_archives_and_several_attachments_take_the_path_of_uploads(contest, inbox, poll):
    club = zipped({"RA1BBB.LOG": log_of("RA1BBB"), "RA1CCC.LOG": log_of("RA1CCC", LOCATION=None)})
    inbox.deliver(message({"RA1AAA.LOG": log_of(), "отчёты.zip": club, "photo.jpg": b"\xff\xd8\xff\xe0\0\0"}))

    [reply] = poll()

    assert statuses(contest) == {"RA1AAA": "accepted", "RA1BBB": "accepted", "RA1CCC": "needs_details"}
    assert (reply.body.count("/my/"), "photo.jpg" in reply.body) == (3, True)


def test_a_log_in_the_body_or_in_a_forwarded_message_is_found(contest, inbox, poll):
    forwarding = message({})
    forwarding.add_attachment(message({"RA1BBB.LOG": log_of("RA1BBB")}))
    inbox.deliver(message({}, f"Добрый день!\n\n{log_of().decode()}\n73!"))
    inbox.deliver(forwarding)
    poll()
    assert statuses(contest) == {"RA1AAA": "accepted", "RA1BBB": "accepted"}


def test_the_group_is_read_from_the_body(contest, inbox, poll):
    bare = log_of(CATEGORY_OPERATOR=None, CATEGORY_MODE=None)
    inbox.deliver(message({"RA1AAA.LOG": bare}, "Отчёт RA1AAA, зачётная группа – SO-SSB"))
    poll()
    assert [(log.status, log.version.category) for log in received_logs(contest)] == [("accepted", "SO-SSB")]


def test_the_same_from_address_replaces_nothing_until_it_confirms(contest, inbox, poll, visitor):
    inbox.deliver(message())
    poll()
    inbox.deliver(message({"RA1AAA.LOG": log_of(contacts=2)}))

    [asking] = [letter for letter in poll() if "/my/" in letter.body]

    assert (contest.submissions.get().current.qsos, asking.to) == (1, ["owner@example.org"])
    visitor.post(link_in(asking), {"decision": "confirm"})
    assert contest.submissions.get().current.qsos == 2


def test_a_message_without_a_log_goes_to_the_judges(inbox, poll):
    inbox.deliver(message({}, "When will the results be?"))
    [reply] = poll()
    assert (outcomes(), "passed to the judges" in reply.body) == ([("no_log", True)], True)


@pytest.mark.parametrize(
    "headers",
    [
        {"Auto_Submitted": "auto-replied"},
        {"Precedence": "bulk"},
        {"Return_Path": "<>"},
        {"sender": "MAILER-DAEMON@example.org"},
        {"sender": "no-reply@example.org"},
    ],
    ids=str,
)
def test_automatic_mail_is_never_answered(inbox, poll, headers):
    inbox.deliver(message({}, "I am away.", **headers))
    inbox.deliver(message(**headers))
    assert (poll(), len(outcomes())) == ([], 2)


def test_a_robot_s_log_is_taken_but_not_one_that_a_bounce_carries(contest, inbox, poll):
    inbox.deliver(message(Auto_Submitted="auto-generated"))
    inbox.deliver(message({"RA1BBB.LOG": log_of("RA1BBB")}, sender="mailer-daemon@example.org"))
    poll()
    assert statuses(contest) == {"RA1AAA": "accepted"}


def test_an_exchange_with_a_robot_that_does_not_say_so_ends(inbox, poll):
    for _ in range(12):
        inbox.deliver(message({}, "Your letter was received."))
    assert len(poll()) == workflow.REFUSALS_PER_DAY


def test_a_message_is_handled_once_even_if_the_place_in_the_folder_is_lost(inbox, poll):
    inbox.deliver(message())
    assert len(poll()) == 1
    Mailbox.objects.update(last_uid=0)
    assert (poll(), len(outcomes())) == ([], 1)


def test_a_crash_in_the_middle_of_a_message_loses_and_doubles_nothing(
    contest, inbox, mailbox, poll, monkeypatch
):
    def crash(*arguments, **options):
        raise OperationalError("The server closed the connection.")

    inbox.deliver(message())
    with monkeypatch.context() as patched:
        # By then the log and the reply are written.
        patched.setattr(IncomingMail, "save", crash)
        with pytest.raises(OperationalError):
            workflow.poll_mailbox(mailbox.pk)
    assert (LogVersion.objects.count(), Letter.objects.count()) == (0, 0)

    assert (len(poll()), statuses(contest)) == (1, {"RA1AAA": "accepted"})


def test_two_workers_that_poll_at_once_handle_each_message_once(transactional_db, inbox):
    mailbox = mailbox_of(make_contest(), inbox)
    for call in ("RA1AAA", "RA1BBB", "RA1CCC"):
        inbox.deliver(message({f"{call}.LOG": log_of(call)}))

    together(*[partial(workflow.poll_mailbox, mailbox.pk)] * 2)

    assert [model.objects.count() for model in (IncomingMail, LogVersion, Letter)] == [3, 3, 3]


def test_a_broken_or_oversized_message_does_not_hold_up_the_next(contest, inbox, poll, settings):
    settings.UPLOAD_MEGABYTES = 1
    inbox.deliver(
        b"From: \xff\xfe\r\nSubject: =?x?B?!?=\r\nContent-Type: multipart/mixed; charset=\r\n\r\n\xff"
    )
    inbox.deliver(message({"video.mp4": b"x" * 2 * MEGABYTE}))
    inbox.deliver(message())

    replies = poll()

    assert [needs_judge for _, needs_judge in outcomes()] == [True, True, False]
    assert ("larger than 1 MB" in replies[0].body, statuses(contest)) == (True, {"RA1AAA": "accepted"})


def test_older_mail_is_left_alone_and_nothing_is_marked_as_read(contest, inbox, poll):
    inbox.deliver(message({"RA1BBB.LOG": log_of("RA1BBB")}), at="2026-04-24T23:59:00")
    inbox.deliver(message())

    poll()

    assert statuses(contest) == {"RA1AAA": "accepted"}
    with inbox.session() as client:
        client.select()
        assert client.search(None, "UNSEEN")[1] == [b"1 2"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"password": "wrong"}, "Authentication failed"), ({"folder": "Нет"}, "doesn't exist")],
)
def test_a_mailbox_that_does_not_open_says_why(mailbox, poll, changes, cause):
    Mailbox.objects.update(**changes)
    poll()
    assert cause in Mailbox.objects.get().error


@pytest.mark.parametrize(("security", "port"), [("ssl", "ssl_port"), ("starttls", "port")])
def test_the_password_goes_only_to_a_server_with_a_trusted_certificate(
    contest, inbox, poll, monkeypatch, security, port
):
    Mailbox.objects.update(host="localhost", security=security, port=getattr(inbox.server, port))
    inbox.deliver(message())
    poll()
    assert "CERTIFICATE_VERIFY_FAILED" in Mailbox.objects.get().error

    monkeypatch.setenv("SSL_CERT_FILE", str(inbox.server.home / "fullchain.pem"))
    poll()
    assert (Mailbox.objects.get().error, statuses(contest)) == ("", {"RA1AAA": "accepted"})


@pytest.mark.parametrize("refused", [rb"SEARCH", rb"SINCE|:\*", rb"SINCE|FETCH \d+:"])
def test_logs_arrive_from_a_server_that_refuses_some_commands(contest, inbox, poll, odd_imap, refused):
    Mailbox.objects.update(port=odd_imap.port)
    odd_imap.answers[refused] = b"TAG NO [CANNOT] Unsupported search criterion"
    poll()
    inbox.deliver(message({"RA1BBB.LOG": log_of("RA1BBB")}), at="2026-04-24T23:59:00")
    inbox.deliver(message())
    poll()
    assert (Mailbox.objects.get().error, statuses(contest)) == ("", {"RA1AAA": "accepted"})


def test_old_mail_does_not_count_against_one_poll_s_batch(contest, inbox, poll, monkeypatch):
    monkeypatch.setattr(workflow, "BATCH", 1)
    for _ in range(3):
        inbox.deliver(message({}), at="2025-04-26T10:00:00")
    inbox.deliver(message())
    poll()
    assert statuses(contest) == {"RA1AAA": "accepted"}


NIL = b"* 1 FETCH (UID 1 BODY[] NIL)\r\nTAG OK Done"


def test_a_message_that_the_server_once_fails_to_give_is_asked_for_again(contest, inbox, poll, odd_imap):
    Mailbox.objects.update(port=odd_imap.port)
    inbox.deliver(message())
    odd_imap.answers[rb"BODY"] = NIL
    poll()
    odd_imap.answers.clear()
    poll()
    assert (outcomes(), statuses(contest)) == ([("taken", False)], {"RA1AAA": "accepted"})


@pytest.mark.parametrize("answer", [NIL, b"TAG NO Internal error", b"TAG BAD What?", b"TAG OK Nothing", b""])
def test_a_message_that_cannot_be_fetched_goes_to_the_judges_and_blocks_no_other(
    contest, inbox, poll, odd_imap, judge, answer
):
    Mailbox.objects.update(port=odd_imap.port)
    inbox.deliver(message())
    inbox.deliver(message({"RA1BBB.LOG": log_of("RA1BBB")}))
    odd_imap.answers[rb"FETCH 1 .BODY.PEEK\[\]"] = answer

    for _ in range(workflow.MAX_FETCHES + 1):
        poll()

    assert (outcomes(), [*statuses(contest)]) == ([("unfetched", True), ("taken", False)], ["RA1BBB"])
    lost = IncomingMail.objects.get(needs_judge=True)
    assert (lost.subject, Mailbox.objects.get().error) == ("My log" if answer else "", "")

    odd_imap.answers.clear()
    client_of(judge).post(f"/admin/contests/{contest.pk}/mail/{lost.pk}/", {"fetch": ""})
    poll()
    assert (outcomes(), sorted(statuses(contest))) == ([("taken", False)] * 2, ["RA1AAA", "RA1BBB"])


LIST = {"List_Id": "Logs <logs.example.org>", "Precedence": "bulk"}


@pytest.mark.parametrize(
    "headers", [{}, {"sender": "Owner via Logs <logs@example.org>", "Reply_To": "owner@example.org"}], ids=str
)
def test_a_log_that_came_through_a_list_is_answered_to_its_writer(contest, inbox, poll, headers):
    inbox.deliver(message(**LIST, **headers))
    [reply] = poll()
    assert (reply.to, "/my/" in reply.body) == (["owner@example.org"], True)


def test_what_gave_no_log_goes_to_the_judges_unanswered_if_a_list_or_a_robot_s_file_brought_it(inbox, poll):
    inbox.deliver(message({}, "Did my log arrive?", **LIST))
    inbox.deliver(message({"log.pdf": b"%PDF-1.7"}, Auto_Submitted="auto-generated"))
    inbox.deliver(message(Auto_Submitted="auto-generated"), at="2026-05-06T00:00:00")
    assert (poll(), outcomes()) == ([], [("no_log", True), ("no_log", True), ("refused", True)])


def test_nameless_attachments_attached_letters_adif_and_office_files_are_read(contest, inbox, poll):
    subject = "Subject: Отчёт\n".encode("cp1251")
    inbox.deliver(subject + test_letters.LETTERS["nameless attachment"])
    attached = message({"a.log": log_of("RA1BBB")}).as_bytes()
    inbox.deliver(test_letters.forwarded(attached, "base64", base64.encodebytes))
    inbox.deliver(message({"a.docx": test_office.word(log_of("RA1CCC").decode())}))
    inbox.deliver(message({}, test_adif.contact(STATION_CALLSIGN="RA1DDD")))
    poll()
    assert sorted(statuses(contest)) == ["RA1BBB", "RA1CCC", "RA1DDD", "RA1QZZ"]
    assert IncomingMail.objects.earliest("pk").subject == "Отчёт"


def test_a_forged_sender_cannot_flood_a_mailbox_with_receipts(contest, inbox, poll, monkeypatch):
    monkeypatch.setattr(receipts, "RECEIPTS_PER_ADDRESS_AND_DAY", 2)
    for letter in "ABCD":
        inbox.deliver(message({"a.log": log_of(f"RA1AA{letter}")}, sender=f"victim+{letter}@example.org"))
    assert (len(poll()), len(statuses(contest)), Letter.objects.filter(trouble="flood").count()) == (2, 4, 2)
