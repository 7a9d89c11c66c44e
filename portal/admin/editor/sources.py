"""What a regulation can be started from: a module, a template, an earlier contest, a file."""

from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile

from contests import registry
from judging.readers import decode
from judging.rules.definition import MAX_CHARS, definition_of
from portal.words.results import pick


class Source(NamedTuple):
    name: str
    title: str
    summary: str
    is_template: bool
    # False for a module with code of its own.
    is_editable: bool


def shipped() -> list[Source]:
    sources = []
    for name in dict.fromkeys([*registry.names(), *registry.TEMPLATES]):
        rules = registry.by_name(name)()
        title, summary = pick(rules.title), pick(rules.regulation.summary)
        sources.append(Source(name, title, summary, registry.is_template(name), not rules.python_parts))
    return sources


def shipped_definition(name: str) -> str:
    """Blank for a name that is unknown, or that no definition can stand for."""
    if registry.is_template(name):
        return registry.template_text(name)
    if name not in registry.names() or (rules := registry.by_name(name)()).python_parts:
        return ""
    return definition_of(rules)


def text_of_upload(file: UploadedFile) -> str:
    """Of a file that is too long, just enough for `load` to refuse it."""
    data = file.read(registry.MAX_BYTES_PER_CHAR * MAX_CHARS + 1)
    try:
        text: str = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = decode(data)
    return text.replace("\r\n", "\n").replace("\0", " ")
