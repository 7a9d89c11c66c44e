from io import BytesIO
from zipfile import ZipFile

import pytest
from django.test import Client

from portal.models import DiplomaPack
from portal.queries.letterhead import norms_of
from tests.fixtures.contests import publish
from tests.portal.documents.papers import docx_text

PAGES = ["", "norms/", "1/protocol.pdf", "1/protocol.docx", "diplomas.zip"]
FORMS = {"norms/": {"SO-MIX:КМС": "20"}, "pack/": {}}


def at(contest, page=""):
    return f"/admin/contests/{contest.pk}/documents/{page}"


@pytest.mark.parametrize(
    ("who", "is_let_in"), [("chief", True), ("judge", True), ("other_judge", False), ("stranger", False)]
)
def test_only_the_contests_own_judges_get_in(request, client_of, cup, final, run_jobs, who, is_let_in):
    run_jobs(periodic=True)
    client = client_of(request.getfixturevalue(who))
    assert {client.get(at(cup, page)).status_code for page in PAGES} == {200 if is_let_in else 404}
    assert {client.post(at(cup, page), data).status_code for page, data in FORMS.items()} == {
        302 if is_let_in else 404
    }
    assert (bool(norms_of(cup)), DiplomaPack.objects.get().state == "queued") == (is_let_in, is_let_in)


def test_a_visitor_is_sent_to_log_in(cup, final):
    answers = [Client().get(at(cup, page)) for page in PAGES]
    answers += [Client().post(at(cup, page), data) for page, data in FORMS.items()]
    assert {answer["Location"].partition("?")[0] for answer in answers} == {"/admin/login/"}


def test_the_judges_copy_is_marked_and_never_cached(client_of, judge, cup, final):
    response = client_of(judge).get(at(cup, "1/protocol.docx"))
    assert {"no-store", "private"} <= set(response["Cache-Control"].split(", "))
    text = docx_text(response.content)
    assert ("17.03.1975" in text, "не для публикации" in text) == (True, True)


def test_before_a_release_the_page_explains_and_offers_no_files(client_of, judge, contest):
    client = client_of(judge)
    page = client.post(at(contest, "pack/"), follow=True).text
    assert "The protocol appears when results are published." in page
    assert "Not entered: number in the calendar of events" in page
    assert {client.get(at(contest, name)).status_code for name in PAGES[2:]} == {404}


def test_the_page_follows_the_pack_from_waiting_to_download(client_of, judge, cup, final, run_jobs):
    client = client_of(judge)
    assert "No worker is running" in client.get(at(cup)).text
    assert client.get(at(cup, "diplomas.zip")).status_code == 404
    run_jobs(periodic=True)
    assert "Ready: 8 files, from release 1." in client.get(at(cup)).text
    assert len(ZipFile(BytesIO(client.get(at(cup, "diplomas.zip")).content)).namelist()) == 8


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ({"state": "running", "percent": 40}, "being made: 40 %"),
        ({"state": "failed", "failure": "<Fault>"}, "&lt;Fault&gt;"),
        ({"state": "failed"}, "stopped at every attempt"),
        ({"state": "done", "files": 1, "fingerprint": "older"}, "have changed since"),
    ],
)
def test_the_page_tells_the_state_of_the_pack(client_of, judge, cup, final, state, words):
    DiplomaPack.objects.create(release=final, **state)
    assert words in client_of(judge).get(at(cup)).text


def test_the_pack_of_a_corrected_release_is_not_handed_out(client_of, judge, cup, final, run_jobs):
    run_jobs(periodic=True)
    publish(cup, final=True, note="Исправление.")
    assert client_of(judge).get(at(cup, "diplomas.zip")).status_code == 404


def test_norms_are_saved_shown_again_and_removed_by_emptying(client_of, judge, contest):
    client = client_of(judge)
    client.post(at(contest, "norms/"), {"SO-CW:1юн.": "120", "MO-MIX:МС": "9000"})
    assert norms_of(contest) == {"SO-CW": {"1 юн.": 120}, "MO-MIX": {"МС": 9000}}
    assert 'name="MO-MIX:МС" value="9000"' in client.get(at(contest, "norms/")).text
    client.post(at(contest, "norms/"), {"SO-CW:1юн.": "120"})
    assert norms_of(contest) == {"SO-CW": {"1 юн.": 120}}


@pytest.mark.parametrize("value", ["0", "-1", "1.5", "много", "9" * 30, "100"])
def test_a_bad_norm_is_named_and_what_was_typed_is_kept(client_of, judge, contest, value):
    response = client_of(judge).post(at(contest, "norms/"), {"SO-CW:1": value, "SO-CW:2": "100"})
    assert '<p class="errornote">SO-CW' in response.text
    assert 'name="SO-CW:2" value="100"' in response.text
    assert norms_of(contest) == {}
