import pytest

from judging.reference import versions
from judging.reference.countries import Countries, country_name_ru
from judging.reference.tables import built_in, rows

OWN_FILE = """\
Northland:  14:  27:  EU:  60.0:  -10.0:  -1.0:  LA:
    LA,LB(15)[19],
    =SM1ZZ<1.0/2.0>,=VER20300101;
Southland:  14:  27:  EU:  50.0:  -10.0:  -1.0:  SM:
    SM,LA9;
"""


@pytest.mark.parametrize(
    ("call", "entity"),
    [
        ("RA3AZZ", "European Russia"),
        ("RA9CZZ", "Asiatic Russia"),
        ("UA9XZZ", "European Russia"),
        ("RA2FZZ", "Kaliningrad"),
        ("R2AZZ", "European Russia"),
        ("RA9CZZ/P", "Asiatic Russia"),
        ("RA9CZZ/M", "Asiatic Russia"),
        ("RA9CZZ/3", "European Russia"),
        ("UA3XZZ/9", "Asiatic Russia"),
        ("UN7/RA9CZZ", "Kazakhstan"),
        ("RA9CZZ/UN7/P", "Kazakhstan"),
        ("OH0/R1Z", "Aland Islands"),
        ("DL1ZZZ/F", "France"),
        ("R3D-101", "European Russia"),
        ("R1FJL", "Franz Josef Land"),
        ("R1FJL/P", "Franz Josef Land"),
        ("IT9ZZZ", "Italy"),
        ("TA1ZZ", "Turkey"),
        ("4U1VIC", "Austria"),
        ("KH6ZZZ/4", "United States of America"),
        ("KG4ZZ", "Guantanamo Bay"),
        ("KG4ZZZ", "United States of America"),
        ("RA9CZZ/MM", None),
        ("Q1ZZZ", None),
        ("", None),
    ],
)
def test_a_calls_dxcc_entity(call, entity):
    assert Countries().dxcc(call) == entity


@pytest.mark.parametrize(
    ("call", "subject", "country"),
    [
        ("RA4PZZ", "TA", "Tatarstan"),
        ("RA4HZZ", "SR", "European Russia"),
        ("RA4PZZ/9", None, "Asiatic Russia"),
        ("EW1ZZ", "TA", "Belarus"),
    ],
)
def test_in_r150_a_republic_stands_in_place_of_its_entity(call, subject, country):
    assert Countries().r150(call, subject) == country


def test_an_organisers_country_file_replaces_ours():
    countries = Countries("\ufeff" + OWN_FILE.replace("\n", "\r\n"))
    assert [countries.dxcc(call) for call in ("LB1A", "LA9A", "SM1ZZ", "RA3AZZ")] == [
        "Northland",
        "Southland",
        "Northland",
        None,
    ]


def test_an_organisers_r150_table_replaces_ours():
    countries = Countries(r150="# ours\nSR = Samara\nSardinia = Italy\n")
    found = [countries.r150(*station) for station in [("RA4HZZ", "SR"), ("RA4PZZ", "TA"), ("IS0ZZZ", None)]]
    assert found == ["Samara", "European Russia", "Italy"]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"country_file": "hello"}, "line 1: expected a name"),
        ({"country_file": ";"}, "line 1: the file lists no countries"),
        ({"country_file": OWN_FILE.replace("50.0:", "")}, "line 4: expected a name"),
        ({"country_file": OWN_FILE.removesuffix(";\n")}, "line 4: the list of prefixes does not end"),
        ({"country_file": OWN_FILE.replace("LA9", "L!9")}, "line 4: '!' among the prefixes of Southland"),
        ({"r150": "TA = Tatarstan\nBA"}, "line 2: expected KEY = COUNTRY"),
        ({"r150": "TA = One\nTA = Two"}, "line 2: TA is already listed on line 1"),
        ({"r150": "\nZZ = Nowhere"}, "line 2: ZZ is neither"),
    ],
)
def test_a_bad_file_is_refused_with_its_line_and_cause(files, message):
    with pytest.raises(ValueError, match=message):
        Countries(**files)


def test_the_version_tells_editions_and_edits_apart():
    edited = OWN_FILE.replace("LA9", "LA8")
    found = [Countries(), Countries(OWN_FILE), Countries(edited), Countries(r150="SR = Samara")]
    assert [countries.version[:8] for countries in found] == ["20230502", "20300101", "20300101", "20230502"]
    assert len({countries.version for countries in found}) == 4
    assert versions()["country_file"] == "20230502"


@pytest.mark.parametrize(
    ("name", "russian"),
    [("Asiatic Russia", "Азиатская Россия"), ("Komi", "Республика Коми"), ("Bouvet", "Bouvet")],
)
def test_a_country_has_its_russian_name_where_we_know_one(name, russian):
    assert country_name_ru(name) == russian


def test_every_russian_name_is_for_an_entity_of_the_country_file():
    names = [name for _, (name, _) in rows(built_in("countries-ru.txt"), "=")]
    assert [name for name in names if f"{name}:" not in built_in("cty.dat")] == []
