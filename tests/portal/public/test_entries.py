import pytest

from portal.models import Contest
from portal.public import entries
from portal.public.check_report import CheckReport
from portal.public.pictures.contact_map import places_of
from portal.public.report_rows import contact_rows, lost_contacts, place_rows
from portal.queries.results import Results
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.builders import cabrillo, qso
from tests.pages import below, parse, rows, texts, words
from tests.round_robin import FIRST


def report(visitor, call="RA1AA", **query):
    return parse(visitor.get(f"/contests/cup/entries/{call}/", query))


def private(contest, call="RA1AA"):
    return f"/my/{contest.submissions.get(call=call).token}/"


def headings(page):
    return [anchor for anchor in ("mine", "partner", "neither") if page.xpath(f"//h2[@id='{anchor}']")]


@pytest.fixture
def spoil(make_contest, publish):
    """Publishes the round robin with RA1AA's first line, the one with RA1BB, changed."""

    def spoiled(settings=None, **changes):
        logs = round_robin.contacts()
        logs["RA1AA"][0] |= changes
        publish(make_contest(slug="cup", logs=round_robin.files(logs), **(settings or {})))

    return spoiled


def test_the_score_is_a_sum(visitor, published):
    assert rows(report(visitor).find_class("sum")[0]) == [
        ["Points for 4 contacts", "16"],
        ["Distance", "+ 4"],
        ["Squares, 4 × 2", "+ 8"],
        ["Score", "= 28"],
    ]


def test_a_miscopy_is_my_error_and_stands_beside_the_partners_line(visitor, published):
    page = report(visitor)
    mine = below(page, "mine")

    assert headings(page) == ["mine"]
    assert texts(mine, ".//p") == [
        "RA1CC line 11 · 16:15 · 3620 kHz SSB −5 points",
        "The exchange was logged as 007 KO58, but RA1CC sent 001 KO58 (clause 13.10).",
    ]
    assert rows(mine) == [
        ["RA1AA line 11", "16:15", "80 m SSB", "RA1CC", "002 KO59", "00 7 KO58"],
        ["RA1CC line 10", "16:15", "80 m SSB", "RA1AA", "002 KO59", "00 1 KO58"],
    ]


@pytest.mark.parametrize(
    ("changes", "own", "partners", "marks"),
    [
        ({"received": "001 KO48"}, "mine", "partner", ["8", "9"]),
        ({"call": "RA1BX"}, "mine", "partner", ["X", "B"]),
        ({"call": "RA1B"}, "mine", "partner", ["B"]),
        ({"time": "1608"}, "neither", "neither", ["8", "5"]),
        ({"khz": 7100}, "neither", "neither", ["40", "m", "80", "m"]),
        ({"mode": "CW"}, "neither", "neither", ["CW", "SSB"]),
        ({"time": "1606", "received": "002 KO49"}, "mine", "partner", ["2", "1"]),
    ],
)
def test_only_what_cost_the_contact_is_marked(visitor, spoil, changes, own, partners, marks):
    spoil(**changes)

    assert (headings(report(visitor)), headings(report(visitor, "RA1BB"))) == ([own], [partners])
    assert " ".join(texts(report(visitor), "//mark")).split() == marks


def test_a_partners_miscopy_is_shown_even_where_it_costs_nothing(visitor, spoil):
    spoil({"miscopy": "receiver"}, received="009 KO49")
    page = report(visitor, "RA1BB")

    assert (texts(below(page, "partner"), ".//mark"), page.find_class("cost")) == (["1", "9"], [])


def test_a_contact_that_only_the_partner_logged_is_listed(visitor, make_contest, publish):
    logs = round_robin.contacts()
    del logs["RA1AA"][0]
    publish(make_contest(slug="cup", logs=round_robin.files(logs)))

    [table] = report(visitor).xpath("//*[@aria-label='In other logs, but not in this one']")
    assert rows(table) == [["RA1BB", "16:05", "3620 kHz", "SSB", "001 KO49", "001 KO59"]]


def test_squares_gained_and_lost_are_listed_by_band(visitor, published):
    assert texts(below(report(visitor), "bonuses"), ".//h3 | .//li") == [
        "80 m 4",
        *("KO48", "KO49", "KO69", "KP50"),
        "KO58: lost in line 11",
    ]


def test_multipliers_gained_and_lost_are_listed(visitor, make_contest, publish):
    def line(own, call, sent, received):
        return qso(own, call, "1305", sent, received, day="2023-04-23")

    logs = [
        cabrillo(
            "RA1AA",
            line("RA1AA", "UA3AA", "59 SP20", "59 KO85"),
            line("RA1AA", "EW1AA", "59 SP20", "59 KO33"),
        ),
        cabrillo("UA3AA", line("UA3AA", "RA1AA", "59 KO85", "59 SP20"), LOCATION="MA"),
    ]
    publish(make_contest("st-petersburg", "cup", logs))

    assert texts(below(report(visitor), "multipliers"), ".//li") == [
        "European Russia",
        "Moscow (MA)",
        "Belarus: lost in line 11",
    ]


def test_an_unreadable_line_is_named_but_never_quoted(visitor, make_contest, publish):
    publish(make_contest(slug="cup", logs=[cabrillo("RA1AA", qso("RA1AA", "RA1BB"), "QSO: привет всем")]))
    page = report(visitor)

    assert texts(below(page, "mine"), ".//p") == [
        "line 11",
        "The line has no usable time, frequency or callsign.",
    ]
    assert "привет" not in words(page).lower()


def test_rulings_and_answers_to_protests_come_with_reasons(visitor, published, publish, chief):
    keys = round_robin.keys_of(published, "RA1AA", FIRST + 1)
    make_ruling(published, chief, "credit", "RA1AA", lines=keys, reason="Heard on the recording.")
    dismiss_protest(file_protest(published, "RA1AA", "My own words."), chief, answer="The rest stands.")
    assert report(visitor).xpath("//*[@id='decisions']") == []
    publish(published)
    page = report(visitor)

    assert texts(below(page, "decisions"), "li/p[2]") == ["Heard on the recording.", "The rest stands."]
    assert page.xpath("//tr[@id='line-11']//@href") == ["#decisions"]
    assert "My own words" not in words(page)
    assert report(visitor, "RA1BB").xpath("//*[@id='decisions']") == []


def test_a_long_log_goes_on_over_pages(visitor, published, monkeypatch):
    monkeypatch.setattr(entries, "LINES_ON_A_PAGE", 1)
    pages = [report(visitor, page=number) for number in (1, 2)]

    assert [page.xpath("//tr/@id | //li/@id") for page in pages] == [["line-10"], ["why-11", "line-11"]]


def test_a_portable_call_is_written_with_an_underscore_in_either_case(visitor, make_contest, publish):
    publish(make_contest(slug="cup", logs=round_robin.files(round_robin.portable())))

    assert texts(report(visitor, "ra1aa_3"), "//h1") == ["RA1AA/3"]
    assert visitor.get("/contests/cup/entries/RA1AA/").status_code == 404


def test_a_diploma_is_offered_only_from_the_final_release(visitor, published, publish):
    link = "//a[contains(@href, 'diploma.pdf')]"
    assert texts(report(visitor, "RA1BB"), link) == []
    publish(published, final=True)

    assert [texts(report(visitor, call), link) for call in ("RA1BB", "RA1AA")] == [
        ["Diploma, PDF"],
        ["Certificate, PDF"],
    ]


def test_the_report_downloads_as_text(visitor, published):
    response = visitor.get("/contests/cup/entries/RA1AA/report.txt")

    assert response["Content-Disposition"] == 'attachment; filename="RA1AA-cup.txt"'
    text = " ".join(response.content.decode("utf-8-sig").split())
    assert "Preliminary results. Release 1" in text
    assert "Line 11: The exchange was logged as 007 KO58, but RA1CC sent 001 KO58" in text


def test_with_private_reports_the_public_sees_only_the_result(visitor, published):
    assert "007 KO58" in words(report(visitor))
    Contest.objects.update(reports_public=False)
    page = report(visitor)

    assert texts(page, "//dd") == ["5 of 6", "28", "35", "4 of 5"]
    assert (page.xpath("//table | //svg"), "KO5" in words(page)) == ([], False)
    assert visitor.get("/contests/cup/entries/RA1AA/report.txt").status_code == 404
    assert visitor.get("/contests/cup/entries/RA1AA/map.svg").status_code == 404


def test_the_map_is_drawn_apart_and_is_as_private_as_its_report(visitor, published):
    for page in ("/contests/cup/entries/RA1AA/", private(published) + "report/"):
        assert parse(visitor.get(page)).xpath("//figure//img/@src") == [f"{page}map.svg"]
        picture = visitor.get(f"{page}map.svg")
        assert (picture["Content-Type"], ">KO59<" in picture.text) == ("image/svg+xml", True)
    assert "no-store" in picture["Cache-Control"]


def test_whatever_a_log_holds_stays_text_in_the_report_s_tables(published):
    report, markup = published.current_release().run.entries.get(call="RA1AA").report, "<i>&"
    texts = dict.fromkeys(("emission", "own_call", "sent", "call", "received"), markup)
    lines = [
        line._replace(
            contact=line.contact._replace(**texts),
            partner=line.contact._replace(**texts),
            partner_call=markup,
            workings=markup,
            heard=[markup],
        )
        for line in report.lines
    ]
    for is_listener in (False, True):
        check = CheckReport(markup, report._replace(lines=lines, is_listener=is_listener), lines, ["80m"])
        for cells in (
            contact_rows(check),
            lost_contacts(
                [line for each in check.losses for line in each.lines], Results(published.current_release())
            ),
            place_rows(places_of(check.report)),
        ):
            assert ("<i>" in cells, "&lt;i&gt;&amp;" in cells) == (False, True)


def test_the_private_link_shows_the_report_and_is_never_cached_or_indexed(visitor, published):
    Contest.objects.update(reports_public=False)
    page, text = (visitor.get(private(published) + path) for path in ("report/", "report.txt"))

    assert (headings(parse(page)), len(parse(page).xpath("//figure"))) == (["mine"], 2)
    assert private(published) + "protest/" in parse(page).xpath("//@href")
    assert "007 KO58" in text.text
    for response in (page, text):
        assert "no-store" in response["Cache-Control"]
        assert (response["X-Robots-Tag"], response.get("ETag")) == ("noindex, nofollow", None)


def test_a_private_report_holds_no_line_of_a_partners_log_but_the_one_in_dispute(visitor, published):
    page = parse(visitor.get(private(published, "RA1CC") + "report/"))

    assert {row[0] for row in rows(page) if row[0].startswith("RA1AA")} == {"RA1AA line 11"}
    # What RA1AA sent to the others.
    assert [serial for serial in ("001", "003", "004", "005") if f"{serial} KO59" in words(page)] == []


def test_the_private_link_finds_an_entry_whose_call_was_corrected(
    visitor, make_contest, publish, appoint, chief
):
    contest = appoint(make_contest(slug="cup", logs=round_robin.files(round_robin.portable("RA1AA"))))
    make_ruling(contest, chief, "call", "RA1AA", value="RA1AA/3", reason="So on the air.")
    publish(contest)

    assert texts(parse(visitor.get(private(contest) + "report/")), "//h1") == ["RA1AA/3"]


def test_the_private_link_explains_why_there_is_no_report(visitor, make_contest, publish):
    contest = make_contest(slug="cup", logs=round_robin.files())
    assert "once the judges publish" in visitor.get(private(contest) + "report/").text
    assert visitor.get(private(contest) + "report.txt").status_code == 404

    publish(contest)
    round_robin.resubmit(contest, "RA1AA/3", round_robin.contacts()["RA1AA"])
    assert "not in the published results" in visitor.get(private(contest, "RA1AA/3") + "report/").text
    assert visitor.get(private(contest, "RA1AA/3") + "report.txt").status_code == 404


@pytest.mark.parametrize("path", ["report/", "report.txt"])
def test_a_wrong_link_is_not_found(visitor, published, path):
    assert visitor.get(f"/my/{'0' * 32}/{path}").status_code == 404
