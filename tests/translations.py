"""Compare the strings in code and templates with the Russian catalogues.

`python -m tests.translations [WORD...]` lists what is wrong, for files whose path holds a WORD.
Missing entries are printed ready to paste into portal/locale/ru/AREA.po.
"""

import ast
import re
import sys
from pathlib import Path
from typing import NamedTuple

import django
import polib
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parents[1]

SIGNATURES = {
    "gettext": ("text",),
    "ngettext": ("text", "plural"),
    "pgettext": ("context", "text"),
    "npgettext": ("context", "text", "plural"),
}
LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
TEMPLATE_CALL = re.compile(rf"\b(n?p?gettext|_)\(({LITERAL}(?:, {LITERAL})*)")
PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[-+0#]*\d*(?:\.\d+)?[sdifr]|\{\w*(?:[.!:][^{}]*)?\}|</?[a-z]+")


class Message(NamedTuple):
    text: str
    plural: str = ""
    context: str | None = None


class Fault(NamedTuple):
    kind: str
    place: str
    message: Message


def find_faults(root=ROOT):
    used = list(_used_messages(root))
    wanted = {message for message, _place in used}
    first = {}
    translated = set()
    for catalogue in sorted(root.glob("portal/locale/ru/*.po")):
        for entry in polib.pofile(str(catalogue), encoding="utf-8"):
            message = Message(entry.msgid, entry.msgid_plural, entry.msgctxt)
            place = f"{catalogue.relative_to(root)}:{entry.linenum}"
            forms = list(entry.msgstr_plural.values()) if message.plural else [entry.msgstr]
            if entry.obsolete or message not in wanted:
                yield Fault("unused", place, message)
            elif message.plural and sorted(entry.msgstr_plural) != [0, 1, 2]:
                translated.add(message)
                yield Fault("needs exactly three plural forms", place, message)
            elif entry.translated():
                translated.add(message)
                # Russian's first form also serves 21 and 101, so it needs the plural's placeholders.
                if any(
                    _placeholders(form) != _placeholders(message.plural or message.text) for form in forms
                ):
                    yield Fault("wrong placeholders", place, message)
                other_forms, other_place = first.setdefault(message, (forms, place))
                if other_forms != forms:
                    yield Fault(f"translated differently in {other_place}", place, message)
    stock = _stock_admin_messages()
    for message, place in used:
        if message.text is None:
            yield Fault("built before it is translated", place, message)
        elif message not in translated and not (message in stock and "admin" in place):
            translated.add(message)
            yield Fault("missing", place, message)


def _placeholders(text):
    found = [mark for mark in PLACEHOLDER.findall(text) if mark != "%%"]
    unnamed = [mark for mark in found if mark == "{}" or re.match(r"%[^(]", mark)]
    return set(found), unnamed, "%%" in text and bool(found)


def _used_messages(root):
    for path in sorted(path for package in ("portal", "contests") for path in (root / package).rglob("*.py")):
        for message, line in _in_python(path.read_text("utf-8")):
            yield message, f"{path.relative_to(root)}:{line}"
    for path in sorted((root / "templates").rglob("*")):
        if path.suffix in (".html", ".txt", ".svg", ".xml"):
            for message, line in _in_template(path.read_text("utf-8")):
                yield message, f"{path.relative_to(root)}:{line}"


def _in_python(source):
    nodes = list(ast.walk(ast.parse(source)))
    aliases = {"_": "gettext"} | {node.asname: node.name for node in nodes if isinstance(node, ast.alias)}
    for node in nodes:
        if not isinstance(node, ast.Call):
            continue
        name = getattr(node.func, "id", None) or getattr(node.func, "attr", "")
        fields = SIGNATURES.get(aliases.get(name, name).removesuffix("_lazy").removesuffix("_noop"), ())
        arguments = dict(zip(fields, node.args, strict=False))
        if any(isinstance(argument, ast.JoinedStr | ast.BinOp) for argument in arguments.values()):
            yield Message(None), node.lineno
        elif arguments and all(isinstance(argument, ast.Constant) for argument in arguments.values()):
            yield Message(**{field: argument.value for field, argument in arguments.items()}), node.lineno


def _in_template(source):
    code = templatize(source)
    for call in TEMPLATE_CALL.finditer(code):
        fields = SIGNATURES.get(call[1], ("text",))
        values = ast.literal_eval(f"[{call[2]}]")
        yield Message(**dict(zip(fields, values, strict=True))), code.count("\n", 0, call.start()) + 1


def _stock_admin_messages():
    """Our admin pages may borrow the words that Django's admin already has."""
    catalogue = polib.mofile(
        str(Path(django.__file__).parent / "contrib/admin/locale/ru/LC_MESSAGES/django.mo")
    )
    return {Message(entry.msgid, entry.msgid_plural, entry.msgctxt) for entry in catalogue}


def describe(fault):
    text, plural, context = fault.message
    if fault.kind != "missing":
        return f"# {fault.place}: {fault.kind}: {text!r}\n"
    forms = dict.fromkeys(range(3), "") if plural else {}
    entry = polib.POEntry(msgid=text, msgid_plural=plural, msgctxt=context, msgstr_plural=forms)
    return f"# {fault.place}: missing\n{entry.__unicode__(wrapwidth=0)}"


if __name__ == "__main__":
    words = sys.argv[1:] or [""]
    faults = [fault for fault in find_faults() if any(word in fault.place + fault.kind for word in words)]
    faults = [fault for fault in faults if not fault.kind.startswith(("unused", "translated differently"))]
    print("\n".join(map(describe, faults)) or "The translations are complete.")
    sys.exit(bool(faults))
