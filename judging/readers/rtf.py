"""The text of an RTF document, in one pass.

The usual library, striprtf, searches with patterns whose time grows faster than the file, and anyone may send one.
"""

import re
from dataclasses import dataclass, replace

from judging.readers.encoding import decode

TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?[0-9]{1,10})? ?|((?:\\'[0-9a-fA-F]{2})+)|\\(.)|([{}])|([^\\{}\r\n]+)", re.DOTALL
)
SIGNS = {
    **dict.fromkeys((b"par", b"line", b"row", b"page", b"sect", b"\n", b"\r"), "\n"),
    **dict.fromkeys((b"tab", b"cell", b"nestcell"), "\t"),
    **dict.fromkeys((b"emdash", b"endash", b"_"), "-"),
    **dict.fromkeys((b"emspace", b"enspace", b"~"), " "),
    **dict.fromkeys((b"ldblquote", b"rdblquote"), '"'),
    **dict.fromkeys((b"lquote", b"rquote"), "'"),
    **{sign.encode(): sign for sign in "\\{}"},
}
# Groups that are no part of the text as it is shown.
HIDDEN = frozenset(
    b"* fonttbl colortbl stylesheet info pict object header headerl headerr headerf footer footerl footerr "
    b"footerf footnote fldinst listtext pntext deleted".split()
)
CODE_PAGE_OF_CHARSET = {161: "cp1253", 162: "cp1254", 186: "cp1257", 204: "cp1251", 238: "cp1250"}
MAX_NESTING = 200


@dataclass
class _Group:
    hidden: bool = False
    font: int = 0
    # After \uN come this many characters for programs that know no Unicode.
    fallback: int = 1


def rtf_text(data: bytes) -> str:
    groups, pieces = [_Group()], []
    code_pages: dict[int, str] = {}
    usual_page, to_skip = "", 0
    for token in TOKEN.finditer(data):
        word, number, escaped, symbol, brace, plain = token.groups()
        group = groups[-1]
        if escaped or plain:
            raw = plain or bytes.fromhex(escaped.replace(b"\\'", b"").decode())
            raw, to_skip = raw[to_skip:], max(0, to_skip - len(raw))
            if not group.hidden:
                page = code_pages.get(group.font, usual_page)
                pieces.append(raw.decode(page, errors="replace") if page else _escaped(raw))
            continue
        word, to_skip = word or symbol, 0
        if brace == b"{":
            groups.append(replace(group))
            if len(groups) > MAX_NESTING:
                raise ValueError("The groups nest without end.")
        elif brace:
            groups = groups[:-1] or groups
        elif word in HIDDEN:
            group.hidden = True
        elif word in SIGNS and not group.hidden:
            pieces.append(SIGNS[word])
        elif number is None:
            continue
        elif word == b"u":
            pieces += [] if group.hidden else [chr(int(number) % 0x10000).encode(errors="replace").decode()]
            to_skip = group.fallback
        elif word == b"uc":
            group.fallback = max(0, int(number))
        elif word == b"f":
            group.font = int(number)
        elif word == b"fcharset" and int(number) in CODE_PAGE_OF_CHARSET:
            code_pages[group.font] = CODE_PAGE_OF_CHARSET[int(number)]
        elif word == b"ansicpg" and f"cp{int(number)}" in CODE_PAGE_OF_CHARSET.values():
            usual_page = f"cp{int(number)}"
    return decode("".join(pieces).encode(errors="surrogateescape"))


def _escaped(raw: bytes) -> str:
    """Bytes whose code page is not named, or is the Western one that every program names, wait for a guess."""
    return raw.decode("ascii", errors="surrogateescape")
