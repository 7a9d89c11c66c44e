"""Arguments that several commands take: settings, and paths of logs."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from judging.core.problems import Refused, Rejected, error
from judging.readers import File, decode
from judging.readers.archives import SYSTEM_FILE
from judging.readers.kinds import binary_kind, container_kind
from judging.readers.limits import MAX_ARCHIVE_BYTES, MAX_FILE_BYTES, MEGABYTE
from portal.common.language import gettext as _
from portal.words.plain import printable
from portal.words.problems import explain

# Enough of a file to tell its kind.
HEAD_BYTES = 64 * 1024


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
    found: dict[str, tuple[str, str]] = {}
    for path in (match for given in paths for match in _expanded(str(given))):
        if not os.path.exists(path):
            raise BadArgument(_("There is no such file or folder: %(path)s") % {"path": _name(path)})
        if os.path.isdir(path):
            _walk(path, "", found, set())
        else:
            found.setdefault(os.path.realpath(path), (os.path.basename(path), path))
    return _read_all(list(found.values()), rejected)


def _expanded(path: str) -> list[str]:
    """The shells of Windows leave *.LOG to the program."""
    if os.path.exists(path) or not {"*", "?"} & set(path):
        return [path]
    from glob import glob

    # There a bracket is an ordinary character.
    return sorted(glob(path.replace("[", "[[]"))) or [path]


def _walk(folder: str, prefix: str, found: dict[str, tuple[str, str]], seen: set[str]) -> None:
    """Adds each file's name and path under its real path, so that none is read twice."""
    real_folder = os.path.realpath(folder)
    if real_folder in seen:
        return
    seen.add(real_folder)
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError:
        # Reading it will fail likewise, and report it.
        found.setdefault(real_folder, (prefix or folder, folder))
        return
    for entry in entries:
        name, path = prefix + entry.name, entry.path
        # The listing knows a plain file without another question to the system.
        is_plain = entry.is_file(follow_symlinks=False)
        if not is_plain and os.path.isdir(path):
            if not entry.name.startswith("."):
                _walk(path, f"{name}/", found, seen)
        # Opening a pipe or a device could wait for ever; a broken link is worth reporting.
        elif (is_plain or os.path.isfile(path) or not os.path.exists(path)) and not SYSTEM_FILE.search(name):
            real = os.path.realpath(path) if entry.is_symlink() else os.path.join(real_folder, entry.name)
            found.setdefault(real, (name, path))


def _read_all(files: list[tuple[str, str]], rejected: list[Rejected] | None) -> Iterator[File]:
    uses = Counter(name for name, _path in files)
    for short_name, path in files:
        name = _name(short_name if uses[short_name] == 1 else path)
        try:
            yield File(name, _read(path))
        except Refused as refusal:
            if rejected is None:
                raise BadArgument(f"{name}: {explain(refusal.problem)}") from None
            rejected.append(Rejected(name, refusal.problem))


def _read(path: str) -> bytes:
    try:
        with open(path, "rb", buffering=HEAD_BYTES) as file:
            size, head = os.fstat(file.fileno()).st_size, file.read(HEAD_BYTES)
            is_archive = container_kind(head) is not None
            limit = MAX_ARCHIVE_BYTES if is_archive else MAX_FILE_BYTES
            # A pipe has no size, so the read is bounded too.
            if size <= limit and len(data := head + file.read(size if size >= len(head) else limit)) <= limit:
                return data
    except OSError as fault:
        raise Refused(error("file_unreadable", cause=fault.strerror or str(fault))) from None
    code = "archive_too_large" if is_archive else binary_kind(head) or "file_too_large"
    raise Refused(error(code, limit=limit // MEGABYTE))


def _text_of(path: str) -> str:
    try:
        return decode(_read(path))
    except Refused as refusal:
        raise BadArgument(f"{_name(path)}: {explain(refusal.problem)}") from None


def _name(name: str) -> str:
    """A name from an old archive may be in a Russian code page that the system knows nothing of."""
    try:
        name.encode()
    except UnicodeEncodeError:
        name = decode(os.fsencode(name))
    return printable(name)
