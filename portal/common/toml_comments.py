"""Carry the comments of a TOML document over to one that was written anew."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

# Strings come first, because a hash sign or a line break inside one means nothing.
TOKEN = re.compile(
    r""""{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|\#[^\n]*|\n|[^"'\#\n]+""", re.DOTALL
)
HEADER = re.compile(r"\[+\s*([\w.-]+)\s*\]+$")
KEY = re.compile(r"([\w-]+)[\w.-]*\s*=")


class _Line(NamedTuple):
    code: str
    comment: str
    # The table, which of its rows, and the key.
    place: tuple[str, int, str]


def with_comments_of(old: str, new: str) -> str:
    """Both must be valid TOML. A comment goes above the line, key or table that it stood at, or else on top."""
    lines = list(_lines(new))
    copies = Counter(line.code.strip() for line in lines)
    by_text = {line.code.strip(): index for index, line in enumerate(lines)}
    by_place = {line.place: index for index, line in reversed(list(enumerate(lines)))}
    present = {line.comment for line in lines}
    above: defaultdict[int, list[str]] = defaultdict(list)
    waiting: list[str] = []
    is_first = True
    for code, comment, (table, row, key) in _lines(old):
        if comment and comment not in present:
            waiting.append(comment)
        if not code.strip():
            continue
        places = ((table, row, key), (table, row, ""), (table, 0, ""), ("", 0, table), (key, 0, ""))
        index = next((by_place[place] for place in places if place in by_place and any(place)), 0)
        above[0 if is_first else by_text[code.strip()] if copies[code.strip()] == 1 else index] += waiting
        waiting, is_first = [], False
    merged = [text for index, line in enumerate(lines) for text in (*above[index], line.code + line.comment)]
    return "\n".join([*merged, *waiting, ""])


def _lines(text: str) -> Iterator[_Line]:
    rows: Counter[str] = Counter()
    table = key = code = comment = ""
    for token in TOKEN.findall(text.replace("\r\n", "\n").rstrip("\n") + "\n"):
        if token.startswith("#"):
            comment = token
        elif token != "\n":
            code += token
        else:
            if header := HEADER.match(code.strip()):
                table, key = header[1], ""
                rows[table] += 1
            elif assigned := KEY.match(code.strip()):
                key = assigned[1]
            yield _Line(code, comment, (table, max(rows[table] - 1, 0), key))
            code = comment = ""
