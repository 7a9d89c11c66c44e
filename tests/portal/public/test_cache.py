import pytest
from django.db import connection, transaction
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from lxml import html

from portal.models import Contest
from portal.public import cache
from portal.queries.branding import site_branding_at
from portal.queries.results import forget_results
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.pages import texts
from tests.system.ring import ring

PATHS = ["results/", "results.json", "releases/", "entries/RA1AA/", "entries/RA1AA/report.txt"]


def count_queries(client, path):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(path).status_code == 200
    return len(queries)


def forget():
    cache.page_of.cache_clear()
    forget_results()
    site_branding_at.cache_clear()


def test_the_number_of_queries_does_not_grow_with_the_field(visitor, make_contest, publish, appoint, chief):
    counts = []
    for size in (6, 30):
        logs = ring(size)
        contest = appoint(make_contest(slug=f"of-{size}", logs=logs.values()))
        publish(contest)
        for call in list(logs)[::3]:
            make_ruling(contest, chief, "disqualify", call, reason="A test.")
        publish(contest)
        paths = [f"/contests/{contest.slug}/{path.replace('RA1AA', 'RA1AAA')}" for path in PATHS]
        counts.append([forget() or count_queries(visitor, path) for path in [*paths, "/", "/calls/RA1AAA/"]])

    assert counts[0] == counts[1]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="It counts the steps of SQLite's machine.")
def test_a_private_link_finds_its_entry_without_going_through_the_field(visitor, make_contest, publish):
    def count_steps(size):
        contest = make_contest(slug=f"of-{size}", logs=ring(size).values())
        publish(contest)
        page, steps = contest.submissions.latest("pk").get_absolute_url(), []
        visitor.get(f"{page}report/")
        connection.connection.set_progress_handler(lambda: steps.append(1), 1)
        try:
            assert visitor.get(f"{page}report/").status_code == 200
        finally:
            connection.connection.set_progress_handler(None, 1)
        return len(steps)

    assert count_steps(6) == pytest.approx(count_steps(40), abs=20)


@pytest.mark.parametrize("path", PATHS)
def test_a_page_that_was_made_once_costs_two_queries(visitor, published, path):
    visitor.get(f"/contests/cup/{path}")

    assert count_queries(visitor, f"/contests/cup/{path}") == 2


@pytest.mark.parametrize("path", PATHS)
def test_an_unchanged_page_is_not_sent_again_even_by_another_process(visitor, published, path):
    first = visitor.get(f"/contests/cup/{path}")
    forget()
    again = visitor.get(f"/contests/cup/{path}", headers={"If-None-Match": first["ETag"]})

    assert (again.status_code, again.content, again["ETag"]) == (304, b"", first["ETag"])
    assert (again["Cache-Control"], again["Vary"]) == ("no-cache", "Accept-Language, Cookie")


@pytest.mark.parametrize("path", PATHS)
def test_a_new_release_shows_at_once(visitor, published, publish, path):
    tag = visitor.get(f"/contests/cup/{path}")["ETag"]
    publish(published, final=True)

    assert visitor.get(f"/contests/cup/{path}", headers={"If-None-Match": tag}).status_code == 200


def test_each_language_has_its_own_page(visitor, published):
    english = visitor.get("/contests/cup/results/")
    visitor.get("/?lang=ru")
    russian = visitor.get("/contests/cup/results/", headers={"If-None-Match": english["ETag"]})

    assert "Предварительные результаты" in russian.text


def test_a_new_title_shows_at_once(visitor, published):
    visitor.get("/contests/cup/results/")
    Contest.objects.update(title_en="The Spring Cup")

    assert "The Spring Cup" in visitor.get("/contests/cup/results/").text


def test_a_cached_page_holds_nothing_of_its_first_visitor(visitor, published, client_of, chief):
    judges = client_of(chief).get("/contests/cup/results/")
    forget()

    assert judges.content == visitor.get("/contests/cup/results/").content
    assert (dict(judges.cookies), "csrf" in judges.text) == ({}, False)


def test_another_database_with_the_same_ids_gets_its_own_pages(visitor, make_contest, publish):
    scores = []
    for logs in (round_robin.contacts(), round_robin.miscopied()):
        # SQLite gives the ids of a transaction that was rolled back again.
        savepoint = transaction.savepoint()
        publish(make_contest(slug="cup", logs=round_robin.files(logs)))
        scores.append(visitor.get("/contests/cup/results.json").json()["entries"][0]["score"])
        transaction.savepoint_rollback(savepoint)

    assert scores == [35, 28]


def test_the_cache_stays_within_its_size(visitor, published, monkeypatch):
    forget()
    monkeypatch.setattr(cache.page_of.cache, "getsizeof", lambda page: cache.MAX_BYTES // 3)
    for number in range(5):
        visitor.get("/contests/cup/results/", {"q": number})

    assert len(cache.page_of.cache) == 3
    forget()


def test_the_overview_of_a_large_field_names_only_its_leaders(make_contest, publish, settings):
    settings.LANGUAGE_CODE = "en"
    contest = make_contest(logs=ring(30).values())
    assert render_to_string("public/results_overview.html", {"contest": contest}).strip() == ""
    publish(contest)
    overview = html.fromstring(render_to_string("public/results_overview.html", {"contest": contest}))

    # All thirty share the first place.
    assert texts(overview, "//li") == [
        *(f"1 RA1AA{letter} 16" for letter in "ABCDEF"),
        "1 St Petersburg 48",
    ]
