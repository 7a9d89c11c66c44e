import pytest

from judging.readers import decode, split_lines
from tests.judging.readers.samples import CABRILLO

CYRILLIC_PAGES = ["cp1251", "koi8_r", "cp866", "mac_cyrillic"]
NAMES = [
    "Щукин, Эдуард, Яковлевич", "Белых Вера Ильинична", "Пётр Юрьев", "Цой Ия Львовна", "Хабибуллин Рафаэль",
    "Яшина Яна", "Шмидт Фёдор", "Чуб Жанна", "Уральское время", "Ким Олег", "Эрдниев Бадма",
]  # fmt: skip


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "iso8859_5", *CYRILLIC_PAGES],
)
def test_a_log_is_decoded_from_any_encoding(encoding):
    assert decode(CABRILLO.encode(encoding)) == CABRILLO


@pytest.mark.parametrize("encoding", CYRILLIC_PAGES)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
@pytest.mark.parametrize("name", NAMES)
def test_one_name_is_enough_to_tell_the_code_page(name, case, encoding):
    assert decode(f"NAME: {case(name)}".encode(encoding)).lower() == f"name: {name.lower()}"


@pytest.mark.parametrize("encoding", CYRILLIC_PAGES)
@pytest.mark.parametrize(
    "text", ["UА1АVХ 001 КО59", "uа1аvх 001 ко59", "QSO:\xa07012\xa0CW\xa0UA1AZX", "САТЕGОRY: SО-СW"]
)
def test_look_alikes_alone_tell_the_code_page(text, encoding):
    assert decode(text.encode(encoding)).upper() == text.upper()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Håkan Sjöström", "cp1252"),
        ("Jürgen Weiß", "cp1252"),
        ("RAØAZZ ØØ1", "cp1252"),
        ("Søren Ærø", "cp1252"),
        ("Paweł Wałęsa", "cp1250"),
        ("Jānis Bērziņš", "cp1257"),
    ],
)
def test_a_foreigners_latin_code_page_is_recognised(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_lines_in_two_encodings_are_both_read():
    assert decode("Иванов Иван\n".encode() + "Петров Пётр".encode("cp1251")) == "Иванов Иван\nПетров Пётр"


def test_control_and_invisible_characters_are_dropped():
    assert decode("RA1\0QZZ\u200b \u202eИван\x1b\x1a".encode()) == "RA1QZZ Иван"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n", "\x85", "\u2028"])
def test_any_line_end_counts_once(end):
    assert split_lines(f"a{end}{end}b{end}") == ["a", "", "b"]
