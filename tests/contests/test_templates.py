"""The clauses of the templates, and the five modules as definitions."""

from pathlib import Path

import pytest

from contests import registry
from contests.registry import BUILT_IN, TEMPLATES, by_name
from judging.rules.definition import definition_of, rules_from
from judging.rules.model import Example
from judging.rules.settings import Choice, Flag, Subjects
from judging.rules.trial import try_contact
from tests.judging.rules.defined import US, Contest


def test_every_template_is_listed_and_says_what_it_is_modelled_on():
    assert {path.stem for path in (Path(registry.__file__).parent / "templates").iterdir()} == {*TEMPLATES}
    for name in TEMPLATES:
        regulation = by_name(name).regulation
        assert regulation.name == name
        assert "Modelled on" in regulation.origin.en
        assert "действующим регламентом" in regulation.origin.ru
        assert regulation.summary.en != regulation.summary.ru


def other_settings(name):
    yield {}
    for key, setting in by_name(name).settings().items():
        if isinstance(setting, Choice):
            yield from ({key: option} for option in list(setting.options)[:3])
        elif isinstance(setting, Flag):
            yield from ({key: "yes"}, {key: "no"})
        elif isinstance(setting, Subjects):
            yield from ({key: "MA,MO"}, {key: "SP,LO"}, {key: "SP"})


@pytest.mark.parametrize("name", BUILT_IN)
def test_under_any_setting_one_of_the_five_is_a_definition_and_nothing_else(name):
    for settings in other_settings(name):
        module = by_name(name)(settings)
        definition = rules_from(definition_of(module))
        assert definition.regulation == module.regulation, settings
        assert (definition.as_in_1_0, definition.python_parts) == (module.as_in_1_0, module.python_parts)
        assert definition.values().items() <= module.values().items()


@pytest.mark.parametrize(
    ("name", "ours", "theirs", "contact", "points", "multipliers"),
    [
        ("russian-dx", "DL1ZZZ", "RA2FZZ", {"received": "599 KA"}, 10, ["Kaliningrad", "KA"]),
        ("russian-dx", "RA1AAA", "RA2FZZ", {"received": "599 KA"}, 2, ["Kaliningrad", "KA"]),
        ("russian-dx", "RA1AAA", "RA9CZZ", {"received": "599 QQ"}, 5, ["Asiatic Russia"]),
        ("russian-dx", "DL1ZZZ", "RA1AAA/MM", {"received": "599 SP"}, 5, []),
        ("russian-dx", "OH2ZZZ", "OH3ZZZ", {"received": "599 001"}, 2, ["Finland"]),
        ("russian-dx", "RA1AAA", "OH3ZZZ", {"received": "599 001"}, 3, ["Finland"]),
        ("russian-dx", "RA9CZZ", "OH3ZZZ", {"received": "599 001"}, 5, ["Finland"]),
        ("raem", US, "RA0QZZ", {"sent": "1 60N30O", "received": "1 65N30O"}, 55, []),
        ("raem", US, "RA0QZZ", {"sent": "1 60N30O", "received": "1 66N30O"}, 156, []),
        ("raem", US, "DP0ZZZ", {"sent": "1 60N170O", "received": "1 66S170W"}, 50 + 126 + 20 + 100, []),
        ("raem", US, "RAEM", {"sent": "1 60N30O", "received": "1 60N30O"}, 350, []),
        # Along a meridian a square is 111.2 km.
        ("cup-of-russia", US, "RA0QZZ", {"sent": "1 KO59", "received": "1 KN52"}, 35, []),
        ("cup-of-russia", US, "RA0QZZ", {"sent": "1 KO59", "received": "1 KN51"}, 38, []),
        ("cup-of-russia", US, "RA0QZZ", {"sent": "1 KO59", "received": "1 KI57"}, 57, []),
        ("cup-of-russia", US, "RA0QZZ", {"sent": "1 KO59", "received": "1 KI56"}, 62, []),
        (
            "vhf-field-day",
            US,
            "RA0QZZ",
            {"sent": "59 1 KO59AA", "received": "59 1 KO58AA", "band": "23cm"},
            448,
            [],
        ),
        (
            "vhf-field-day",
            US,
            "RA0QZZ",
            {"sent": "59 1 KO59AA", "received": "59 1 KO59AA", "verdict": "no_log"},
            0,
            [],
        ),
        ("cq-ww", "W1ZZZ", "W6ZZZ", {"received": "599 03"}, 0, ["3", "United States of America"]),
        ("cq-ww", "W1ZZZ", "VE3ZZZ", {"received": "599 04"}, 2, ["4", "Canada"]),
        ("cq-ww", "I2ZZZ", "IT9ZZZ", {"received": "599 15"}, 1, ["15", "Sicily"]),
        ("cq-ww", "I2ZZZ", "IG9ZZZ", {"received": "599 33"}, 3, ["33", "African Italy"]),
        ("cq-wpx", "W1ZZZ", "W6ZZZ", {"band": "40m"}, 1, ["W6"]),
        ("cq-wpx", "W1ZZZ", "VE3ZZZ", {"band": "40m"}, 4, ["VE3"]),
        ("cq-wpx", "W1ZZZ", "OH2ZZZ", {"band": "20m"}, 3, ["OH2"]),
    ],
)
def test_a_contact_under_a_template(name, ours, theirs, contact, points, multipliers):
    trial = try_contact(by_name(name)(), Example(ours, theirs, **contact))
    assert (trial.points, [value for _, value, _ in trial.multipliers]) == (points, multipliers)


@pytest.mark.parametrize(
    ("name", "verdict", "penalty"),
    [("russian-dx", "busted_exchange", 9), ("cq-ww", "busted_exchange", 0), ("cq-ww", "not_in_log", 2)],
)
def test_penalties(name, verdict, penalty):
    assert try_contact(by_name(name)(), Example("DL1ZZZ", "OH2ZZZ", verdict=verdict)).penalty == penalty


@pytest.mark.parametrize(("sent", "score"), [("65N30O", 55), ("66N30O", 62), ("66S30O", 194)])
def test_a_polar_entrant_s_score_is_raised(sent, score):
    contest = Contest(registry.template_text("raem")).station(US, CATEGORY_POWER="LOW")
    assert (
        contest.work(day="2026-12-27", time="0100", sent=f"001 {sent}", received="001 60N30O").entry().score
        == score
    )
