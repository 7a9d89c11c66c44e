from pathlib import Path

import pytest

from contests import registry
from judging.judge import judge
from tests.builders import cabrillo, qso, read

EXAMPLE = Path(__file__).parents[2] / "docs/examples/nrau_baltic.py"


def test_an_installed_package_adds_a_module_by_entry_point(tmp_path, monkeypatch):
    (tmp_path / "club_rules.py").write_text(EXAMPLE.read_text(encoding="utf-8"), encoding="utf-8")
    info = tmp_path / "club_rules-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: club-rules\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[wsem.rules]\nnrau-baltic = club_rules:NrauBaltic\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert (registry.names()[-1], registry.by_name("nrau-baltic")().tolerance) == ("nrau-baltic", 5)


def test_a_name_never_runs_a_file():
    with pytest.raises(registry.UnknownRules) as caught:
        registry.by_name(str(EXAMPLE))
    assert caught.value.problem.code == "rules_unknown"


@pytest.mark.parametrize(
    ("source", "code"),
    [
        ("class (", "rules_broken"),
        ("from judging.api import Rules", "rules_absent"),
        ("from judging.api import Rules\nclass Mine(Rules): name = 'mine'", "rules_incomplete"),
    ],
)
def test_a_faulty_module_is_named(tmp_path, source, code):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(registry.UnknownRules) as caught:
        registry.by_name_or_path(str(tmp_path / "mine.py"))
    assert caught.value.problem.code == code


def nrau_line(own, call, received="599 001 UU", khz=3520, sent="599 001 UU"):
    return qso(own, call, "0905", sent, received, khz=khz, mode="CW", day="2022-01-09")


@pytest.fixture(params=[".py", ".toml"])
def nrau_entry(request):
    rules = registry.by_name_or_path(str(EXAMPLE.with_suffix(request.param)))()
    return lambda *logs: judge(rules, read(rules, *logs)).entries[0]


@pytest.mark.parametrize(
    ("change", "points", "counties"),
    [
        ({}, 2, 1),
        ({"khz": 3500}, 2, 1),
        ({"khz": 3561}, 0, 0),
        ({"sent": "599 002 UU"}, 2, 1),
        ({"received": "599 002 UU"}, 1, 1),
        ({"received": "599 001 VA"}, 1, 0),
    ],
)
def test_the_example_scores_miscopies(nrau_entry, change, points, counties):
    entry = nrau_entry(
        cabrillo("OH1AA", nrau_line("OH1AA", "OH2BB", **change)),
        cabrillo("OH2BB", nrau_line("OH2BB", "OH1AA")),
    )
    assert (entry.points, len(entry.multipliers)) == (points, counties)


@pytest.mark.parametrize(("mentions", "points"), [(9, 0), (10, 1)])
def test_the_example_gives_a_point_for_a_station_that_many_logged(nrau_entry, mentions, points):
    calls = [f"OH{n}AA" for n in range(mentions)]
    assert nrau_entry(*(cabrillo(call, nrau_line(call, "SM5ZZ")) for call in calls)).points == points


@pytest.mark.parametrize(("part", "renamed"), [("tables", "    tables = "), ("points", "    def points(")])
def test_a_module_without_tables_or_points_is_refused(tmp_path, part, renamed):
    source = EXAMPLE.read_text(encoding="utf-8").replace(renamed, renamed.replace(part, "unused"))
    (tmp_path / "mine.py").write_text(source, encoding="utf-8")
    with pytest.raises(registry.UnknownRules) as caught:
        registry.by_name_or_path(str(tmp_path / "mine.py"))
    assert (caught.value.problem.code, caught.value.problem.params["missing"]) == ("rules_incomplete", part)


def test_an_installed_module_keeps_the_name_of_a_later_template(tmp_path, monkeypatch):
    assert registry.by_name("raem").name == "raem"
    (tmp_path / "own_raem.py").write_text(EXAMPLE.read_text(encoding="utf-8"), encoding="utf-8")
    (info := tmp_path / "own_raem-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: own-raem\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[wsem.rules]\nraem = own_raem:NrauBaltic\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert registry.by_name("raem").name == "nrau-baltic"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_definition_is_found_by_its_path_in_any_editor_s_encoding(tmp_path, encoding):
    (path := tmp_path / "Mine.TOML").write_text(EXAMPLE.with_suffix(".toml").read_text("utf-8"), encoding)
    assert registry.by_name_or_path(str(path)).title.ru == "Соревнования NRAU-Baltic"


def test_a_missing_definition_is_named(tmp_path):
    with pytest.raises(registry.UnknownRules) as caught:
        registry.by_name_or_path(str(tmp_path / "none.toml"))
    assert caught.value.problem.code == "rules_unopened"
