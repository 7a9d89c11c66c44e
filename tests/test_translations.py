import pytest

from tests.translations import describe, find_faults

PLURAL = 'ngettext("one log", "%(n)d logs", n)'
PLURAL_ENTRY = 'msgid "one log"\nmsgid_plural "%(n)d logs"\n'


def test_every_string_has_its_russian():
    faults = list(find_faults())
    assert faults == [], "\n".join(map(describe, faults))


def forms(*texts):
    return PLURAL_ENTRY + "".join(f'msgstr[{index}] "{text}"\n' for index, text in enumerate(texts))


@pytest.mark.parametrize(
    ("source", "catalogues", "expected"),
    [
        ('_("Log")', ['msgid "Log"\nmsgstr "Отчёт"'], []),
        ('_("Log")', [], ["missing"]),
        ('_("Log")', ['msgid "Log"\nmsgstr ""'], ["missing"]),
        ('_("Log")', ['#, fuzzy\nmsgid "Log"\nmsgstr "Отчёт"'], ["missing"]),
        ('from x import gettext_noop as N_\nN_("Log")', [], ["missing"]),
        ('pgettext_lazy("file", "Log")', ['msgid "Log"\nmsgstr "Отчёт"'], ["unused", "missing"]),
        ('_(f"Log {call}")', [], ["built before it is translated"]),
        ('_("Log %(call)s")', ['msgid "Log %(call)s"\nmsgstr "Отчёт %(cal)s"'], ["wrong placeholders"]),
        ('_("Log {call}")', ['msgid "Log {call}"\nmsgstr "Отчёт"'], ["wrong placeholders"]),
        ('_("%s of %d")', ['msgid "%s of %d"\nmsgstr "%d из %s"'], ["wrong placeholders"]),
        (PLURAL, [forms("%(n)d отчёт", "%(n)d отчёта", "%(n)d отчётов")], []),
        (PLURAL, [forms("один отчёт", "%(n)d отчёта", "%(n)d отчётов")], ["wrong placeholders"]),
        (PLURAL, [forms("%(n)d отчёт", "%(n)d отчёта")], ["needs exactly three plural forms"]),
        ('_("Log")', ['msgid "Log"\nmsgstr "Отчёт"'] * 2, []),
        (
            '_("Log")',
            ['msgid "Log"\nmsgstr "Отчёт"', 'msgid "Log"\nmsgstr "Журнал"'],
            ["translated differently in portal/locale/ru/0.po:1"],
        ),
        ('{% translate "5 % off" %}', ['msgid "5 %% off"\nmsgstr "минус 5 %%"'], []),
        ("{% blocktranslate trimmed %}\n Log {{ call }}\n{% endblocktranslate %}", [], ["missing"]),
        ('{% include "x" with title=_("Log") %}', [], ["missing"]),
    ],
)
def test_each_kind_of_fault_is_found(tmp_path, source, catalogues, expected):
    files = {f"portal/locale/ru/{index}.po": f"#\n{text}\n" for index, text in enumerate(catalogues)}
    files["templates/page.html" if source.startswith("{%") else "portal/page.py"] = source
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    kinds = [fault.kind.replace(".po:0", ".po:1") for fault in find_faults(tmp_path)]
    assert kinds == expected
