"""What follows from a definition without further work: its prose, its sample log, reports and a bundle."""

import io
import json
import re
from dataclasses import replace
from zipfile import ZipFile

import pytest

from contests.registry import BUILT_IN, TEMPLATES, by_name
from judging.bundle.write import Origin, write_bundle
from judging.check import check_log
from judging.findings import find
from judging.judge import judge
from judging.output.report import pack, reports, unpack
from judging.output.results_json import line_results
from judging.output.summary import summarise
from judging.readers import read_files
from judging.rules.definition import rules_from
from judging.rules.versions import versions
from judging.writers.sample import sample_log
from portal.common.language import use_language
from portal.words.problems import explain
from portal.words.report_text import report_text
from portal.words.results_text import results_text
from portal.words.rules import describe_rules
from tests.builders import cabrillo, qso, read
from tests.contests.air import accepted
from tests.portal.cli.test_old_bundles import rewritten
from tests.terminal import wsem

# Uses what no template does.
ODD = """
name = "odd"
title = "An invented contest"
bands = ["80m", "40m"]
modes = ["CW", "SSB"]
exchange = ["report", {either = [{type = "code", values = ["AA", "BB"], when = {call = {list = "members"}}}, "serial"]}]
periods = [
    {start = "2026-04-25 16:00", end = "2026-04-25 16:59", tours = 2, modes = ["SSB"]},
    {start = "2026-04-25 17:30", end = "2026-04-25 17:59", bands = ["40m"]},
]
segments = [{low = 3600, high = 3700, modes = ["SSB"]}, {low = 7060, high = 7190, modes = ["SSB"]}]
points = [{when = {their_call = {list = "members"}}, points = 10}, 5]
point_factors = [{when = {band = "40m"}, times = 1.5}]
multipliers = [{each = "their_call", first = 3, per = ["band", "mode"], weight = 2}]
bonuses = [{points = 7, when = {tour = 3}, after_multiplying = true}]
outcomes = [{verdicts = ["no_log"], share = 0.5}, {verdicts = ["not_in_log", "dupe"], penalty = 3}]
categories = [
    {code = "YL", when = {sex = "female", age = {to = 30}}, tours = [1]},
    {code = "SB", when = {band = "80m"}},
    {code = "ALL"},
]
limits = [{when = {power = "QRP"}, operating_minutes = 10}, {when = {power = "HIGH"}, minutes_on_band = 10},
          {when = {power = "LOW"}, band_changes_per_hour = 0}]
rankings = [{code = "north", title = "The North", when = {federal_district = "NW"}, podium = ["medal"]}]
clubs = {members = [{best = 2}]}
lists = [{name = "members", values = "RA1MMM RA1NNN"}]
"""
RULES = rules_from(ODD)
A, B = "RA1AAA", "RA1BBB"
every_regulation = pytest.mark.parametrize("name", [*BUILT_IN, *TEMPLATES, "odd"])


@pytest.fixture(autouse=True)
def in_english():
    with use_language("en"):
        yield


def rules_named(name):
    return RULES if name == "odd" else by_name(name)()


def line(own, call, time="1605", sent=1, received=1, **rest):
    return qso(own, call, time, f"59 {sent:03}", f"59 {received:03}", **rest)


def logs():
    own = [line(A, B), line(A, "RA3CCC", "1606", 2), line(A, B, "1740", 3, khz=7100)]
    tags = {"CLUB": "Эфир", "GRID_LOCATOR": "KO59DW"}
    return read(RULES, cabrillo(A, *own, **tags), cabrillo(B, line(B, A), **tags))


@every_regulation
def test_the_sample_log_passes(name):
    rules = rules_named(name)
    [log], _ = read_files([sample_log(rules)], rules.layout)
    checked = check_log(log, rules)
    assert (checked.problems, checked.claimed.confirmed_qsos) == ([], 6)
    assert checked.claimed.score > 0


@every_regulation
def test_the_prose_is_whole_in_both_languages(name):
    rules = rules_named(name)
    english = describe_rules(rules)
    with use_language("ru"):
        russian = describe_rules(rules)
    assert len(english) == len(russian) > 8
    assert not re.search(r"%\(|their_|my_|[ (]None[,.)]", " ".join(english + russian))
    assert not re.search(r"\b(the|and|if|is|points)\b", " ".join(russian))


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("odd", ["Period 2: from 25 April 2026, 17:30", "only 40 m", "is on the list “members”: 10 points",
                 "RA1MMM, RA1NNN", "multiplied by 1.5, if the band is 40 m", "adds 2 to the multiplier",
                 "gives 50 % of its points", "a penalty of its points × 3", "It is added after multiplying",
                 "the sex is female and the age is 30 or less, only tours 1", "at most 10 min of operating",
                 "ranking “The North”", "the 2 best scores", "3600–3700 and 7060–7190 kHz"]),
        ("fo-champ", ["sport rank 3 or higher", "/digit", "to the kilohertz", "whole sideband", "full dates of birth",
                      "Champion of the North-Western", "each started 1000 km", "share of confirmed contacts"]),
        ("samara", ["whole sideband of 3 kHz must keep out of the forbidden segment (clause 6.3)"]),
        ("ural-time", ["written in Russian", "lowest age is 10", "at most 3 operators", "certificates of honour"]),
        ("youth-zonal", ["licence category", "who sent a log", "30 %", "5 %", "20 band changes", "A listener gets"]),
    ],
)  # fmt: skip
def test_the_prose_names_each_rule(name, phrases):
    text = " ".join(describe_rules(rules_named(name)))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("second", "tags", "code"),
    [
        ({"time": "1710"}, {}, "in_break"),
        ({"time": "1740"}, {}, "band_not_in_tour"),
        ({"mode": "CW"}, {}, "mode_not_in_tour"),
        ({"khz": 3550}, {}, "frequency_of_other_mode"),
        ({"call": B}, {}, "dupe_penalised"),
        ({"khz": 7100}, {"CATEGORY_BAND": "80M"}, "band_outside_category"),
        ({"time": "1635"}, {"OPERATORS": "Выдумкина, Анна, Петровна, 2001"}, "tour_outside_category"),
        ({"time": "1615"}, {"CATEGORY_POWER": "QRP"}, "operating_time_limit"),
        ({"khz": 7100}, {"CATEGORY_POWER": "HIGH"}, "band_time_limit"),
        ({"khz": 7100}, {"CATEGORY_POWER": "LOW"}, "hourly_band_changes"),
    ],
)
def test_the_sender_is_told_what_a_definition_takes(second, tags, code):
    second = {"own": A, "call": "RA3CCC", "time": "1606", "sent": 2, **second}
    [log] = read(RULES, cabrillo(A, line(A, B), line(**second), **tags))
    [problem] = check_log(replace(log, file=""), RULES).problems
    assert (problem.code, problem.line) == (code, log.qsos[1].line)
    assert " count" in explain(problem) or "penalty" in explain(problem)


def test_a_report_shows_each_lines_arithmetic_and_penalty_and_the_results_show_rankings_and_clubs():
    judgement = judge(RULES, logs())
    summary = summarise(judgement, RULES)
    _, report = next(reports(judgement, RULES))
    text = " ".join(report_text("", summary["entries"][0], unpack(pack(report))).split())
    assert "still gives points for it: 5 × 0.5 = 2.5." in text
    assert "The penalty for it: 7.5 × 3 = 22.5." in text
    results = " ".join(results_text("", summary, [], []).split())
    assert "The North" in results
    assert "1 Эфир 10 RA1BBB 10 + RA1AAA 0" in results


def test_a_serial_is_found_and_mended_in_a_field_of_this_or_that():
    partners = ["RA1BBB", "RA1CCC", "RA1DDD"]
    own = [line(A, call, f"160{n}", n + 1) for n, call in enumerate(partners, 1)]
    others = [cabrillo(call, line(call, A, f"160{n}", 1, n)) for n, call in enumerate(partners, 1)]
    sent = read(RULES, cabrillo(A, *own), *others)
    [finding] = find(judge(RULES, sent), RULES)
    assert (finding.code, finding.call) == ("serial_offset", A)
    assert judge(RULES, sent, accepted(finding)).entries[0].confirmed_qsos == 3


def bundle_of(rules, sent, definition=""):
    judgement = judge(rules, sent)
    origin = Origin("unheard-of", "invented", 1, True, "2026-05-10T12:00Z", versions(rules))
    lines = map(line_results, judgement.entries)
    return write_bundle(origin, rules, sent, {}, summarise(judgement, rules), lines, definition)


@pytest.mark.parametrize(
    "forge",
    [
        lambda results: results["clubs"][0].update(score=11),
        lambda results: results["rankings"][0]["entries"].reverse(),
        lambda results: results["entries"][0].update(contact_penalty=0),
        lambda results: results.pop("clubs"),
    ],
)
def test_a_bundle_with_its_definition_verifies_anywhere_unless_it_is_forged(tmp_path, forge):
    (honest := tmp_path / "bundle.zip").write_bytes(bundle_of(RULES, logs(), ODD))
    assert wsem("verify", honest).status == 0
    assert wsem("verify", rewritten(honest, tmp_path / "forged.zip", "results.json", forge)).status == 1


@pytest.mark.parametrize(
    ("name", "locator", "woman", "licence"),
    [("youth-zonal", "", False, 3), ("fo-champ", "KO59", False, None), ("samara", "KO59", True, None),
     ("ural-time", "KO59DW", False, None)],
)  # fmt: skip
def test_a_bundle_holds_no_more_of_a_station_than_judging_needs(name, locator, woman, licence):
    rules = by_name(name)()
    log = cabrillo(A, GRID_LOCATOR="KO59DW", OPERATORS="Выдумкина, Анна, Петровна, 01.02.2003, 1, RA1AAA, 3")
    with ZipFile(io.BytesIO(bundle_of(rules, read(rules, log)))) as archive:
        station = json.loads(archive.read(f"logs/{A}.json"))["station"]
    assert (station["locator"], station["woman"], station["licence"]) == (locator, woman, licence)
