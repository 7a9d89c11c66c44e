import pytest

from contests.registry import by_name
from judging.writers.sample import sample_log
from portal.mail.group import group_in
from tests.builders import read


def group(text, name="fo-champ", is_alone=True):
    """Of the regulation's sample log, whose call stands for CALL."""
    rules = by_name(name)({})
    [log] = read(rules, sample_log(rules).data)
    return group_in(text.replace("CALL", log.call), log, rules, is_alone=is_alone)


@pytest.mark.parametrize(
    ("text", "name", "code"),
    [
        ("Здравствуйте! Выступал в SO-CW.", "fo-champ", "SO-CW"),
        ("Категория: один оператор, телеграф", "fo-champ", "SO-CW"),
        ("Отчет CALL, зачетная группа – МО", "ural-time", "MO"),
        ("Прошу принять отчёт для контроля", "fo-champ", "CHECKLOG"),
    ],
)
def test_a_named_group_is_found(text, name, code):
    assert group(text, name) == code


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Спасибо за соревнования!", "fo-champ"),
        ("SO-CW\nили SO-SSB?", "fo-champ"),
        ("Высылаю снова.\n> группа SO-CW", "fo-champ"),
        ("Greetings from MO region", "ural-time"),
    ],
)
def test_an_unclear_or_quoted_one_changes_nothing(text, name):
    assert group(text, name) == ""


def test_among_several_logs_only_the_line_with_the_call_counts():
    assert group("RA1ZZY группа SO-SSB\nCALL группа SO-CW", is_alone=False) == "SO-CW"
    assert group("группа SO-CW", is_alone=False) == ""
