from dataclasses import replace
from datetime import date
from random import Random

import pytest

from contests.registry import BUILT_IN, by_name
from judging.core.exchange import SERIAL
from judging.core.log import Header, Person
from judging.core.problems import error
from judging.erasure.bare_logs import dump_bare, is_bare, load_bare
from judging.erasure.files import Headers, Sorter
from judging.erasure.mentions import Mentions
from judging.erasure.people import Forgotten, erased_header, home_call
from judging.findings import find
from judging.judge import judge
from judging.output.summary import summarise
from judging.readers import File
from judging.writers import invented_stations
from judging.writers.invented_logs import play, with_slips
from tests.judging.readers.samples import CABRILLO, EDI, LOCATORS, SQUARES, read_log, refusal
from tests.judging.readers.test_adif import contact

ANNA = Person("Белая", "Анна", "Петровна", 2012, date(2012, 8, 3))


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_contest_is_judged_alike_once_everyone_is_erased(name):
    rules, random = by_name(name)(), Random(name)
    stations = invented_stations.cast(rules, ["SP", *invented_stations.SQUARES], random)
    # Only a birth year and a patronymic then tell the category.
    stations[::2] = [replace(s, declared=replace(s.declared, yl=None, age_class=None)) for s in stations[::2]]
    logs = [with_slips(log, 0.1, random) for log in play(rules, stations, 500, random)]
    files = [
        dump_bare([(rules.layout, replace(log, header=erased_header(log.header, [rules])))]) for log in logs
    ]

    before, after = judge(rules, logs), judge(rules, [load_bare(data, rules.layout) for data in files])

    assert summarise(after, rules) == summarise(before, rules)
    assert {f.key for f in find(after, rules)} <= {f.key for f in find(before, rules)}
    person = stations[0].operators[0]
    assert [
        text for text in (person.surname, person.birth_date.isoformat()) if text in files[0].decode()
    ] == []


def test_a_bare_log_keeps_bad_lines_and_cannot_be_sent():
    log = read_log(CABRILLO.replace("1610", "2961").replace("101 MO13", "1?1"))
    data = dump_bare([(SQUARES, log)])
    assert load_bare(data, SQUARES).qsos == log.qsos
    assert refusal(read_log, data + CABRILLO.encode()) == error("erased_file")


def test_a_bare_log_follows_a_change_of_the_exchange():
    data = dump_bare([(SQUARES, read_log(CABRILLO))])
    assert load_bare(data, SQUARES._replace(exchange=(SERIAL,))).qsos[0].received == {"serial": 3}


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Белая Анна Петровна, спасибо", "[…], спасибо"),
        ("Анне Белой и БЕЛОЙ А. П.", "[…] и […]"),
        ("Уважаемая Анна Петровна!", "Уважаемая […]!"),
        ("Белая права: белая полоса, Белояров, Анна", "[…] права: белая полоса, Белояров, Анна"),
        ("03.08.2012, 3/8/12, 2012-08-03, 3 августа 2012, Aug 3, 2012", "[…], […], […], […], […]"),
        ("13.08.2012 и 03.08.2026", "13.08.2012 и 03.08.2026"),
        ("8-900-555-01-23, 5550123, Anna@Example.org", "[…], […], […]"),
        ("живёт на ул. Тайная", "живёт на […]"),
    ],
)
def test_mentions_are_found_as_people_write_them(text, left):
    mentions = Mentions()
    address = "ул. Тайная, 7, +7 (900) 555-01-23"
    mentions.add_header(Header("RA1AA", operators=(ANNA,), address=address, email="anna@example.org"))
    assert mentions.removed_from(text) == left


def test_a_namesake_keeps_the_surname():
    mentions = Mentions()
    mentions.add_people([ANNA])
    mentions.namesakes.add("Белая")
    assert mentions.removed_from("Белая Ольга, Белая Анна") == "Белая Ольга, […]"


def without(call, text, layout=SQUARES, holders=()):
    sorter = Sorter(Headers(layout), Forgotten(frozenset([call]), holders), Mentions())
    [kept] = sorter.sort([File("a.log", text.encode())]).kept
    return kept.data


OTHER = CABRILLO.replace("RA1QZZ", "RA1QZY").replace("Иванов", "Сидоров").replace("ra1qzz", "ra1qzy")
WITH_REMARK = CABRILLO.replace("CALLSIGN", "SOAPBOX: a secret\nCALLSIGN").replace(
    "END-OF", "SOAPBOX: a secret\nEND-OF"
)


@pytest.mark.parametrize(
    "text",
    [
        WITH_REMARK + OTHER,
        OTHER + WITH_REMARK,
        OTHER.replace("END-OF-LOG:\n", "") + WITH_REMARK[WITH_REMARK.index("CALLSIGN") :],
        contact(STATION_CALLSIGN="RA1QZY") + contact(NOTES="a secret"),
        contact(separator="\n", STATION_CALLSIGN="RA1QZY") + contact(separator="\n", NOTES="a secret"),
    ],
    ids=range(5),
)
def test_a_shared_file_keeps_the_other_s_log_line_for_line(text):
    [before] = [log for log in Headers(SQUARES).logs(File("a.log", text.encode())) if log.call == "RA1QZY"]
    data = without("RA1QZZ", text)
    after = load_bare(data, SQUARES) if is_bare(data) else read_log(data)
    assert (after.header, after.qsos) == (before.header, before.qsos)
    assert [word for word in ("secret", "Иванов", "ra1qzz") if word in data.decode()] == []


def test_an_edi_team_loses_only_the_forgotten_operator():
    second = "nalOpName2=Белая;Анна;Петровна\nnalOpYear2=03.08.2012\nnalOpAdr21=ул. Тайная\n[QSORec"
    left = without("RA1AA", EDI.replace("[QSORec", second), LOCATORS, (ANNA,)).decode()
    assert left == EDI.replace("[QSORec", "\n\n\n[QSORec")


def test_a_prefix_or_suffix_as_long_as_the_call_is_not_taken_for_it():
    assert {home_call(call) for call in ("UA9/R1A", "R1A/QRPP", "R1A/P", "R1A")} == {"R1A"}
