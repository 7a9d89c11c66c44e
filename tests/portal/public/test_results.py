from datetime import timedelta

import pytest
from django.utils import timezone

from portal.models import Contest
from portal.public import tables
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.builders import cabrillo, qso
from tests.pages import below, calls, parse, rows, texts, words
from tests.shared import SHARED, needs_shared
from tests.system.ring import ring

RESULTS = "/contests/cup/results/"


def banner(response):
    return texts(parse(response), "//div[contains(@class, 'banner')]")[0]


@pytest.fixture
def mixed(make_contest, publish):
    """Two regions, a guest and a check log."""
    logs = [
        cabrillo("RA1AO", qso("RA1AO", "RA1QB"), qso("RA1AO", "UA3ABC", "1610", "002 KO59")),
        cabrillo("RA1QB", qso("RA1QB", "RA1AO"), LOCATION="VO"),
        cabrillo("UA3ABC", qso("UA3ABC", "RA1AO", "1610", received="002 KO59"), LOCATION="MA"),
        cabrillo("RA1CHK", qso("RA1CHK", "RA1AO", "1700"), CATEGORY_OPERATOR="CHECKLOG"),
    ]
    publish(make_contest(slug="cup", logs=logs))


@pytest.mark.parametrize("path", ["results/", "results.json", "releases/", "entries/RA1AA/"])
def test_a_judged_contest_shows_nothing_until_it_is_published(visitor, make_contest, judge_now, path):
    judge_now(make_contest(slug="cup", logs=round_robin.files()))

    assert visitor.get(f"/contests/cup/{path}").status_code == 404


def test_a_row_sets_what_was_confirmed_against_what_was_claimed(visitor, published):
    table = rows(below(parse(visitor.get(RESULTS)), "table-main-SO-MIX"))

    # A contact is 4 + 1, and 2 for its square.
    assert [(row[0], row[1].split()[0], *row[3:]) for row in table] == [
        *(("1", call, "5 of 5", "20 + 5 + 10", "35 of 35") for call in ("RA1BB", "RA1DD", "RA1EE", "RA1FF")),
        *(("5", call, "4 of 5", "16 + 4 + 8", "28 of 35") for call in ("RA1AA", "RA1CC")),
    ]


def test_titles_and_medals_stand_beside_the_call_but_not_what_everybody_gets(visitor, published):
    table = below(parse(visitor.get(RESULTS)), "table-main-SO-MIX")

    awards = [texts(row, ".//*[contains(@class, 'badge')]") for row in table.xpath(".//tbody/tr")]
    assert awards == [["Champion of the North-Western Federal District", "Medal", "Diploma"]] * 4 + [[], []]


def test_a_small_field_has_no_medals_and_says_why(visitor, mixed):
    page = parse(visitor.get(RESULTS))

    [note] = texts(page, "//*[@id='table-main-SO-MIX']/following-sibling::*[1]")
    assert note.startswith("No titles, medals or diplomas are awarded: the number of entrants is 2")
    assert below(page, "table-main-SO-MIX").find_class("medal") == []


def test_teams_show_the_scores_that_count(visitor, published):
    assert rows(below(parse(visitor.get(RESULTS)), "teams")) == [
        ["1", "St Petersburg Diploma for place 1 RA1BB 35 + RA1DD 35 + RA1EE 35", "105"]
    ]


def test_check_logs_and_disqualifications_come_with_their_reasons(visitor, mixed, publish, appoint, chief):
    contest = appoint(Contest.objects.get())
    make_ruling(contest, chief, "disqualify", "RA1QB", reason="Too much <b>power</b>.")
    publish(contest)
    page = parse(visitor.get(RESULTS))

    assert [row[1] for row in rows(below(page, "checklog"))] == ["The log was sent as a check log."]
    assert [row[1] for row in rows(below(page, "disqualified"))] == [
        "By a ruling of the judges. Too much <b>power</b>."
    ]


def test_a_regulation_with_tables_by_band_shows_them(visitor, make_contest, publish):
    def log(own, call):
        lines = [qso(own, call, day="2025-04-26"), qso(own, call, "1620", khz=7100, day="2025-04-26")]
        return cabrillo(own, *lines, LOCATION="SR", CATEGORY_MODE="SSB")

    publish(make_contest("samara", "cup", [log("RA4HA", "RA4HB"), log("RA4HB", "RA4HA")]))
    page = parse(visitor.get(RESULTS))

    assert page.xpath("//h3[starts-with(@id, 'band')]/@id") == ["band-80m-SO-SSB", "band-40m-SO-SSB"]
    assert [row[2:] for row in rows(below(page, "band-40m-SO-SSB"))] == [["1", "4"], ["1", "4"]]


@needs_shared
@pytest.mark.parametrize("rules", ["fo-champ", "samara", "st-petersburg", "ural-time", "youth-zonal"])
def test_every_entrant_of_a_shared_case_is_listed_and_has_a_report(visitor, make_contest, publish, rules):
    logs = [path.read_bytes() for path in sorted((SHARED / "cases" / rules / "logs").iterdir())]
    release = publish(make_contest(rules, "cup", logs))
    links = set(parse(visitor.get(RESULTS)).xpath("//a[@class='call']/@href"))

    assert len(links) == len(release.run.summary["entries"]) == len(logs)
    assert {visitor.get(link).status_code for link in links} == {200}


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"q": "ra1qb"}, ["RA1QB"]),
        ({"q": " 3 abc "}, ["UA3ABC"]),
        ({"q": "chk"}, ["RA1CHK"]),
        ({"q": "ra1a0"}, ["RA1AO"]),
        ({"region": "VO"}, ["RA1QB"]),
        ({"region": "SP", "q": "ra1"}, ["RA1AO", "RA1CHK"]),
        ({"region": "VO", "q": "ua"}, []),
        ({"region": "\0"}, []),
        ({"q": '"><script>'}, []),
    ],
)
def test_search_and_region_narrow_the_tables(visitor, mixed, query, found):
    page = parse(visitor.get(RESULTS, query))

    assert sorted(set(calls(page))) == found
    assert page.xpath("//script") == []


def test_a_found_row_keeps_its_place(visitor, published):
    assert rows(below(parse(visitor.get(RESULTS, {"q": "cc"})), "table-main-SO-MIX"))[0][0] == "5"


def test_a_long_table_goes_on_over_pages_and_the_contents_lead_to_each_table(
    visitor, make_contest, publish, monkeypatch
):
    monkeypatch.setattr(tables, "ROWS_ON_A_PAGE", 4)
    logs = ring(10)
    publish(make_contest(slug="cup", logs=logs.values()))
    pages = [parse(visitor.get(RESULTS, {"page": number})) for number in (1, 2, 3)]

    assert [call for page in pages for call in calls(below(page, "table-main-SO-MIX"))] == list(logs)
    assert pages[0].xpath("//nav[contains(@class, 'contents')]//@href") == [
        "#table-main-SO-MIX",
        "?page=3#teams",
    ]
    assert [calls(parse(visitor.get(RESULTS, {"page": odd}))) for odd in ("x", "99")] == [
        calls(pages[0]),
        calls(pages[2]),
    ]


def test_a_contest_without_logs_can_be_published(visitor, make_contest, publish):
    publish(make_contest(slug="cup"))

    assert "No log was judged." in visitor.get(RESULTS).text


def test_preliminary_results_say_so_and_name_the_protest_window_until_it_is_over(
    visitor, published, monkeypatch
):
    until = published.current_release().protests_until
    assert banner(visitor.get(RESULTS)).startswith("Preliminary results. Release 1")
    assert banner(visitor.get(RESULTS)).endswith(f"{until.year}, {until:%H:%M} UTC.")

    monkeypatch.setattr(timezone, "now", lambda: until + timedelta(minutes=1))
    assert banner(visitor.get(RESULTS)).endswith("The time for protests is over.")


def test_a_final_release_shows_the_note_and_why_it_came_early(visitor, published, publish):
    publish(published, final=True, note="No <i>changes</i>.", early_reason="The ceremony is today.")

    assert banner(visitor.get(RESULTS)).startswith("Final results. Release 2")
    assert banner(visitor.get(RESULTS)).endswith(
        "The judges' note: No <i>changes</i>. Why it did not wait for protests: The ceremony is today."
    )


def test_an_earlier_release_stays_as_it_was_and_is_marked_as_replaced(visitor, published, publish, chief):
    before = rows(parse(visitor.get(RESULTS, {"release": 1})))
    make_ruling(published, chief, "penalty", "RA1BB", value="10", reason="Splatter.")
    publish(published)
    earlier = visitor.get(RESULTS, {"release": 1})

    assert rows(parse(earlier)) == before != rows(parse(visitor.get(RESULTS)))
    assert "A later release has replaced it." in banner(earlier)
    assert parse(earlier).xpath("//a[@class='call']/@href")[0] == "/contests/cup/entries/RA1BB/?release=1"


@pytest.mark.parametrize("number", ["0", "2", "-1", "one", "²", "9" * 5000])
def test_a_release_that_does_not_exist_is_not_found(visitor, published, number):
    assert visitor.get(RESULTS, {"release": number}).status_code == 404


def test_the_releases_page_says_what_changed_and_why(visitor, published, publish, chief):
    make_ruling(published, chief, "penalty", "RA1AA", value="10", reason="Splatter.")
    publish(published)
    page = parse(visitor.get("/contests/cup/releases/"))

    assert texts(below(page, "changes"), "li") == ["RA1AA: place 5 → 6, score 28 → 18"]
    assert "Splatter. Decision 1. Главнов Г. Г." in words(page)


def test_the_json_has_the_shape_of_the_command_line_without_contacts(visitor, published):
    data = visitor.get("/contests/cup/results.json").json()

    expected = {
        "call": "RA1AA",
        "status": "scored",
        "category": "SO-MIX",
        "subject": "SP",
        "standing": "main",
    }
    expected |= {
        "place": 5,
        "claimed_qsos": 5,
        "confirmed_qsos": 4,
        "points": 28,
        "multiplier": 1,
        "score": 28,
    }
    assert {key: data["entries"][0][key] for key in expected} == expected
    assert [entry for entry in data["entries"] if "qsos" in entry] == []
    assert [(team["subject"], team["score"], team["place"]) for team in data["teams"]] == [("SP", 105, 1)]
    assert (data["rules"], data["rejected"], data["release"]["final"]) == ("fo-champ", [], False)


def test_a_demo_is_marked_as_invented(visitor, published):
    assert "are invented" not in visitor.get(RESULTS).text
    Contest.objects.update(is_demo=True)

    for path in ("results/", "releases/", "entries/RA1AA/", "entries/RA1AA/report.txt"):
        assert "are invented" in " ".join(visitor.get(f"/contests/cup/{path}").text.split())
