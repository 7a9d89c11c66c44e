"""A file is read once. The fixture `files_read` also fails any test that reads one inside a transaction."""

import pytest

from contests import registry
from judging.core.problems import Refused
from judging.engine.rulings import line_keys
from judging.readers import Reader
from judging.writers.sample import sample_log
from portal.models import LogVersion, Reading
from portal.workflow import runs
from portal.workflow.contests import change_settings
from portal.workflow.protests import file_protest
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import in_days
from tests.fixtures.review import address
from tests.fixtures.senders import log_of, sent

FAULTY = log_of(contacts=3, LOCATION=None).replace(b"1611", b"16x1")


def forget_readings():
    """As in a database of release 1.0.0, or one restored from a backup."""
    Reading.objects.all().delete()
    LogVersion.objects.update(claimed_under="")


@pytest.fixture
def token(open_contest, appoint):
    appoint(open_contest)
    return sent(FAULTY)["token"]


@pytest.fixture
def use_every_page(open_contest, token, visitor, chief, client_of, publish):
    publish(open_contest)
    submission, judge = open_contest.submissions.get(), client_of(chief, "en")

    def use():
        pages = [
            "",
            "details/",
            "edit/",
            "replace/",
            "protest/",
            "report/",
            f"versions/{submission.current_id}/",
        ]
        answers = [visitor.get(f"/my/{token}/{page}") for page in pages]
        answers += [judge.get(address(page, open_contest, submission.pk)) for page in ("log", "log_details")]
        answers += [judge.get(address("missing", open_contest))]
        answers += [
            visitor.post(f"/my/{token}/details/", {"email": "new@example.org", "location": "LO"}, follow=True)
        ]
        assert {answer.status_code for answer in answers} == {200}

    return use


def test_no_page_reads_an_uploaded_file_again(use_every_page, files_read):
    files_read.clear()
    use_every_page()
    assert files_read == []


def test_judging_on_trial_reads_no_file_unless_the_exchange_changes(judged_contest, files_read):
    contest = judged_contest()
    files_read.clear()
    stored = runs.read_logs(contest)
    assert files_read == []
    runs.read_logs(contest, registry.by_name("samara")({}))
    reader = Reader(contest.rules.layout)
    fresh = [version.read(contest.rules, reader) for version in runs.current_versions(contest)]
    assert (fresh, len(files_read)) == (stored, 12)
    exchanges = [each for log in stored for qso in log.qsos for each in (qso.sent, qso.received)]
    assert len(set(map(id, exchanges))) == len(set(map(repr, exchanges))) < len(exchanges)


def test_a_log_that_is_now_refused_is_not_judged_on_trial_as_an_empty_one(judged_contest):
    contest = judged_contest()
    LogVersion.objects.filter(submission__call="RA1BB").update(data=b"Not a log.", digest="other")
    with pytest.raises(Refused):
        runs.read_logs(contest)


def test_a_log_stored_without_its_reading_is_read_once(use_every_page, files_read):
    forget_readings()
    files_read.clear()
    use_every_page()
    assert files_read == ["RA1AAA.LOG"]


def test_the_worker_reads_such_logs_before_any_page_asks(use_every_page, files_read, run_jobs):
    forget_readings()
    run_jobs(periodic=True)
    files_read.clear()
    use_every_page()
    assert files_read == []


@pytest.mark.parametrize("change", ["address", "same file", "new file", "confirm", "ruling", "protest"])
def test_each_change_of_such_a_log_reads_it_before_its_transaction(
    open_contest, token, visitor, appoint, chief, publish, files_read, change
):
    key = line_keys(LogVersion.objects.get().read(open_contest.rules))[10 - 1]
    sent(log_of(contacts=4))
    if change == "protest":
        publish(open_contest)
    forget_readings()
    files_read.clear()
    match change:
        case "address":
            visitor.post(f"/my/{token}/details/", {"email": "new@example.org"})
        case "same file":
            sent(FAULTY, token=token, email="new@example.org")
        case "new file":
            sent(log_of(contacts=5), token=token)
        case "confirm":
            visitor.post(f"/my/{LogVersion.objects.last().secret}/confirm/", {"decision": "confirm"})
        case "ruling":
            make_ruling(appoint(open_contest), chief, "void", "RA1AAA", lines=[key], reason="A test.")
        case "protest":
            file_protest(open_contest, "RA1AAA", "A test.", lines=[key])
    assert files_read


@pytest.mark.parametrize("name", ["fo-champ", "st-petersburg", "ural-time", "youth-zonal"])
def test_the_stored_reading_is_what_the_reader_gives(make_contest, name):
    rules = make_contest(name, deadline=in_days(1)).rules
    file, data = sample_log(rules)
    sent(data.replace(b"59", b"5x", 3), file, name)
    version = LogVersion.objects.get()
    stored, fresh = version.read(rules), version.read(rules, Reader(rules.layout))
    assert (stored, stored.header.lines) == (fresh, fresh.header.lines)


def test_a_change_of_the_rules_shows_at_once_and_leaves_no_old_reading(
    open_contest, token, visitor, chief, run_jobs
):
    change_settings(open_contest, {"start": "2026-05-02T16:00", "deadline": in_days(1)}, chief)
    assert "not one of its contacts can count" in visitor.get(f"/my/{token}/").text
    run_jobs(periodic=True)
    assert Reading.objects.count() == 2


def test_the_page_of_a_file_that_can_no_longer_be_read_says_why(token, visitor):
    forget_readings()
    LogVersion.objects.update(data=b"%PDF-1.4")
    page = visitor.get(f"/my/{token}/")
    assert (page.status_code, "PDF" in page.text) == (200, True)
