"""POST /api/contests/S/logs: the answer, and what is stored."""

import pytest

from judging.writers.sample import sample_log
from portal.models import LogVersion, Upload
from tests.builders import cabrillo, qso
from tests.fixtures.contests import in_days
from tests.fixtures.senders import codes, link_in, log_of, send, sent
from tests.judging.readers.samples import zipped

pytestmark = pytest.mark.usefixtures("open_contest")


def test_a_complete_log_is_accepted_and_kept_byte_for_byte(open_contest):
    data = log_of(contacts=2).decode().replace("\n", "\r\n").encode("cp1251")

    answer = sent(data)

    submission = open_contest.submissions.get()
    assert {key: answer[key] for key in ("call", "status", "token", "problems", "claimed_score")} == {
        "call": "RA1AAA",
        "status": "accepted",
        "token": submission.token,
        "problems": [],
        "claimed_score": 8,
    }
    assert bytes(submission.current.upload.data) == bytes(submission.current.data) == data


@pytest.mark.parametrize("rules", ["samara", "st-petersburg", "ural-time", "youth-zonal"])
def test_each_regulation_s_sample_is_accepted(make_contest, rules):
    name, data = sample_log(make_contest(rules, deadline=in_days(1)).rules)
    answer = sent(data, name, rules)
    assert (answer["status"], answer["problems"]) == ("accepted", [])


def test_the_receipt_goes_by_mail_with_the_private_link(letters):
    answer = sent(log_of(), email="typed@example.org")
    [letter] = letters()
    assert (letter.to, link_in(letter)) == (["typed@example.org"], f"/my/{answer['token']}/")
    assert letter.subject.startswith("The log of RA1AAA is accepted")


def test_without_a_typed_address_the_log_s_own_is_used(letters):
    sent(log_of())
    assert [letter.to for letter in letters()] == [["ra1aaa@example.org"]]


@pytest.mark.parametrize(
    ("lines", "name", "code", "line"),
    [
        ([qso("RA1AAA", "RA1BBB", day="2026-04-24")], "RA1AAA.LOG", "wrong_date", 10),
        ([qso("RA1AAA", "RA1BBB", "2205")], "RA1AAA.LOG", "local_time", 10),
        ([qso("RA1AAA", "RA1BBB"), qso("RA1AAB", "RA1CCC")], "RA1AAA.LOG", "own_call_differs", 11),
        ([qso("RA1AAA", "RA1BBB")], "mylog.txt", "file_name_differs", None),
    ],
)
def test_what_will_cost_points_is_pointed_out_with_its_line(lines, name, code, line):
    answer = sent(cabrillo("RA1AAA", *lines), name)
    assert (code, line) in [(problem["code"], problem["line"]) for problem in answer["problems"]]


@pytest.mark.parametrize(
    ("tags", "missing"),
    [
        ({"CATEGORY_OPERATOR": None, "CATEGORY_MODE": None}, "category"),
        ({"LOCATION": None}, "location"),
        ({"OPERATORS": "Выдумкин, Иван, Петрович, 1975, КМС"}, "birth_dates"),
    ],
)
def test_a_log_that_lacks_a_detail_is_stored_and_serves_as_a_check_log(
    open_contest, judge_now, tags, missing
):
    open_contest.settings["missing_details"] = "checklog"
    open_contest.save()
    answer = sent(cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"), **tags))
    sent(cabrillo("RA1BBB", qso("RA1BBB", "RA1AAA")), "RA1BBB.LOG")

    assert (answer["status"], answer["missing"]) == ("needs_details", [missing])
    entries = judge_now(open_contest).summary["entries"]
    assert [(entry["status"], entry["confirmed_qsos"]) for entry in entries] == [
        ("checklog", 1),
        ("scored", 1),
    ]


@pytest.mark.parametrize(
    ("tags", "treatment", "status"),
    [
        ({"EMAIL": None}, "scored", "accepted"),
        ({"EMAIL": None}, "checklog", "accepted"),
        ({"OPERATORS": "Выдумкин, Иван, Петрович, 1975, КМС"}, "scored", "needs_details"),
    ],
)
def test_no_place_is_lost_for_want_of_an_address_nor_by_default_of_a_detail(
    open_contest, judge_now, tags, treatment, status
):
    open_contest.settings["missing_details"] = treatment
    open_contest.save()
    answer = sent(cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"), **tags))
    sent(cabrillo("RA1BBB", qso("RA1BBB", "RA1AAA")), "RA1BBB.LOG")

    assert (answer["status"], "is accepted" in answer["message"], len(answer["missing"])) == (status, True, 1)
    run = judge_now(open_contest)
    assert [(entry["status"], entry["place"]) for entry in run.summary["entries"]] == [("scored", 1)] * 2
    assert any("details_missing" in finding["key"] for finding in run.findings) == (status == "needs_details")


def test_a_stored_log_that_lacked_only_an_address_is_scored(open_contest, judge_now):
    open_contest.settings["missing_details"] = "checklog"
    open_contest.save()
    sent(log_of(EMAIL=None))
    sent(log_of("RA1BBB", EMAIL=None, LOCATION=None))
    LogVersion.objects.update(needs_details=True)
    assert [entry["status"] for entry in judge_now(open_contest).summary["entries"]] == ["scored", "checklog"]


def test_a_log_that_asks_to_be_a_check_log_is_asked_nothing():
    answer = sent(log_of(CATEGORY_OPERATOR="CHECKLOG", OPERATORS=None, EMAIL=None))
    assert (answer["status"], answer["missing"]) == ("checklog", [])


def test_the_token_replaces_the_log_and_every_version_is_kept(open_contest):
    token = sent(log_of())["token"]

    answer = sent(log_of(contacts=2), token=token)

    submission = open_contest.submissions.get()
    assert (answer["status"], answer["token"], submission.current.qsos) == ("accepted", token, 2)
    assert [bytes(each.data) for each in submission.versions.order_by("pk")] == [log_of(), log_of(contacts=2)]


def test_the_same_bytes_make_no_new_version_and_give_a_stranger_no_link(letters):
    token = sent(log_of())["token"]
    letters()

    answers = [sent(log_of(), token=token), sent(log_of(), email="stranger@example.org")]

    assert [(answer["status"], answer["token"]) for answer in answers] == [
        ("accepted", token),
        ("accepted", None),
    ]
    assert (LogVersion.objects.count(), Upload.objects.count(), letters()) == (1, 1, [])


def test_a_club_s_archive_gives_each_log_its_own_answer_and_one_letter(letters):
    files = {"RA1AAA.LOG": log_of(), "RA1BBB.LOG": log_of("RA1BBB", LOCATION=None), "notes.txt": b"hello"}

    answer = sent(zipped(files), "club.zip", email="club@example.org")

    assert [(log["call"], log["status"]) for log in answer["logs"]] == [
        ("RA1AAA", "accepted"),
        ("RA1BBB", "needs_details"),
    ]
    assert [problem["code"] for problem in answer["rejected"]] == ["not_a_log"]
    [letter] = letters()
    assert [log["token"] in letter.body for log in answer["logs"]] == [True, True]
    assert Upload.objects.count() == 1


def test_one_member_s_link_does_not_show_the_other_logs_of_a_club_s_file(visitor):
    first, _ = sent(log_of() + log_of("RA1BBB"), "club.txt")["logs"]
    version = LogVersion.objects.get(submission__call="RA1AAA")

    download = visitor.get(f"/my/{first['token']}/versions/{version.pk}/")

    assert download.getvalue().strip() == log_of().strip()


@pytest.mark.parametrize(
    ("data", "fields", "status", "code"),
    [
        (b"", {}, 400, "empty_file"),
        (b"Dear judges, my log follows.", {}, 400, "not_a_log"),
        (log_of(), {"email": "at example.org"}, 400, "bad_email"),
        (log_of(), {"email": "a@example.org\nBcc: b@example.org"}, 400, "bad_email"),
        (log_of(), {"token": "0" * 32}, 403, "wrong_token"),
        (log_of(), {"token": "\0ключ"}, 403, "wrong_token"),
        (log_of(), {"slug": "none"}, 404, "no_contest"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause_and_stores_nothing(data, fields, status, code):
    response = send(data, **fields)
    assert (response.status_code, codes(response.json()), Upload.objects.count()) == (status, [code], 0)


def test_a_token_does_not_work_for_another_call():
    sent(log_of("RA1BBB"))
    response = send(log_of("RA1BBB", contacts=2), token=sent(log_of())["token"])
    assert (response.status_code, codes(response.json())) == (409, ["token_of_another_call"])


@pytest.mark.parametrize(
    ("method", "body", "kind", "status", "code"),
    [
        ("GET", "", "text/plain", 405, "bad_request"),
        ("POST", "{}", "application/json", 400, "no_file"),
        ("POST", "x", "multipart/form-data", 400, "bad_request"),
    ],
)
def test_a_malformed_request_is_answered_in_json(visitor, method, body, kind, status, code):
    response = visitor.generic(method, "/api/contests/open/logs", body, kind)
    assert (response.status_code, codes(response.json())) == (status, [code])
