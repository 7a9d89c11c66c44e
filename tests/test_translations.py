"""The Russian catalogue against what Django's makemessages finds in the code and templates."""

import re
import shutil
import subprocess

import polib
import pytest
from django.core.management import call_command

from portal.common.catalogue import SOURCE

PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[-+0#]*\d*(?:\.\d+)?[sdifr]|\{\w*(?:[.!:][^{}]*)?\}|</?[a-z]+")


def messages(path):
    return {(entry.msgctxt, entry.msgid, entry.msgid_plural) for entry in polib.pofile(str(path))}


def placeholders(text):
    found = [mark for mark in PLACEHOLDER.findall(text) if mark != "%%"]
    unnamed = [mark for mark in found if mark == "{}" or re.match(r"%[^(]", mark)]
    return set(found), unnamed, "%%" in text and bool(found)


def fault(entry):
    forms = list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]
    if not entry.translated():
        return "not translated"
    if entry.msgid_plural and len(forms) != 3:
        return "needs three plural forms"
    # Russian's first form also serves 21 and 101, so it needs the plural's placeholders.
    if any(placeholders(form) != placeholders(entry.msgid_plural or entry.msgid) for form in forms):
        return "wrong placeholders"
    return None


def test_the_catalogue_holds_exactly_the_strings_in_use(
    tmp_path, settings, monkeypatch, pytestconfig, require_program
):
    require_program("xgettext")
    # On a copy, since makemessages writes a temporary file beside each template.
    for folder in ("portal", "contests", "templates"):
        ignored = shutil.ignore_patterns("locale", "__pycache__")
        shutil.copytree(pytestconfig.rootpath / folder, tmp_path / folder, ignore=ignored)
    settings.LOCALE_PATHS = [tmp_path / "locale"]
    monkeypatch.chdir(tmp_path)
    call_command("makemessages", locale=["ru"], verbosity=0)
    assert messages(SOURCE) == messages(tmp_path / "locale/ru/LC_MESSAGES/django.po"), "run: make messages"


def test_every_string_has_its_russian():
    assert [(entry.msgid, fault(entry)) for entry in polib.pofile(str(SOURCE)) if fault(entry)] == []


def test_the_usual_tools_accept_the_catalogue(require_program, tmp_path):
    command = [require_program("msgfmt"), "--check-format", "-o", tmp_path / "django.mo", SOURCE]
    checked = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert checked.returncode == 0, checked.stderr


def plural(*forms):
    head = 'msgid "one log"\nmsgid_plural "%(n)d logs"\n'
    return head + "".join(f'msgstr[{index}] "{text}"\n' for index, text in enumerate(forms))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('msgid "Log"\nmsgstr "Отчёт"', None),
        ('msgid "Log"\nmsgstr ""', "not translated"),
        ('#, fuzzy\nmsgid "Log"\nmsgstr "Отчёт"', "not translated"),
        ('msgid "Log %(call)s"\nmsgstr "Отчёт %(cal)s"', "wrong placeholders"),
        ('msgid "Log {call}"\nmsgstr "Отчёт"', "wrong placeholders"),
        ('msgid "%s of %d"\nmsgstr "%d из %s"', "wrong placeholders"),
        ('msgid "<b>Log</b>"\nmsgstr "<b>Отчёт"', "wrong placeholders"),
        ('msgid "5 %% off"\nmsgstr "минус 5 %%"', None),
        (plural("%(n)d отчёт", "%(n)d отчёта", "%(n)d отчётов"), None),
        (plural("один отчёт", "%(n)d отчёта", "%(n)d отчётов"), "wrong placeholders"),
        (plural("%(n)d отчёт", "%(n)d отчёта"), "needs three plural forms"),
    ],
)
def test_each_kind_of_fault_is_found(text, expected):
    assert fault(polib.pofile(f"#\n{text}\n")[0]) == expected
