import subprocess
from io import BytesIO

import pytest
import segno
from pypdf import PdfReader

from portal.documents.diplomas import entry_diploma
from portal.documents.morse import morse
from portal.models import Contest
from portal.queries.results import Results
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import publish
from tests.portal.documents.papers import HOSTILE, fetch, pdf_pages, played, rename, squeezed

HEADINGS = ("ДИПЛОМ", "ГРАМОТА", "СЕРТИФИКАТ")


def pages(client, call, **options):
    return pdf_pages(fetch(client, f"entries/{call}/diploma.pdf", **options))


def held(page, *phrases):
    """Those of the phrases that are on the page."""
    return [phrase for phrase in phrases if squeezed(phrase) in squeezed(page)]


def lacking(page, *phrases):
    return [phrase for phrase in phrases if not held(page, phrase)]


def test_the_title_and_the_medal_go_on_the_winners_diploma(client, final):
    (page,) = pages(client, "RA1AAA")
    assert (
        lacking(
            page,
            *("ДИПЛОМ I степени", "Первов Иван Петрович", "RA1AAA · Санкт-Петербург", "за первое место"),
            *("SO-MIX", "Звание «Чемпион СЗФО» · золотая медаль", "20 очков · 5 подтверждённых связей"),
            *("Чемпионат Северо-Западного", "25 апреля 2026 · Вологда", "Главнов Г. Г.", "Писарева П. П."),
        )
        == []
    )


def test_the_third_has_bronze_and_no_title(client, final):
    (page,) = pages(client, "RA1CCC")
    assert held(page, "III степени", "Бронзовая медаль", "Звание") == ["III степени", "Бронзовая медаль"]


def test_the_fourth_has_a_certificate(client, final):
    (page,) = pages(client, "ra1ddd_p")
    assert held(page, *HEADINGS, "за участие", "4-е место") == ["СЕРТИФИКАТ", "за участие", "4-е место"]


def test_each_operator_has_a_page_and_a_small_field_gives_its_winner_no_diploma(client, final):
    phrases = (*HEADINGS, "Юнова", "Малов", "Наставников", "за первое место")
    assert [held(page, *phrases) for page in pages(client, "RK1MMM")] == [
        ["СЕРТИФИКАТ", "Юнова"],
        ["СЕРТИФИКАТ", "Малов"],
    ]


@pytest.mark.parametrize(
    "path", ["entries/RA3HUB", "entries/RA1CHK", "entries/RA1OUT", "entries/RA0NO", "teams/MU", "teams/XX"]
)
def test_whom_the_regulation_does_not_name_has_none(client, final, path):
    assert client.get(f"/contests/cup/{path}/diploma.pdf").status_code == 404


@pytest.mark.parametrize("path", ["entries/RA1AAA", "teams/SP"])
def test_preliminary_results_give_none(client, cup, path):
    publish(cup)
    assert client.get(f"/contests/cup/{path}/diploma.pdf").status_code == 404
    publish(cup, final=True)
    assert [client.get(f"/contests/cup/{path}/diploma.pdf?release={n}").status_code for n in (1, 2)] == [
        404,
        200,
    ]


def test_a_diploma_of_a_corrected_release_says_that_it_was_replaced(client, cup, final, chief):
    make_ruling(cup, chief, "disqualify", "RA1AAA", reason="Чужой позывной.")
    publish(cup, final=True, note="Снят RA1AAA.")
    assert client.get("/contests/cup/entries/RA1AAA/diploma.pdf").status_code == 404
    (page,) = pages(client, "RA1AAA", query_params={"release": 1})
    assert lacking(page, "заменены публикацией № 2") == []


def test_a_team_has_a_diploma_with_its_members(client, final):
    (page,) = pdf_pages(fetch(client, "teams/SP/diploma.pdf"))
    assert (
        lacking(
            page,
            "ДИПЛОМ",
            "команда Санкт-Петербург",
            "RA1AAA · RK1MMM",
            "за первое место в командном",
            "24 очка",
        )
        == []
    )


@pytest.mark.parametrize("path", ["entries/RA1DDD_P", "teams/VO"])
def test_the_link_leads_to_the_result(client, final, settings, path):
    settings.SITE_URL = "https://contest.example.org"
    (page,) = PdfReader(BytesIO(fetch(client, f"{path}/diploma.pdf"))).pages
    (link,) = {note.get_object()["/A"]["/URI"] for note in page["/Annots"]}
    assert link.startswith("https://contest.example.org/contests/cup/")
    address, _, anchor = link.removeprefix(settings.SITE_URL).partition("#")
    assert (f'id="{anchor}"' if anchor else "Четвергов") in client.get(address).text


def test_the_printed_qr_code_is_that_of_the_link(client, final, settings, require_program):
    matrix = list(
        segno.make_qr(f"{settings.SITE_URL}/contests/cup/entries/RA1AAA/", error="m").matrix_iter(border=2)
    )
    # At 254 dpi a millimetre is ten pixels; the code is 22 mm wide, centred, 245 mm from the top.
    command = [
        require_program("pdftoppm"),
        "-gray",
        "-r",
        "254",
        "-x",
        "940",
        "-y",
        "2450",
        "-W",
        "220",
        "-H",
        "220",
    ]
    picture = subprocess.run(command, input=fetch(client, "entries/RA1AAA/diploma.pdf"), capture_output=True)
    pixels = picture.stdout[-220 * 220 :]
    centres = [int((n + 0.5) * 220 / len(matrix)) for n in range(len(matrix))]
    assert [tuple(int(pixels[220 * y + x] < 128) for x in centres) for y in centres] == matrix


def test_an_english_visitor_gets_it_in_english(client, final):
    (page,) = pages(client, "RA1AAA", headers={"Accept-Language": "en"})
    assert lacking(page, "DIPLOMA", "for first place", "gold medal", "Chief judge") == []


def test_a_demo_is_marked_as_invented(client, final):
    assert held(pages(client, "RA1AAA")[0], "вымышлены") == []
    Contest.objects.update(is_demo=True)
    assert held(pages(client, "RA1AAA")[0], "вымышлены") == ["вымышлены"]


def test_any_name_stays_whole_on_its_own_page(client, final):
    names = [
        *HOSTILE,
        "Ш" * 200,
        "Длиннофамильная " * 12,
        "Łukasz Nguyễn",
        "Әлия Ғұмарқызы",
        "Γιώργος",
        "Արամ",
        "გიორგი",
    ]
    rename(final, "RA1AAA", *names)
    assert [held(page, name) for page, name in zip(pages(client, "RA1AAA"), names, strict=True)] == [
        [name] for name in names
    ]


def test_a_name_that_the_fonts_lack_is_left_to_be_written_in(client, final):
    rename(final, "RA1AAA", "Taro 山田")
    assert held(pages(client, "RA1AAA")[0], "Taro", "награждается RA1AAA") == ["награждается RA1AAA"]


@pytest.mark.parametrize("names", [[], [""], ["", ""]])
def test_without_a_name_it_goes_to_the_station(client, final, names):
    rename(final, "RA1AAA", *names)
    assert [lacking(page, "награждается радиостанция RA1AAA") for page in pages(client, "RA1AAA")] == [[]]


@pytest.mark.parametrize(
    ("name", "winner", "others"),
    [
        ("fo-champ", ["ДИПЛОМ", "медаль", "Звание"], ["СЕРТИФИКАТ"]),
        ("samara", ["ДИПЛОМ", "медаль", "Звание"], ["СЕРТИФИКАТ"]),
        ("st-petersburg", ["ДИПЛОМ"], None),
        ("ural-time", ["ГРАМОТА", "медаль"], None),
        ("youth-zonal", ["ДИПЛОМ"], ["ДИПЛОМ"]),
    ],
)
def test_each_regulation_gives_its_own_papers(client, db, name, winner, others):
    first, *_, last = publish(played(name), final=True).run.summary["groups"][0]["calls"]
    assert held(pages(client, first)[0], *HEADINGS, "медаль", "Звание") == winner
    response = client.get(f"/contests/cup/entries/{last}/diploma.pdf")
    assert (
        held(pdf_pages(response.content)[0], *HEADINGS, "медаль") if response.status_code == 200 else None
    ) == others


def test_a_place_among_others_has_a_page_of_its_own(client, db):
    first = publish(played("youth-zonal"), final=True).run.summary["groups"][0]["calls"][0]
    assert [held(page, "за первое место", "третью категорию") for page in pages(client, first)] == [
        ["за первое место"],
        ["за первое место", "третью категорию"],
    ]


def test_a_diploma_without_a_place_is_for_taking_part(client, db):
    publish(played("youth-zonal"), final=True)
    assert held(pages(client, "RA9AA")[0], "ДИПЛОМ", "за участие", "место", "степени") == [
        "ДИПЛОМ",
        "за участие",
    ]


def test_a_medal_that_comes_with_no_paper_gets_a_diploma(final):
    results = Results(final)
    entry = results.entries["RA1BBB"]
    entry = entry._replace(
        summary=entry.summary | {"awards": [{"prize": "medal", "place": 2, "among": None}]}
    )
    (page,) = pdf_pages(entry_diploma(results, entry))
    assert lacking(page, "ДИПЛОМ", "Серебряная медаль") == []


def test_a_listener_has_heard_contacts_not_made_them(db):
    results = Results(publish(played("youth-zonal"), final=True))
    entry = results.entries["RA9AA"]
    entry = entry._replace(summary=entry.summary | {"category": "SWL", "confirmed_qsos": 21})
    assert lacking(pdf_pages(entry_diploma(results, entry))[0], "21 подтверждённое наблюдение") == []


def test_the_ornament_spells_the_call():
    assert morse("RA1Z/P") == ".-. .- .---- --.. -..-. .--."
