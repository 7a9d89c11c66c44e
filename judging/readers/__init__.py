"""Reads logs as people send them: ЕРМАК, Cabrillo and EDI, alone or in archives."""

from judging.readers.archives import File, unpack
from judging.readers.calls import read_call
from judging.readers.category import read_category
from judging.readers.encoding import decode
from judging.readers.formats import FORMATS
from judging.readers.layout import Layout
from judging.readers.people import read_people
from judging.readers.personal import Birth, read_birth, read_rank
from judging.readers.places import read_location, read_locator
from judging.readers.reader import Reader, read_files
from judging.readers.text import split_lines

__all__ = [
    "FORMATS",
    "Birth",
    "File",
    "Layout",
    "Reader",
    "decode",
    "read_birth",
    "read_call",
    "read_category",
    "read_files",
    "read_location",
    "read_locator",
    "read_people",
    "read_rank",
    "split_lines",
    "unpack",
]
