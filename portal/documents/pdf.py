"""Set a PDF with typst. A template is fixed markup; whatever people wrote reaches it as data."""

import json
import threading
from base64 import b64encode
from collections.abc import Sequence
from datetime import datetime
from functools import cache, lru_cache

import typst
from django.template import Engine

from portal.documents.pictures import Png

# Of data: the protocol of some 400 entrants.
LARGE_CHARS = 60_000
# typst keeps a document's layout in memory for this many further compilations, and has no call to drop it.
REMEMBERED_FOR = 11

_one_large_at_a_time = threading.Lock()


def typeset(
    template: str, data: object, made_at: datetime, pictures: Sequence[tuple[str, Png]] = ()
) -> bytes:
    """The same data and time give the same bytes, on any machine. Each picture comes with its kind."""
    text = json.dumps(data, ensure_ascii=False)
    drawings = [{"kind": kind, "svg": _as_svg(png)} for kind, png in pictures]
    inputs = {"data": text, "pictures": json.dumps(drawings)}
    if len(text) < LARGE_CHARS:
        return _compile(template, inputs, made_at, tagged=True)
    # A large one takes hundreds of megabytes, and tags for screen readers would make it ten times the size.
    with _one_large_at_a_time:
        try:
            return _compile(template, inputs, made_at, tagged=False)
        finally:
            for _ in range(REMEMBERED_FOR):
                typst.compile(b"", font_paths=_embedded_fonts())


def _as_svg(png: Png) -> str:
    """A template's inputs are text, and it is given no files."""
    size = f'width="{png.width}" height="{png.height}"'
    image = f'<image {size} href="data:image/png;base64,{b64encode(png.data).decode()}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'


def _compile(template: str, inputs: dict[str, str], made_at: datetime, *, tagged: bool) -> bytes:
    return typst.compile(
        _source(template),
        font_paths=_embedded_fonts(),
        sys_inputs=inputs,
        timestamp=int(made_at.timestamp()),
        pdf_tags=tagged,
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
    parts = (Engine.get_default().get_template(f"documents/{name}") for name in ("pictures.typ", template))
    return "".join(part.source for part in parts).encode()
