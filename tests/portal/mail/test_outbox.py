"""The outbox, against a real SMTP server."""

from django.utils import timezone

from portal.mail.outbox import queue_mail
from portal.models import Letter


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
