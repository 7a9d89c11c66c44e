"""What was read from stored files, so that no page reads one again.

A reading can always be made anew from its file, so any may be deleted, and backups leave them out.
"""

import zlib
from collections.abc import Callable, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

import msgspec
from django.db import models

import contests
import judging

T = TypeVar("T")


class Reading(models.Model):
    submission = models.ForeignKey("Submission", models.CASCADE, related_name="readings")
    # From `reading_key`.
    key = models.CharField(max_length=64)
    # From `pack`. It holds personal data, as the file does.
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "key"], name="one_reading_per_key")]

    def __str__(self) -> str:
        return self.key


def reading_key(*inputs: object) -> str:
    """A digest of all that a reading depends on. The software is added, so an upgrade reads every file anew."""
    return sha256(
        msgspec.json.encode([_software(), *inputs], order="deterministic", enc_hook=repr)
    ).hexdigest()


def pack(value: object) -> bytes:
    return zlib.compress(msgspec.msgpack.encode(value), 1)


def stored_reading(submission_id: int, key: str, kind: type[T], make: Callable[[], T]) -> T:
    """The reading under this key. If there is none, it is made and stored."""
    rows = Reading.objects.filter(submission=submission_id, key=key)
    if data := rows.values_list("data", flat=True).first():
        return msgspec.msgpack.decode(zlib.decompress(data), type=kind)
    value = make()
    store_readings(submission_id, {key: pack(value)})
    return value


def store_readings(submission_id: int, packed: Mapping[str, bytes]) -> None:
    rows = [Reading(submission_id=submission_id, key=key, data=data) for key, data in packed.items()]
    Reading.objects.bulk_create(rows, ignore_conflicts=True)


@cache
def _software() -> str:
    """By the source, since an installation from git changes without a new version number."""
    folders = [Path(package.__path__[0]) for package in (judging, contests)]
    sources = [path for folder in folders for path in sorted(folder.rglob("*.py"))]
    sources += [Path(__file__).with_name("log_files.py")]
    return sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
