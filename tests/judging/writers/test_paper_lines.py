import pytest

from contests.registry import by_name
from judging.core.log import Declared, Header
from judging.readers import Reader, split_lines
from judging.writers.paper import rows_of, write_paper_log

RULES = by_name("fo-champ")()
HEADER = Header("RA1AAA", locator="KO59DW")


def records(typed, header=HEADER, rules=RULES):
    lines = split_lines(write_paper_log(header, typed, rules).file.data.decode())
    return [
        line.removeprefix("QSO: ").replace(f" {rules.start:%Y-%m-%d}", "") for line in lines if "QSO:" in line
    ]


@pytest.mark.parametrize(
    ("start", "written"),
    [
        ("1605 1,8 CW", "1800 CW 1605"),
        ("1605 3,5 CW", "3500 CW 1605"),
        ("3,5 CW\n1605", "3500 CW 1605"),
        ("7,05 1605 ssb", "7050 PH 1605"),
        ("16,05 3,62 ssb", "3620 PH 1605"),
        ("1605,80,CW,", "3500 CW 1605"),
        ("1605; 3,5; CW;", "3500 CW 1605"),
        ("25.04.26 16:05 40m ТЛГ", "7000 CW 1605"),
    ],
)
def test_time_band_and_mode_as_people_write_them(start, written):
    assert records(f"{start} RA1BBB 001 002 KO49") == [f"{written} RA1AAA 001 KO59 RA1BBB 002 KO49"]


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("001 KO58 002 KO49", "001 KO58 RA1BBB 002 KO49"),
        ("59 001 59 002 KO49", "59 001 KO59 RA1BBB 59 002 KO49"),
        ("001 002KO49", "001 KO59 RA1BBB 002KO49"),
        ("001 002 KO4", "001 KO59 RA1BBB 002 KO4"),
    ],
)
def test_the_two_exchanges_are_parted_by_the_regulations_fields(typed, written):
    assert records(f"1605 80 CW RA1BBB {typed}") == [f"3500 CW 1605 RA1AAA {written}"]


def test_an_empty_cell_of_a_row_is_not_filled_by_its_neighbour():
    assert records("2026-04-25||1800|CW||001 KO59|RA1BBB|- KO49") == ["1800 CW ? RA1AAA 001 KO59 RA1BBB KO49"]


def test_a_listeners_row_has_two_calls():
    header, rules = Header("R1A-100", declared=Declared(listener=True)), by_name("youth-zonal")()
    assert records("|1310|3500||RA1BBB|15 001|RA1CCC|- -", header, rules) == [
        "3500 PH 1310 RA1BBB 15 001 RA1CCC"
    ]


def test_faulty_rows_come_back_as_they_were_typed():
    typed = "2026-04-25|16X5|3620|SSB||001 KO59|RA1BBB|002 KO4\n2026-04-25||7000|CW||002 KO59|RA1CCC|- KO49"
    file = write_paper_log(HEADER, typed, RULES).file
    assert rows_of(Reader(RULES.layout).read(*file)[0], split_lines(file.data.decode()), RULES) == typed
