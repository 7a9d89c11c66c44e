"""Open a bundle, which may come from anywhere, within limits."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from judging.bundle.logs import LogLoader, typed
from judging.bundle.write import DEFINITION, FORMAT, LOGS, MANIFEST, RULINGS, SETTINGS, Origin
from judging.core.log import Log
from judging.core.problems import Refused, error
from judging.engine.rulings import Kind, Ruling
from judging.readers.limits import MEGABYTE
from judging.rules import Rules

# Room for some four million contacts.
MAX_BUNDLE_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 1200 * MEGABYTE
MAX_MEMBER_BYTES = 250 * MEGABYTE
MAX_MEMBERS = 50_000
# zipfile raises RuntimeError for a password, and json RecursionError for deep nesting.
MALFORMED = (
    ArithmeticError,
    AttributeError,
    BadZipFile,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
    zlib.error,
)


@contextmanager
def as_damage(part: str) -> Iterator[None]:
    """Turns whatever malformed data raises into a refusal that names the part."""
    try:
        yield
    except MALFORMED as fault:
        raise Refused(
            error("bundle_damaged", part=part, cause=f"{type(fault).__name__}: {fault}"[:200])
        ) from fault


class Bundle:
    """Every method raises Refused for a bundle that cannot be used."""

    def __init__(self, file: IO[bytes]) -> None:
        if file.seek(0, 2) > MAX_BUNDLE_BYTES:
            raise Refused(error("bundle_too_large", limit=MAX_BUNDLE_BYTES // MEGABYTE))
        try:
            self._archive = ZipFile(file)
        except MALFORMED:
            raise Refused(error("not_a_bundle")) from None
        self._names = self._list_members()
        if MANIFEST not in self._names:
            raise Refused(error("not_a_bundle"))
        with as_damage(MANIFEST):
            manifest = self.json(MANIFEST)
            if typed(manifest["format"], int) > FORMAT:
                raise Refused(error("bundle_newer", format=manifest["format"], known=FORMAT))
            self._checksums = typed(manifest["files"], dict)
            self.origin = Origin(
                rules=typed(manifest["rules"], str),
                contest=typed(manifest["contest"], str),
                release=typed(manifest["release"], int),
                final=typed(manifest["final"], bool),
                published_at=typed(manifest["published_at"], str),
                versions=typed(manifest["versions"], dict),
            )

    def _list_members(self) -> list[str]:
        members = [info for info in self._archive.infolist() if not info.filename.endswith("/")]
        names = sorted({info.filename for info in members})
        if len(members) > MAX_MEMBERS:
            raise Refused(error("bundle_too_many_files", limit=MAX_MEMBERS))
        sizes = [0, *(info.file_size for info in members)]
        for size, limit in ((max(sizes), MAX_MEMBER_BYTES), (sum(sizes), MAX_UNPACKED_BYTES)):
            if size > limit:
                raise Refused(error("bundle_too_large", limit=limit // MEGABYTE))
        # Of two members with one name, a reader could be shown one while the other is verified.
        if len(names) < len(members) or any(
            info.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for info in members
        ):
            raise Refused(error("not_a_bundle"))
        return names

    def _read(self, name: str) -> bytes:
        with as_damage(name), self._archive.open(name) as member:
            # Asking for everything would unpack all there is, whatever size was stated.
            return member.read(self._archive.getinfo(name).file_size + 1)

    def json(self, name: str) -> Any:
        with as_damage(name):
            return json.loads(self._read(name))

    def fingerprint(self) -> str:
        """Of the manifest, and so of every file: two copies with the same one are the same bundle."""
        return sha256(self._read(MANIFEST)).hexdigest()

    def altered_files(self) -> list[str]:
        """Those changed, added or removed since the manifest was made."""
        found = {name: sha256(self._read(name)).hexdigest() for name in self._names if name != MANIFEST}
        return sorted(
            name
            for name in found.keys() | self._checksums.keys()
            if found.get(name) != self._checksums.get(name)
        )

    def definition(self) -> str:
        """The regulation as TOML; "" where the bundle only names a module."""
        if DEFINITION not in self._names:
            return ""
        with as_damage(DEFINITION):
            return self._read(DEFINITION).decode()

    def settings(self) -> dict[str, str]:
        with as_damage(SETTINGS):
            return {key: typed(value, str) for key, value in self.json(SETTINGS).items()}

    def rulings(self) -> list[Ruling]:
        with as_damage(RULINGS):
            return [
                Ruling(
                    typed(stored["id"], int),
                    Kind(stored["kind"]),
                    typed(stored["call"], str),
                    typed(stored["value"], str),
                    tuple(typed(key, str) for key in stored["lines"]),
                    typed(stored["partners_only"], bool),
                )
                for stored in self.json(RULINGS)
            ]

    def logs(self, rules: Rules) -> list[Log]:
        loader, logs = LogLoader(rules), []
        for name in self._names:
            if name.startswith(LOGS):
                with as_damage(name):
                    logs.append(loader.load(name, self.json(name)))
        return logs
