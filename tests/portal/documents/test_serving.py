import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth.models import User

from portal.common.files import CACHE, private_file, public_file
from portal.models import Contest, PanelMember
from portal.workflow.norms import set_norms
from tests.fixtures.contests import publish
from tests.portal.documents.papers import docx_text, fetch, pdf_text, workbook

FILES = {
    "results.csv": bytes.decode,
    "results.xlsx": lambda data: str([list(sheet.values) for sheet in workbook(data)]),
    "protocol.pdf": pdf_text,
    "protocol.docx": docx_text,
    "entries/RK1MMM/diploma.pdf": pdf_text,
    "teams/SP/diploma.pdf": pdf_text,
}


def test_there_are_no_files_before_a_release(client, cup):
    assert {client.get(f"/contests/cup/{path}").status_code for path in FILES} == {404}


@pytest.mark.parametrize("number", ["2", "0", "x", "9" * 30])
def test_an_unknown_release_has_no_files(client, final, number):
    assert {client.get(f"/contests/cup/{path}?release={number}").status_code for path in FILES} == {404}


def test_no_public_file_holds_personal_data_even_for_a_judge_who_just_had_their_copy(client, final, chief):
    client.force_login(chief)
    assert "21.07.2011" in pdf_text(
        client.get(f"/admin/contests/{final.contest_id}/documents/1/protocol.pdf").content
    )
    texts = " ".join(read(fetch(client, path)) for path, read in FILES.items())
    secrets = ("2011", "2012", "1975", "1950", "Секретная", "555-01", "example.org")
    assert [word for word in ("Юнова", *secrets) if word in texts] == ["Юнова"]


def test_a_file_that_the_browser_has_is_not_sent_or_made_again(client, final):
    for path in FILES:
        etag = client.get(f"/contests/cup/{path}")["ETag"]
        CACHE.clear()
        again = client.get(f"/contests/cup/{path}", headers={"If-None-Match": etag})
        assert (again.status_code, again["ETag"], len(CACHE)) == (304, etag, 0)


def test_a_kept_protocol_is_served_without_reading_the_results(client, final, django_assert_max_num_queries):
    first = fetch(client, "protocol.pdf")
    with django_assert_max_num_queries(7) as queries:
        assert fetch(client, "protocol.pdf") == first
    assert [query for query in queries if "summary" in query["sql"]] == []


CHANGES = {
    **{
        name: lambda contest, name=name: Contest.objects.update(**{name: "Новое"})
        for name in ("title_ru", "event_number", "organiser", "place", "approver_post", "approver_name")
    },
    **{
        f"panel's {name}": lambda contest, name=name: PanelMember.objects.update(**{name: "Новое"})
        for name in ("name", "category", "region")
    },
    "norms": lambda contest: set_norms(contest, None, {"SO-MIX": {"1": 5}}),
    "release": lambda contest: publish(contest, final=True, note="Новое"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_of_what_it_shows_gives_a_new_protocol(client, cup, final, change):
    before = client.get("/contests/cup/protocol.docx?release=1")
    CHANGES[change](cup)
    after = client.get("/contests/cup/protocol.docx?release=1", headers={"If-None-Match": before["ETag"]})
    assert after.status_code == 200
    assert docx_text(after.content) != docx_text(before.content)


def test_a_ruling_by_a_judge_who_left_the_panel_follows_their_name(client, cup, final, chief):
    cup.panel.filter(user=chief).delete()
    fetch(client, "protocol.docx")
    User.objects.filter(pk=chief.pk).update(first_name="Иначев")
    assert "Иначев" in docx_text(fetch(client, "protocol.docx"))


def test_file_names_tell_the_release_and_the_holder(client, final):
    paths = ("results.csv", "entries/RA1DDD_P/diploma.pdf")
    assert [client.get(f"/contests/cup/{path}")["Content-Disposition"] for path in paths] == [
        'attachment; filename="cup-results-1-final.csv"',
        'inline; filename="cup-diploma-RA1DDD_P.pdf"',
    ]


def test_a_file_name_cannot_break_out_of_its_header():
    assert private_file('../я";\r\n.zip', b"")["Content-Disposition"] == 'attachment; filename="..______.zip"'


def test_the_cache_drops_the_oldest_file_to_stay_within_its_size(rf):
    CACHE.clear()
    for number in range(5):
        public_file(rf.get("/"), "big.pdf", number, lambda: bytes(CACHE.maxsize // 3))
    assert len(CACHE) == 3
    CACHE.clear()


def test_visitors_who_come_together_wait_for_one_file(rf):
    makers = []

    def make():
        makers.append(threading.get_ident())
        time.sleep(0.1)
        return b"file"

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: public_file(rf.get("/"), "rush.pdf", (), make).content, range(4)))
    assert (answers, len(makers)) == ([b"file"] * 4, 1)
