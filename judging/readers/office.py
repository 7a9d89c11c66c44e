"""The XML of Office files, and the text of a Word document: a line for each paragraph or row, a tab between cells."""

import re
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

SIGNS = {"br": "\n", "cr": "\n", "noBreakHyphen": "-", "tab": "\t"}
# A paragraph's tab stops, and a text box's second copy for old programs.
NOT_TEXT = ("pPr", "Fallback")


def parse_xml(data: bytes) -> Element:
    """Raises ValueError or ParseError."""
    if b"<!DOCTYPE" in data.replace(b"\0", b""):
        raise ValueError("Office writes no DOCTYPE, and its entities could expand without end.")
    return fromstring(data)


def docx_text(archive: ZipFile) -> str:
    name = min((name for name in archive.namelist() if re.fullmatch(r"word/document.*\.xml", name)), key=len)
    pieces: list[str] = []
    _collect(parse_xml(archive.read(name)), pieces)
    return "".join(pieces)


def _collect(element: Element, pieces: list[str]) -> None:
    tag = element.tag.rpartition("}")[2]
    if tag == "t" or tag in SIGNS:
        pieces.append(SIGNS.get(tag) or element.text or "")
    elif tag not in NOT_TEXT:
        for child in element:
            _collect(child, pieces)
    if tag == "p":
        pieces.append("\n")
    # A cell's last paragraph ends the cell, and a row's last cell ends the line.
    elif tag in ("tc", "tr") and pieces:
        pieces[-1] = "\t" if tag == "tc" else "\n"
