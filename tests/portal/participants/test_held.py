"""A second upload for a call, without the private link."""

import re

import pytest

from judging.readers import File
from portal.models import LogVersion
from portal.workflow.intake.held import confirm_version, hand_over, reject_version
from portal.workflow.intake.imports import import_logs
from tests.fixtures.review import address
from tests.fixtures.senders import link_in, log_of, sent
from tests.pages import parse, words


@pytest.fixture
def first(open_contest, letters):
    answer = sent(log_of(), email="owner@example.org")
    letters()
    return answer


def standing(contest):
    submission = contest.submissions.get()
    return submission.current.qsos, submission.email, submission.token


def test_it_is_held_and_changes_nothing(open_contest, first):
    answer = sent(log_of(contacts=2), email="second@example.org")

    assert (answer["status"], answer["token"], answer["link"]) == ("held", None, None)
    assert standing(open_contest) == (1, "owner@example.org", first["token"])
    assert bytes(LogVersion.objects.get(state="held").data) == log_of(contacts=2)


def test_only_the_first_sender_s_address_gets_the_link_that_confirms(first, letters):
    sent(log_of(contacts=2), email="second@example.org")
    has_link = {letter.to[0]: "/my/" in letter.body for letter in letters()}
    assert has_link == {"owner@example.org": True, "second@example.org": False}


def test_naming_the_first_sender_s_address_proves_nothing(open_contest, first):
    answer = sent(log_of(contacts=2), email="owner@example.org")
    assert (answer["status"], answer["token"], standing(open_contest)[0]) == ("held", None, 1)


def test_the_button_confirms_it_and_a_mail_scanner_s_visit_does_not(open_contest, first, letters, visitor):
    sent(log_of(contacts=2), email="owner@example.org")
    [letter] = letters()

    assert "Replace the log of RA1AAA?" in words(parse(visitor.get(link_in(letter))))
    assert standing(open_contest)[0] == 1
    visitor.post(link_in(letter), {"decision": "confirm"})
    assert standing(open_contest) == (2, "owner@example.org", first["token"])


def test_a_file_that_the_first_sender_disowns_goes_to_the_judges(open_contest, first, letters, visitor):
    sent(log_of(contacts=2), email="owner@example.org")
    visitor.post(link_in(letters()[0]), {"decision": "disown"})
    assert (standing(open_contest)[0], LogVersion.objects.last().state) == (1, "disowned")


def test_the_private_page_tells_of_it_but_does_not_give_it_out(first, visitor):
    sent(log_of(contacts=2))
    held = LogVersion.objects.get(state="held")

    assert "Another file for this call came" in words(parse(visitor.get(f"/my/{first['token']}/")))
    assert visitor.get(f"/my/{first['token']}/versions/{held.pk}/").status_code == 404


def test_nobody_picks_among_their_files_after_seeing_results(open_contest, first, letters, visitor, publish):
    sent(log_of(contacts=2), email="owner@example.org")
    link = link_in(letters()[0])
    publish(open_contest)

    visitor.post(link, {"decision": "confirm"})

    assert standing(open_contest)[0] == 1


def test_sent_again_with_the_link_it_no_longer_waits(open_contest, first):
    sent(log_of(contacts=2))
    sent(log_of(contacts=2), token=first["token"])
    assert (standing(open_contest)[0], LogVersion.objects.filter(state="held").count()) == (2, 0)


def test_the_same_held_file_is_stored_once(first):
    assert [sent(log_of(contacts=2))["status"] for _ in range(2)] == ["held", "held"]
    assert LogVersion.objects.count() == 2


def test_a_stranger_cannot_flood_the_first_sender_s_mailbox(first, letters):
    for contacts in range(2, 12):
        sent(log_of(contacts=contacts), email="owner@example.org")
    assert len(letters()) == 5


def seen_through(visitor, token):
    """All that the private link leads to."""
    pages = ["", "details/", "edit/", *(f"versions/{each.pk}/" for each in LogVersion.objects.all())]
    return b"".join(visitor.get(f"/my/{token}/{page}", follow=True).getvalue() for page in pages).decode(
        errors="replace"
    )


@pytest.mark.parametrize("way", ["confirmed", "imported"])
def test_a_squatter_does_not_get_to_read_the_owner_s_file(open_contest, visitor, way):
    token = sent(log_of(EMAIL=None, OPERATORS=None))["token"]
    owners = log_of(contacts=3, OPERATORS="Юнова, Анна, Сергеевна, 23.08.2012", EMAIL="child@example.org")
    if way == "imported":
        import_logs(open_contest, [File("", owners)])
    else:
        sent(owners)
        visitor.post(f"/my/{LogVersion.objects.last().secret}/confirm/", {"decision": "confirm"})
    assert standing(open_contest)[0] == 3
    assert re.findall(r"23\.08\.2012|child@", seen_through(visitor, token)) == []

    sent(log_of(contacts=2, EMAIL=None, OPERATORS=None), token=token)
    assert re.findall(r"23\.08\.2012|child@", seen_through(visitor, token)) == []


@pytest.mark.parametrize("action", ["replace", "withdraw"])
def test_a_squatter_cannot_drop_the_owner_s_file_after_confirming_it(
    open_contest, first, visitor, chief, action
):
    sent(log_of(contacts=3), email="real@example.org")
    visitor.post(f"/my/{LogVersion.objects.last().secret}/confirm/", {"decision": "confirm"})
    visitor.post(f"/my/{first['token']}/{action}/", {"text": log_of().decode()})
    assert standing(open_contest)[0] == 3

    token = hand_over(LogVersion.objects.get(state="contested"), chief, "The licence was shown.").token

    assert standing(open_contest)[:2] == (3, "real@example.org")
    assert "RA1ZZC" in seen_through(visitor, token)


OWNERS = {"contacts": 4, "OPERATORS": "Юнова, Анна, Сергеевна, 23.08.2012", "EMAIL": "child@example.org"}


@pytest.fixture
def contested(first, visitor):
    """The owner's file, which the squatter has confirmed. One of its lines gets a remark that names a call."""
    sent(log_of(**OWNERS).replace(b"RA1ZZB", b"RA1ZZC"))
    held = LogVersion.objects.last()
    visitor.post(f"/my/{held.secret}/confirm/", {"decision": "confirm"})
    held.refresh_from_db()
    return held


def test_a_squatter_who_confirms_sees_nothing_of_the_file_even_after_the_results(
    open_contest, first, contested, visitor, letters, publish
):
    publish(open_contest)
    link = f"/my/{first['token']}/"
    seen = seen_through(visitor, first["token"]) + visitor.get(f"/my/{contested.secret}/confirm/").text
    seen += "".join(
        visitor.get(link + page, follow=True).text for page in ("report/", "report.txt", "protest/")
    )
    seen += "".join(letter.body for letter in letters() if letter.to == ["owner@example.org"])

    assert re.findall("Юнова|RA1ZZC|child@", seen) == []
    assert "The judges are checking who sent" in seen


def test_the_judges_hear_of_it_at_once(open_contest, contested, appoint, chief, client_of):
    appoint(open_contest)
    judge = client_of(chief, "en")
    assert address("logs", open_contest) in parse(judge.get(address("desk", open_contest))).xpath(
        "//*[contains(@class, 'attention')]//a/@href"
    )
    assert "confirmed, but unlike the first sender" in judge.get(address("logs", open_contest)).text
    assert "Юнова" in judge.get(address("held", open_contest, contested.pk)).text


@pytest.mark.parametrize(("decide", "qsos"), [(confirm_version, 4), (reject_version, 1)])
def test_a_judge_opens_the_file_to_the_link_or_puts_the_earlier_log_back(
    open_contest, first, contested, visitor, chief, decide, qsos
):
    decide(contested, chief, "Asked by phone.")

    assert standing(open_contest)[0] == qsos
    assert ("Юнова" in seen_through(visitor, first["token"])) == (decide is confirm_version)
    assert not LogVersion.objects.filter(state__in=LogVersion.PENDING).exists()


def test_sending_the_same_file_with_the_link_closes_the_case(first, contested):
    sent(bytes(contested.data), token=first["token"])
    assert not LogVersion.objects.filter(state__in=LogVersion.PENDING).exists()


def test_a_file_for_another_band_does_not_open_the_withheld_one(first, contested, visitor):
    answer = sent(
        bytes(contested.data).replace(b"3620", b"7080").replace(b" 161", b" 171"), token=first["token"]
    )
    assert (answer["status"], "Юнова" in seen_through(visitor, first["token"])) == ("held", False)


def test_a_corrected_file_is_open_to_its_sender_and_another_one_once_it_is_sent_with_the_link(first, visitor):
    shown = []
    for data in (log_of(contacts=2, CLUB="Second"), log_of(contacts=5, CLUB="Third")):
        sent(data)
        visitor.post(f"/my/{LogVersion.objects.last().secret}/confirm/", {"decision": "confirm"})
        shown.append(set(re.findall("Second|Third", seen_through(visitor, first["token"]))))
    sent(data, token=first["token"])

    assert shown == [{"Second"}, {"Second"}]
    assert "Third" in seen_through(visitor, first["token"])


def test_a_stranger_s_answer_shows_nothing_that_the_first_sender_gave(open_contest, visitor):
    bare = {"OPERATORS": None, "EMAIL": None}
    token = sent(log_of(**bare))["token"]
    given = {"operator1-surname": "Тайнов", "operator1-birth": "02.03.2012", "email": "secret@example.org"}
    visitor.post(f"/my/{token}/details/", given)

    for data in (log_of(**bare), log_of(contacts=2, **bare)):
        page = visitor.post("/contests/open/upload/", {"text": data.decode()}).text
        assert [secret for secret in (token, *given.values()) if secret in page] == []
