"""The built-in data files, and the plain form that our own tables share."""

from collections.abc import Iterator
from pathlib import Path
from zlib import crc32

DATA = Path(__file__).parent / "data"


def built_in(name: str) -> str:
    return (DATA / name).read_text(encoding="utf-8")


def rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The number and the trimmed cells of each line that is neither blank nor a comment."""
    for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            yield number, [cell.strip() for cell in line.split(separator)]


def fingerprint(text: str) -> str:
    """Tells two editions of a table apart, whatever their line ends and spacing."""
    return f"{crc32(' '.join(text.split()).encode(errors='replace')):08x}"
