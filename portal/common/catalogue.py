"""Compile the Russian catalogue, so that running wsem needs no gettext programs."""

import os
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "locale/ru/LC_MESSAGES/django.po"


def compiled_catalogue(source: Path = SOURCE) -> Path:
    """The compiled file, rebuilt first if its source changed. A wheel ships it without the source."""
    target = source.with_suffix(".mo")
    if source.exists():
        changed = source.stat().st_mtime_ns
        if not target.exists() or target.stat().st_mtime_ns != changed:
            import polib  # Seldom needed, and the offline commands must start fast.

            # Several processes may start at once, and none may read half a file.
            draft = target.with_name(f"{os.getpid()}.mo")
            draft.write_bytes(polib.pofile(str(source), encoding="utf-8").to_binary())
            os.utime(draft, ns=(changed, changed))
            draft.replace(target)
    return target
