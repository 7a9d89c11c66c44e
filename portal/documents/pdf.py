"""Set a PDF with typst. A template is fixed markup; whatever people wrote reaches it as data."""

import json
from datetime import datetime
from functools import cache, lru_cache

import typst
from django.template import Engine


def typeset(template: str, data: object, made_at: datetime) -> bytes:
    """The same data and time give the same bytes, on any machine."""
    return typst.compile(
        _source(template),
        font_paths=_embedded_fonts(),
        sys_inputs={"data": json.dumps(data, ensure_ascii=False)},
        timestamp=int(made_at.timestamp()),
    )


@lru_cache(maxsize=1024)
def can_draw(text: str) -> bool:
    """Whether the fonts have every letter. PDF/A forbids the box that stands for a missing one."""
    try:
        typst.compile(
            b"#sys.inputs.text",
            font_paths=_embedded_fonts(),
            sys_inputs={"text": text},
            pdf_standards="a-2b",
            timestamp=0,
        )
    except typst.TypstError:
        return False
    return True


@cache
def _embedded_fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def _source(template: str) -> bytes:
    """Found by Django's loaders, as a wheel keeps templates elsewhere, but never rendered by Django."""
    return Engine.get_default().get_template(f"documents/{template}").source.encode()
