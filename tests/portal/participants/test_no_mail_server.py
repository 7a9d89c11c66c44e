"""Without a mail server no page promises a letter, and the judges pass the private links on."""

import re

import pytest

from portal.models import Letter
from tests.fixtures.review import address
from tests.fixtures.senders import file_of, log_of, sent
from tests.pages import parse, words

PROMISE = re.compile(
    r"we (will )?mail|mail (me|it)|go there|the letter|your mailbox|told by mail|is told", re.I
)
NO_SERVER = "portal.mail.backend.FileBackend"


@pytest.fixture
def said(open_contest, appoint, visitor, chief, client_of, judge_now):
    def everything():
        judge, first = client_of(chief, "en"), sent(log_of())
        submission = appoint(open_contest).submissions.get()
        pages = [
            visitor.get(url) for url in ("/contests/open/", "/contests/open/link/", f"/my/{first['token']}/")
        ]
        pages += [
            visitor.post("/contests/open/upload/", {"file": file_of(log_of(contacts=n))}) for n in (1, 2)
        ]
        pages += [visitor.post("/contests/open/link/", {"call": "RA1AAA"})]
        judge_now(open_contest)
        pages += [judge.get(address("log", open_contest, submission.pk))]
        pages += [judge.get(address("publish_preliminary", open_contest))]
        return [bool(PROMISE.search(words(parse(page)))) for page in pages]

    return everything


def test_with_a_server_each_of_these_pages_promises_a_letter(said):
    assert set(said()) == {True}


def test_without_one_none_does(said, settings):
    settings.EMAIL_BACKEND = NO_SERVER
    assert set(said()) == {False}
    assert not Letter.objects.filter(subject__contains="private link").exists()


@pytest.mark.parametrize(
    ("has_server", "role", "is_shown"),
    [(False, "judge", True), (False, "observer", False), (True, "judge", False)],
)
def test_judges_get_the_links_only_then(open_contest, seat, client_of, settings, has_server, role, is_shown):
    if not has_server:
        settings.EMAIL_BACKEND = NO_SERVER
    token, member = sent(log_of())["token"], client_of(seat(open_contest, role))
    pages = [address("links", open_contest), address("log", open_contest, open_contest.submissions.get().pk)]
    assert [token in member.get(url).text for url in pages] == [is_shown] * 2
