"""Plain text for terminals and text files."""

from collections.abc import Container, Iterable, Sequence
from textwrap import wrap

WIDTH = 100


def printable(text: str) -> str:
    """Users' text on one line, without control characters or a file name's undecodable bytes."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text)


def paragraph(text: str, indent: int = 0, lead: str = "") -> list[str]:
    """Wrapped, with further lines hanging under the text that follows `lead`."""
    first = " " * indent + lead
    return wrap(
        printable(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )


def heading(text: str, rule: str = "-") -> list[str]:
    text = printable(text)
    return ["", text, rule * min(len(text), WIDTH)]


def table(rows: Iterable[Sequence[object]], right: Container[int] = (), indent: int = 0) -> list[str]:
    """One line for each row, with the columns numbered in `right` aligned right."""
    cells = [["" if cell is None else printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    form = "  ".join(
        f"{{:{'>' if index in right else '<'}{width or ''}}}" for index, width in enumerate(widths)
    )
    return [(" " * indent + form.format(*row)).rstrip() for row in cells]
