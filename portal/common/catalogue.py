"""Merge the Russian catalogues, one per area, into the single compiled file that gettext reads."""

import os
from pathlib import Path

LOCALE = Path(__file__).resolve().parents[1] / "locale"
PLURAL_FORMS = (
    "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);"
)


def compiled_catalogue(folder: Path = LOCALE / "ru") -> Path:
    """The compiled file, rebuilt first if its sources changed. A wheel ships it without sources."""
    target = folder / "LC_MESSAGES" / "django.mo"
    sources = sorted(folder.glob("*.po"), key=lambda path: (path.name.startswith("new_"), path))
    if sources:
        target.parent.mkdir(exist_ok=True)
        # The folder's own time changes when a catalogue is removed.
        changed = max(path.stat().st_mtime_ns for path in (folder, *sources))
        if not target.exists() or target.stat().st_mtime_ns != changed:
            # Several processes may start at once, and none may read half a file.
            draft = target.with_name(f"{os.getpid()}.mo")
            draft.write_bytes(_merge(sources))
            os.utime(draft, ns=(changed, changed))
            draft.replace(target)
    return target


def _merge(sources: list[Path]) -> bytes:
    import polib  # Seldom needed, and the offline commands must start fast.

    entries = {
        (entry.msgctxt, entry.msgid, entry.msgid_plural): entry
        for source in sources
        for entry in polib.pofile(str(source), encoding="utf-8").translated_entries()
    }
    merged = polib.POFile()
    merged.metadata = {"Content-Type": "text/plain; charset=UTF-8", "Plural-Forms": PLURAL_FORMS}
    merged.extend(entries.values())
    return merged.to_binary()
