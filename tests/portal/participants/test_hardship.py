"""Uploads under limits, without Redis or a mail server, and at the same moment."""

from datetime import timedelta
from functools import partial

import pytest
from django.core import mail
from django.utils import timezone

from judging.readers.limits import MEGABYTE
from portal.models import Letter, LogVersion, Upload
from tests.fixtures.contests import in_days, make_contest
from tests.fixtures.programs import free_port
from tests.fixtures.senders import codes, log_of, send, sent
from tests.fixtures.together import together
from tests.judging.readers.samples import zipped


def calls(count):
    return [f"RA1A{chr(65 + n // 26)}{chr(65 + n % 26)}" for n in range(count)]


def test_a_club_sends_thirty_logs_three_times_over_from_one_address(open_contest):
    tokens = dict.fromkeys(calls(30), "")
    for contacts in (1, 2, 3):
        for call, token in tokens.items():
            tokens[call] = sent(log_of(call, contacts), token=token)["token"]
    assert LogVersion.objects.filter(state="taken").count() == 90


@pytest.mark.parametrize(
    ("limit", "data", "allowed"),
    [("RATE_LOGS", log_of(), 201), ("RATE_REFUSALS", b"junk", 400)],
    ids=["logs", "junk"],
)
def test_past_the_rate_limit_one_address_is_told_how_long_to_wait(
    open_contest, settings, monkeypatch, limit, data, allowed
):
    setattr(settings, limit, 2)
    responses = [send(data) for _ in range(3)]

    assert [response.status_code for response in responses] == [allowed, allowed, 429]
    assert ("Wait 10 min" in responses[2].text, responses[2]["Retry-After"]) == (True, "600")
    assert send(data, address="192.0.2.7").status_code == allowed
    later = timezone.now() + timedelta(minutes=10)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert send(data).status_code == allowed


def test_one_ipv6_subscriber_counts_as_one_address(open_contest, settings):
    settings.RATE_LOGS = 1
    addresses = ("2001:db8:1::1", "2001:db8:1::2", "2001:db8:2::1")
    assert [send(log_of(), address=address).status_code for address in addresses] == [201, 429, 201]


def test_an_upload_past_the_size_limit_is_refused_naming_it(open_contest, settings):
    settings.UPLOAD_MEGABYTES = 1
    response = send(log_of() + b"\n" * 2 * MEGABYTE)
    assert (response.status_code, codes(response.json())) == (413, ["upload_too_large"])
    assert "larger than 1 MB" in response.text


def test_an_archive_that_unpacks_into_too_many_lines_is_refused_unread(open_contest):
    response = send(zipped({f"{call}.LOG": log_of(call) + b"\n" * 40_000 for call in calls(3)}), "club.zip")
    assert (response.status_code, "up to 100000 lines" in response.text) == (413, True)


def test_pasted_text_past_its_limit_is_refused_on_the_page(open_contest, visitor):
    response = visitor.post("/contests/open/upload/", {"text": "QSO: 1\n" * 500_000})
    assert (response.status_code, "too long to paste" in response.text) == (413, True)


def test_with_redis_down_an_upload_is_acknowledged_and_its_receipt_follows(
    open_contest, settings, run_jobs, django_capture_on_commit_callbacks
):
    working, settings.REDIS_URL = settings.REDIS_URL, f"unix://{settings.DATA.path}/nothing.sock"
    with django_capture_on_commit_callbacks(execute=True) as tried:
        answer = sent(log_of())
    assert (answer["status"], len(tried), mail.outbox) == ("accepted", 1, [])

    settings.REDIS_URL = working
    run_jobs(periodic=True)
    assert [answer["token"] in letter.body for letter in mail.outbox] == [True]


def test_with_smtp_down_an_upload_is_acknowledged_and_its_receipt_follows(open_contest, settings, run_jobs):
    working, settings.EMAIL_BACKEND = settings.EMAIL_BACKEND, "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    answer = sent(log_of())
    run_jobs()
    assert (answer["status"], "refused" in Letter.objects.get(sent_at=None).error) == ("accepted", True)

    settings.EMAIL_BACKEND = working
    run_jobs(periodic=True)
    assert [answer["token"] in letter.body for letter in mail.outbox] == [True]


@pytest.fixture
def shared_contest(transactional_db):
    return make_contest(slug="open", deadline=in_days(1))


def test_of_simultaneous_uploads_for_one_call_one_stands_and_the_rest_are_held(shared_contest):
    answers = together(*(partial(sent, log_of(contacts=n)) for n in range(1, 9)))

    assert sorted(answer["status"] for answer in answers) == ["accepted", *["held"] * 7]
    [winner] = [answer for answer in answers if answer["token"]]
    submission = shared_contest.submissions.get()
    assert (submission.token, submission.current.qsos) == (winner["token"], winner["qsos"])
    assert sorted(submission.versions.values_list("qsos", flat=True)) == list(range(1, 9))


def test_the_same_bytes_sent_simultaneously_are_stored_once(shared_contest):
    answers = together(*[partial(sent, log_of())] * 8)
    assert (sum(bool(answer["token"]) for answer in answers), Upload.objects.count()) == (1, 1)


def test_of_simultaneous_replacements_each_is_kept_and_the_last_stands(shared_contest):
    token = sent(log_of())["token"]
    together(*(partial(sent, log_of(contacts=n), token=token) for n in range(2, 8)))

    submission = shared_contest.submissions.get()
    assert (submission.versions.count(), submission.current) == (7, submission.versions.latest("pk"))
