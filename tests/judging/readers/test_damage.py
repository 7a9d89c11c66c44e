"""Files that were cut, re-encoded or saved by another program."""

import pytest

from judging.core.bands import Emission
from judging.readers import decode, read_birth, read_people
from tests.judging.readers.samples import CABRILLO, EDI, LOCATORS, codes, read_log, with_header

QSO = "QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 UA1AZX 003 KO59"


def shown(data, page):
    return "".join(bytes([byte]).decode(page, errors="ignore") or chr(byte) for byte in data)


@pytest.mark.parametrize(
    ("true_page", "opened_as"),
    [
        ("cp1251", "cp1252"),
        ("cp1251", "latin-1"),
        ("cp1251", "cp866"),
        ("cp1251", "koi8_r"),
        ("koi8_r", "cp1251"),
        ("koi8_r", "cp1252"),
        ("cp866", "cp1251"),
        ("utf-8", "cp1251"),
        ("utf-8", "cp1252"),
        ("utf-8", "cp866"),
    ],
)
def test_a_name_opened_in_the_wrong_code_page_and_saved_is_restored(true_page, opened_as):
    log = read_log(shown(CABRILLO.encode(true_page), opened_as))
    assert (log.header.operators[0].full_name, log.problems) == ("Иванов Пётр Ильич", ())


@pytest.mark.parametrize(
    "text",
    [
        "Jääskeläinen Väinö",
        "Ångström, Åke",
        "Töööö",
        "РСФСР, СССР, ПЕРСОНА",
        "«Радио» г.СПБ ©",
        "мРСК и кМСК",
    ],
)
def test_sound_text_is_left_as_it_is(text):
    assert (
        decode(f"NAME: {text}\nOPERATORS: Иванов Иван\n".encode())
        == f"NAME: {text}\nOPERATORS: Иванов Иван\n"
    )


@pytest.mark.parametrize(
    ("line", "is_damaged"),
    [
        ("OPERATORS: ??????, ????, ?????, 1975, 1, RA1QZZ", True),
        ("NAME: ?????? ????", True),
        ("OPERATORS: Иванов, П?тр, Ильич, 1975", True),
        ("OPERATORS: Ив\ufffdнов Пётр", True),
        ("OPERATORS: #ИМЯ?, Пётр, Ильич", True),
        ("OPERATORS: Иванов, Пётр, Ильич, ????, ???, RA1QZZ", False),
        ("OPERATORS: RA1QZZ, ?", False),
    ],
)
def test_a_name_that_lost_its_letters_is_reported(line, is_damaged):
    assert codes(read_log(with_header(line, QSO))) == [("name_damaged", 3)] * is_damaged


def test_a_damaged_name_in_edi_is_reported():
    text = EDI.replace("Петров;Олег;Юрьевич", "??????;????;???????")
    assert codes(read_log(text, LOCATORS)) == [("name_damaged", 13)]


@pytest.mark.parametrize(
    ("line", "year"),
    [
        ("Иванов, Пётр, Ильич, 96, 1, RA1QZZ, 2", 1996),
        ("Иванов Пётр Ильич 09 КМС", 2009),
        ("Иванов, Пётр, 09, RA1QZZ", 2009),
        ("Иванов Пётр Ильич '58", 1958),
        ("Иванов Пётр 75 г.р.", 1975),
        ("Иванов Пётр Ильич, 75 г., 1", 1975),
        ("Иванов;Пётр;Ильич;27470;КМС;RA1QZZ", 1975),
        ("Иванов Пётр Ильич, 15 лет", None),
        ("Иванов Пётр Ильич, 25, 1", None),
        ("Иванов Пётр Ильич, ул. Карла Маркса 15", None),
        ("Иванов Пётр Ильич, 1975, Карла Маркса 15, 1", 1975),
    ],
)
def test_a_year_of_two_digits_is_known_by_its_place(line, year):
    [person], _ = read_people(line, 2026)
    assert (person.surname, person.name, person.birth_year) == ("Иванов", "Пётр", year)


def test_a_birth_year_alone_may_have_two_digits():
    assert [read_birth(text, 2015).year for text in ("96", "03")] == [1996, 2003]


@pytest.mark.parametrize(
    ("words", "emission"),
    [
        ("CW-U CW-L CWR CW-R cwu CW_N CW-USB", Emission.CW),
        ("SSB-U SSB-LSB USB-W", Emission.SSB),
        ("FM-N FMN WFM", Emission.FM),
        ("RTTY-R RTTYR RTTY-LSB FSK", Emission.RTTY),
        ("USB-D USB-D1 DATA-U PKTUSB DIGU", Emission.DIGITAL),
    ],
)
def test_rigs_have_their_own_names_for_modes(words, emission):
    log = read_log(with_header(*(QSO.replace("CW", word) for word in words.split())))
    assert ({qso.emission for qso in log.qsos}, log.problems) == ({emission}, ())


def test_a_file_without_its_end_may_be_cut_short():
    assert codes(read_log(CABRILLO.removesuffix("END-OF-LOG:\n"))) == [("end_missing", 12)]


@pytest.mark.parametrize(
    "faulty",
    [
        " 1920 PH 2026-04-25 1678 RA1QZZ 001 KO99 RA3AZY 003 KO85",
        "QS: 1920 PH 2026-44-25 1618 RA1QZZ 001 KO99 RA3AZY 003 KO85",
        "PH 2026-04-25 1618 RA1QZZ 001 KO99 RA3AZY 003 KO85",
        f"SOAPBOX: thanks{QSO}",
    ],
)
def test_a_faulty_first_or_last_contact_is_reported(faulty):
    assert codes(read_log(with_header(faulty, QSO))) == [("line_ignored", 3)]
    assert codes(read_log(with_header("OPERATORS: Иванов Пётр", faulty, QSO))) == [("line_ignored", 4)]
    assert codes(read_log(f"{with_header(QSO)}\n{faulty}")) == [("line_ignored", 5)]


def test_a_signature_is_no_lost_contact():
    assert codes(read_log(f"{with_header(QSO)}\n73! RA1QZZ, тел. 8 900 555 01 23, 26.04.2026")) == []


def test_a_faulty_first_record_in_edi_is_reported():
    text = EDI.replace("[QSORecords;2]", "[QSORecords;2]\n;1601;RZ9CZX")
    assert codes(read_log(text, LOCATORS)) == [("line_ignored", 17)]


@pytest.mark.parametrize(
    ("keys", "team"),
    [
        (
            "PSect=MO|RName=Петров Олег|RCall=RA9CAA|MOpe1=RA9CBB;RA9CCC",
            ["Петров Олег RA9CAA", " RA9CBB", " RA9CCC"],
        ),
        ("PSect=MO|RName=Петров Олег|RCall=RA9CAA|MOpe1=RA9CAA;RA9CBB", ["Петров Олег RA9CAA", " RA9CBB"]),
        ("PSect=MO|RName=Петров Олег|RCall=RA9CZZ|MOpe1=RA9CBB", ["Петров Олег ", " RA9CBB"]),
        ("PSect=MO|RName=Петров Олег|MOpe1=RA9CAA;RA9CBB;RA9CCC", [" RA9CAA", " RA9CBB", " RA9CCC"]),
        ("PSect=MO|RName=Петров Олег|MOpe1=RA9CBB|nalOpTrnr1=Петров Олег", [" RA9CBB"]),
        ("PSect=MO|RName=Петров Олег|RCall=RA9CAA|nalOpName1=Сидоров;Иван;Ильич", ["Сидоров Иван Ильич "]),
    ],
)
def test_the_responsible_operator_belongs_to_the_team(keys, team):
    log = read_log("\n".join(["[REG1TEST;1]", "PCall=RA9CZZ", *keys.split("|")]), LOCATORS)
    assert [f"{person.full_name} {person.call}" for person in log.header.operators] == team


@pytest.mark.parametrize("cells", ["001;599", "599001;", "599 001;"])
def test_edi_cells_for_report_and_serial_may_be_swapped_or_joined(cells):
    assert read_log(EDI.replace("599;001", cells), LOCATORS).qsos == read_log(EDI, LOCATORS).qsos
