"""Arguments that several commands take: settings, and paths of logs."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from judging.problems import Refused, Rejected, error
from judging.readers import File, decode
from judging.readers.archives import SYSTEM_FILE, archive_kind
from judging.readers.kinds import binary_kind
from judging.readers.limits import MAX_ARCHIVE_BYTES, MAX_FILE_BYTES, MEGABYTE
from portal.words.language import gettext as _
from portal.words.plain import printable
from portal.words.problems import explain

# Enough of a file to tell its kind.
HEAD_BYTES = 4096


class BadArgument(Exception):
    """Its text, already translated, says what to mend."""


def settings_from(
    pairs: Iterable[str] | None,
    start: str | None = None,
    deadline: str | None = None,
    closes: str | None = None,
) -> dict[str, str]:
    """From KEY=VALUE, or KEY=@FILE for that file's text. Raises BadArgument; the rules validate the values."""
    settings = {}
    for pair in pairs or ():
        key, sign, value = pair.partition("=")
        if not sign or not key.strip():
            raise BadArgument(_("Write a setting as KEY=VALUE, not “%(text)s”.") % {"text": printable(pair)})
        settings[key.strip().replace("-", "_")] = _text_of(value[1:]) if value.startswith("@") else value
    dates = {"start": start, "deadline": deadline, "closes": closes}
    return settings | {key: value for key, value in dates.items() if value}


def files_under(paths: Iterable[str | Path], rejected: list[Rejected] | None = None) -> Iterator[File]:
    """The files named, and all in the folders named, read one at a time.

    A missing path raises BadArgument before any is read. A file that is too large or cannot be opened
    is added to `rejected`; without that list, it raises BadArgument too.
    """
    found: dict[str, tuple[str, Path]] = {}
    for path in map(Path, paths):
        if not os.path.exists(path):
            raise BadArgument(_("There is no such file or folder: %(path)s") % {"path": _name(str(path))})
        for file in _walk(path) if path.is_dir() else [path]:
            name = path.name if file == path else file.relative_to(path).as_posix()
            found.setdefault(os.path.realpath(file), (name, file))
    return _read_all(list(found.values()), rejected)


def _read_all(files: list[tuple[str, Path]], rejected: list[Rejected] | None) -> Iterator[File]:
    uses = Counter(name for name, _path in files)
    for short_name, path in files:
        name = _name(short_name if uses[short_name] == 1 else path.as_posix())
        try:
            yield File(name, _read(path))
        except Refused as refusal:
            if rejected is None:
                raise BadArgument(f"{name}: {explain(refusal.problem)}") from None
            rejected.append(Rejected(name, refusal.problem))


def _walk(top: Path) -> Iterator[Path]:
    """A folder that cannot be listed is given as if it were a file, so that it is reported like one."""
    closed: list[OSError] = []
    seen = {os.path.realpath(top)}
    for folder, folders, names in os.walk(top, onerror=closed.append, followlinks=True):
        inner = {os.path.realpath(Path(folder, name)): name for name in folders if not name.startswith(".")}
        folders[:] = sorted(name for real, name in inner.items() if real not in seen)
        seen.update(inner)
        for path in (Path(folder, name) for name in sorted(names)):
            # Opening a pipe or a device could wait for ever; a broken link is worth reporting.
            is_special = os.path.exists(path) and not os.path.isfile(path)
            if not is_special and not SYSTEM_FILE.search(path.relative_to(top).as_posix()):
                yield path
    yield from (Path(fault.filename) for fault in closed)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
            is_archive = archive_kind(head) is not None
            limit = MAX_ARCHIVE_BYTES if is_archive else MAX_FILE_BYTES
            # A pipe has no size, so the read is bounded too.
            if os.fstat(file.fileno()).st_size <= limit and len(data := head + file.read(limit)) <= limit:
                return data
    except OSError as fault:
        raise Refused(error("file_unreadable", cause=fault.strerror or str(fault))) from None
    code = "archive_too_large" if is_archive else binary_kind(head) or "file_too_large"
    raise Refused(error(code, limit=limit // MEGABYTE))


def _text_of(path: str) -> str:
    try:
        return decode(_read(Path(path)))
    except Refused as refusal:
        raise BadArgument(f"{_name(path)}: {explain(refusal.problem)}") from None


def _name(name: str) -> str:
    """A name from an old archive may be in a Russian code page that the system knows nothing of."""
    try:
        name.encode()
    except UnicodeEncodeError:
        name = decode(os.fsencode(name))
    return printable(name)
