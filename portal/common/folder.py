"""The data folder of the embedded set-up. The settings read it, so nothing here may need them."""

import hashlib
import os
import secrets
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote

SOCKET_NAME = "redis.sock"
# The shortest limit on a Unix socket's path is macOS's 104 bytes.
MAX_SOCKET_PATH_CHARS = 100


class DataFolder:
    def __init__(self, path: str | Path) -> None:
        self.path = Path(path).expanduser().resolve()

    def create(self) -> Path:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        return self.path

    def database(self) -> Path:
        """The SQLite file. It holds personal data, so only its owner may read it."""
        path = self.create() / "wsem.sqlite3"
        if not path.exists():
            path.touch(mode=0o600)
        return path

    def secret_key(self) -> str:
        path = self.create() / "secret-key"
        if not path.exists():
            descriptor, draft = tempfile.mkstemp(dir=self.path)
            with open(descriptor, "w") as file:
                file.write(secrets.token_urlsafe(48))
            # Of two processes that start at once, both must end up with the first one's key.
            try:
                with suppress(FileExistsError):
                    os.link(draft, path)
            except OSError:  # A file system without hard links.
                os.replace(draft, path)
            Path(draft).unlink(missing_ok=True)
        return path.read_text().strip()

    def redis_socket(self) -> Path:
        path = self.path / "queue" / SOCKET_NAME
        if len(bytes(path)) <= MAX_SOCKET_PATH_CHARS:
            return path
        # The key makes the name one that another user cannot guess and take first.
        name = hashlib.sha256(bytes(self.path) + self.secret_key().encode()).hexdigest()[:24]
        return Path("/tmp") / f"wsem-{name}" / SOCKET_NAME

    def redis_url(self) -> str:
        return f"unix://{quote(bytes(self.redis_socket()))}"

    def address(self) -> str:
        """Where `wsem serve` last listened, so that workers and commands write the same links."""
        try:
            return (self.path / "address").read_text()
        except FileNotFoundError:
            return "http://127.0.0.1:8000"

    def remember_address(self, address: str) -> None:
        (self.create() / "address").write_text(address)

    def lock(self, name: str = "serve") -> BinaryIO | None:
        """Take the folder until the file is closed or the process dies. None if another process has it."""
        file = (self.create() / f"{name}.lock").open("ab")
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            file.close()
            return None
        return file

    def is_served(self) -> bool:
        if file := self.lock():
            file.close()
        return file is None
