import pytest

from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.builders import cabrillo, qso
from tests.pages import parse, rows


def test_a_callsigns_page_lists_its_current_results_portable_ones_too(
    visitor, published, make_contest, publish, judge_now, chief
):
    make_ruling(published, chief, "penalty", "RA1AA", value="10", reason="Splatter.")
    publish(published)
    others = [cabrillo(call, qso(call, "RA1BB", day="2027-04-24")) for call in ("RA1AA/3", "RA1AAB")]
    publish(make_contest(slug="next", logs=others, start="2027-04-24T16:00"))
    judge_now(make_contest(slug="unpublished", logs=round_robin.files()))
    page = parse(visitor.get("/calls/ra1aa/"))

    assert page.xpath("//tbody//@href") == ["/contests/next/entries/RA1AA_3/", "/contests/cup/entries/RA1AA/"]
    assert [(row[0], *row[2:]) for row in rows(page)] == [
        ("—", "0 of 1", "0 of 4"),
        ("6", "4 of 5", "18 of 35"),
    ]


@pytest.mark.parametrize("query", ["ra1aa", "RА1АА", "ра1аа", "un7/ra1aa/p"])
def test_the_search_leads_to_the_callsigns_page(visitor, published, query):
    assert visitor.get("/calls/", {"q": query})["Location"] == "/calls/RA1AA/"


@pytest.mark.parametrize("query", ["RA1ZZ", "RA1", "/", "\0", "<b>"])
def test_a_search_that_finds_nothing_says_so(visitor, published, query):
    page = parse(visitor.get("/calls/", {"q": query}))

    assert page.xpath("//*[@role='status']")[0].text.startswith("No published results name")


def test_an_unknown_callsign_is_not_found(visitor, published):
    assert visitor.get("/calls/RA1ZZ/").status_code == 404
