import gettext as stock
import os
import subprocess
import sys

import pytest
from django.utils import translation

from portal.common.catalogue import compiled_catalogue
from portal.common.language import current_language, gettext, use_language

OFFLINE = """
import sys
from portal.common.language import *
with use_language("ru"):
    forced = current_language()
print(gettext("set a new password"), forced, "django" in sys.modules, sep="|")
"""
PLURAL = 'msgid "log"\nmsgid_plural "logs"\nmsgstr[0] "отчёт"\nmsgstr[1] "отчёта"\nmsgstr[2] "отчётов"\n'


@pytest.mark.parametrize(
    ("locale", "expected"),
    [
        ({}, "set a new password"),
        ({"LANG": "ru_RU.UTF-8"}, "задать новый пароль"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "C"}, "set a new password"),
        ({"LANG": "de_DE.UTF-8", "LANGUAGE": "ru:en"}, "задать новый пароль"),
        ({"LANG": "de_DE.UTF-8"}, "set a new password"),
    ],
)
def test_without_django_the_locale_chooses_the_language(locale, expected):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("LANG", "LC_"))}
    command = [sys.executable, "-X", "utf8", "-c", OFFLINE]
    assert (
        subprocess.check_output(command, env=environment | locale, encoding="utf-8")
        == f"{expected}|ru|False\n"
    )


def test_inside_django_the_active_language_counts():
    with translation.override("en-gb"):
        assert (current_language(), gettext("set a new password")) == ("en", "set a new password")
    assert (current_language(), gettext("set a new password")) == ("ru", "задать новый пароль")


def test_use_language_also_switches_django():
    with use_language("en"):
        assert translation.gettext("set a new password") == "set a new password"
    assert translation.gettext("set a new password") == "задать новый пароль"


def read(folder):
    with compiled_catalogue(folder).open("rb") as file:
        return stock.GNUTranslations(file)


def test_areas_are_merged_with_russian_plurals(tmp_path):
    (tmp_path / "one.po").write_text('msgid "call"\nmsgstr "позывной"\n', "utf-8")
    (tmp_path / "two.po").write_text(PLURAL, "utf-8")
    words = read(tmp_path)
    assert words.gettext("call") == "позывной"
    assert [words.ngettext("log", "logs", n) for n in (21, 22, 11, 112)] == [
        "отчёт",
        "отчёта",
        "отчётов",
        "отчётов",
    ]


def test_a_changed_catalogue_is_compiled_again(tmp_path):
    source = tmp_path / "one.po"
    source.write_text('msgid "log"\nmsgstr "журнал"\n', "utf-8")
    read(tmp_path)
    source.write_text('msgid "log"\nmsgstr "отчёт"\n', "utf-8")
    os.utime(source, (source.stat().st_mtime + 1,) * 2)
    assert read(tmp_path).gettext("log") == "отчёт"


def test_an_unchanged_catalogue_is_left_alone(tmp_path):
    (tmp_path / "one.po").write_text(PLURAL, "utf-8")
    assert compiled_catalogue(tmp_path).stat().st_ino == compiled_catalogue(tmp_path).stat().st_ino
