"""The outbox, against a real SMTP server."""

import runpy
import ssl
from datetime import timedelta
from itertools import product

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

import portal.settings
from portal import settings_env
from portal.mail.outbox import queue_mail
from portal.models import Letter
from tests.fixtures.judges import client_of
from tests.fixtures.mail_servers import Postbox, make_certificate
from tests.fixtures.programs import free_port
from tests.fixtures.review import text_of


def test_a_letter_is_sent_once(run_jobs, smtp):
    queue_mail("a@example.org", "Отчёт принят", "Спасибо.")
    run_jobs()
    run_jobs(periodic=True)
    [(recipients, letter)] = smtp
    assert (recipients, letter["Subject"], letter.get_content().strip()) == (
        ["a@example.org"],
        "Отчёт принят",
        "Спасибо.",
    )


def test_text_cannot_become_a_header(run_jobs, smtp):
    queue_mail("a@example.org", "Hi\r\nBcc: b@example.org", ".\r\nX", in_reply_to="<a>\r\nBcc: c@example.org")
    assert queue_mail("a@example.org\r\nBcc: d@example.org", "Hi", "") is None
    run_jobs()
    [(recipients, letter)] = smtp
    assert (recipients, letter["Bcc"], letter["In-Reply-To"]) == (["a@example.org"], None, None)


def test_a_refused_address_holds_up_no_other_and_only_a_busy_one_is_tried_again(run_jobs, smtp):
    for name in ("unknown", "busy", "fine"):
        queue_mail(f"{name}@example.org", "Hi", "")

    run_jobs()

    assert [recipients for recipients, _ in smtp] == [["fine@example.org"]]
    assert [letter.to for letter in Letter.objects.filter(due_at__gt=timezone.now())] == ["busy@example.org"]
    assert "550" in Letter.objects.get(to="unknown@example.org").error


def desk_and_mail(contest):
    return f"/admin/contests/{contest.pk}/", f"/admin/contests/{contest.pk}/mail/"


@pytest.mark.parametrize(
    ("command", "refusal"),
    [
        ("RCPT", "554 5.7.1 <a@example.org>: Relay access denied"),
        ("RCPT", "550 relay not permitted"),
        ("RCPT", "553 5.1.8 Sender address rejected: Domain not found"),
        ("RCPT", "530 Authentication required"),
        ("MAIL", "550 5.1.0 Address rejected"),
        ("DATA", "554 5.7.1 Message rejected under suspicion of SPAM"),
    ],
)
def test_what_is_the_portal_s_fault_is_warned_of_and_tried_for_weeks(
    contest, judge, run_jobs, smtp, command, refusal
):
    smtp.refusals[command] = refusal
    queue_mail("a@example.org", "Your link", "", contest=contest)
    Letter.objects.update(attempts=200)
    run_jobs()
    desk, mail = (text_of(client_of(judge).get(page)) for page in desk_and_mail(contest))
    assert ("The portal cannot send mail" in desk, refusal[-12:] in mail) == (True, True)
    assert Letter.objects.get().due_at <= timezone.now() + timedelta(hours=1)

    smtp.refusals.clear()
    Letter.objects.update(due_at=timezone.now())
    run_jobs(periodic=True)
    assert (len(smtp), Letter.objects.get().trouble) == (1, "")


def test_a_letter_that_was_given_up_is_warned_of_until_it_is_sent_again_or_dismissed(
    contest, judge, run_jobs, smtp
):
    client, (desk, mail) = client_of(judge), desk_and_mail(contest)
    smtp.refusals["RCPT"] = "550 5.1.1 User unknown"
    for name in ("a", "unknown"):
        queue_mail(f"{name}@example.org", "Hi", "", contest=contest)
    held = queue_mail("victim@example.org", "Hi", "", contest=contest, hold=True)
    run_jobs()
    assert not Letter.objects.exclude(due_at=None).exists()

    smtp.refusals.clear()
    client.post(mail, {"again": "all"})
    run_jobs()
    assert [to for [to], _ in smtp] == ["a@example.org"]
    client.post(mail, {"again": held.pk})
    run_jobs()
    assert smtp[-1][0] == ["victim@example.org"]

    assert "have not gone out" in text_of(client.get(desk))
    client.post(mail, {"dismiss": ""})
    assert "have not gone out" not in text_of(client.get(desk))


def test_a_test_letter_shows_the_server_s_answer_at_once(contest, judge, smtp):
    def answer():
        return text_of(
            client_of(judge).post(desk_and_mail(contest)[1], {"test": "me@example.org"}, follow=True)
        )

    assert ("took the test letter" in answer(), [to for to, _ in smtp]) == (True, [["me@example.org"]])
    smtp.refusals["RCPT"] = "554 5.7.1 Relay access denied"
    assert "did not go out: 554 5.7.1 Relay access denied" in answer()


@pytest.mark.parametrize(
    ("value", "name"),
    [
        ("Judges, Ural Cup <j@example.org>", "Judges, Ural Cup"),
        ('"Judges, Ural Cup" <j@example.org>', "Judges, Ural Cup"),
        ('Клуб "Урал", г. Тверь (судьи) <j@example.org>', 'Клуб "Урал", г. Тверь (судьи)'),
        ("Судьи: Урал j@example.org", "Судьи: Урал"),
        ("j@example.org", ""),
    ],
)
def test_any_name_can_be_the_sender_s(run_jobs, smtp, settings, monkeypatch, value, name):
    monkeypatch.setenv("WSEM_MAIL_FROM", value)
    settings.DEFAULT_FROM_EMAIL = settings_env.mail_from()
    queue_mail("a@example.org", "Hi", "")
    run_jobs()
    [sender] = smtp[0][1]["From"].addresses
    assert (sender.display_name, sender.addr_spec) == (name, "j@example.org")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("WSEM_MAIL_FROM", "The judges"),
        ("WSEM_MAIL_FROM", "a@example.org, b@example.org"),
        ("WSEM_MAIL_FROM", "A\nBcc: b <a@example.org>"),
        ("WSEM_SMTP_HOST", "smtp.example.org:465"),
        ("WSEM_SMTP_PORT", "99999"),
        ("WSEM_SMTP_PASSWORD", "пароль"),
    ],
)
def test_a_mail_setting_that_cannot_work_is_named_at_the_start(monkeypatch, name, value):
    monkeypatch.setenv("WSEM_SMTP_HOST", "smtp.example.org")
    monkeypatch.setenv(name, value)
    with pytest.raises(settings_env.BadEnvironment, match=name) as raised:
        settings_env.mail_from() if name == "WSEM_MAIL_FROM" else settings_env.smtp()
    assert "пароль" not in str(raised.value)


def test_port_465_implies_ssl(monkeypatch):
    monkeypatch.setenv("WSEM_SMTP_PORT", "465")
    assert settings_env.smtp().security == "ssl"


@pytest.mark.parametrize(("security", "is_trusted"), list(product(["ssl", "starttls"], [True, False])))
def test_a_letter_goes_encrypted_and_only_to_a_trusted_server(
    run_jobs, settings, monkeypatch, tmp_path, security, is_trusted
):
    """WSEM_SMTP_SECURITY is not set: the port alone decides."""
    make_certificate(tmp_path)
    tls, postbox, port = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), Postbox(), free_port()
    tls.load_cert_chain(tmp_path / "fullchain.pem", tmp_path / "privkey.pem")
    # Only root may listen on 465, so this port stands in for it.
    monkeypatch.setitem(settings_env.SMTP_PORTS, security, port)
    monkeypatch.setenv("WSEM_SMTP_HOST", "localhost")
    monkeypatch.setenv("WSEM_SMTP_PORT", str(port))
    if is_trusted:
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "fullchain.pem"))
    for name, value in runpy.run_path(portal.settings.__file__).items():
        if name.startswith("EMAIL_"):
            setattr(settings, name, value)
    encryption = {"ssl_context": tls} if security == "ssl" else {"tls_context": tls, "require_starttls": True}
    server = Controller(postbox, hostname="127.0.0.1", port=port, ready_timeout=60, **encryption)
    server.start()
    try:
        queue_mail("a@example.org", "Hi", "")
        run_jobs()
    finally:
        server.stop()

    assert len(postbox.letters) == is_trusted
    assert ("CERTIFICATE_VERIFY_FAILED" in Letter.objects.get().error) is not is_trusted
