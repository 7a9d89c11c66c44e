import gettext as stock
import os
import subprocess
import sys

import pytest
from django.utils import translation

from portal.common.catalogue import SOURCE, compiled_catalogue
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


def read(source):
    with compiled_catalogue(source).open("rb") as file:
        return stock.GNUTranslations(file)


def write(folder, text):
    head = SOURCE.read_text("utf-8").partition("\n\n")[0]
    (folder / "django.po").write_text(f"{head}\n\n{text}", "utf-8")
    return folder / "django.po"


def test_the_catalogue_is_compiled_with_russian_plurals(tmp_path):
    words = read(write(tmp_path, f'msgid "call"\nmsgstr "позывной"\n\n{PLURAL}'))
    assert words.gettext("call") == "позывной"
    assert [words.ngettext("log", "logs", n) for n in (21, 22, 11, 112)] == [
        "отчёт",
        "отчёта",
        "отчётов",
        "отчётов",
    ]


def test_a_changed_catalogue_is_compiled_again(tmp_path):
    read(write(tmp_path, 'msgid "log"\nmsgstr "журнал"\n'))
    source = write(tmp_path, 'msgid "log"\nmsgstr "отчёт"\n')
    os.utime(source, (source.stat().st_mtime + 1,) * 2)
    assert read(source).gettext("log") == "отчёт"


def test_an_unchanged_catalogue_is_left_alone(tmp_path):
    source = write(tmp_path, PLURAL)
    assert compiled_catalogue(source).stat().st_ino == compiled_catalogue(source).stat().st_ino
