"""Layouts and small invented logs for the readers' tests."""

import io
import zipfile
from dataclasses import replace
from datetime import UTC, datetime

import py7zr

from judging.core.bands import Emission
from judging.core.clock import to_minute
from judging.core.exchange import AGE, DISTRICT_OR_SQUARE, LOCATOR, REPORT, SERIAL, SQUARE, Field
from judging.core.problems import Refused
from judging.readers import Layout, Reader

START = datetime(2026, 4, 25, 16, tzinfo=UTC)
AT_1606 = to_minute(START) + 6
BOTH_MODES = frozenset({Emission.CW, Emission.SSB})

SQUARES = Layout((SERIAL, SQUARE), START, BOTH_MODES)
DISTRICTS = Layout((REPORT, DISTRICT_OR_SQUARE), START, BOTH_MODES)
AGES = Layout((AGE, SERIAL), START, frozenset({Emission.SSB}))
LOCATORS = Layout((REPORT, SERIAL, LOCATOR), START, BOTH_MODES | {Emission.FM, Emission.UNKNOWN}, ("2m",))
COUNTIES = Layout((REPORT, SERIAL, Field("county", "[A-Z]{2,3}")), START, BOTH_MODES)
LAYOUTS = [SQUARES, DISTRICTS, AGES, LOCATORS, COUNTIES]

CABRILLO = """\
START-OF-LOG: 3.0
CONTEST: FO-CHAMP
CALLSIGN: RA1QZZ
CATEGORY-OPERATOR: SINGLE-OP
CATEGORY-MODE: MIXED
LOCATION: VO
GRID-LOCATOR: KO99
EMAIL: ra1qzz@example.org
OPERATORS: Иванов, Пётр, Ильич, 17.03.1975, КМС, RA1QZZ, 1
QSO: 7012 CW 2026-04-25 1606 RA1QZZ 001 KO99 UA1AZX 003 KO59
QSO: 3620 PH 2026-04-25 1610 RA1QZZ 002 KO99 RK3AZT 014 KO85
QSO: 1830 CW 2026-04-25 1702 RA1QZZ 003 KO99 UN7/RA9CZZ 101 MO13
END-OF-LOG:
"""

EDI = """\
[REG1TEST;1]
TName=Проба
TDate=20260425;20260425
PCall=RA9CZZ
PWWLo=MO06GT
PSect=SO19
PBand=144 MHz
RName=Петров Олег Юрьевич
RAdr1=ул. Примерная, 1
RHBBS=ra9czz@example.org
STXEq=IC-9700
[Remarks]
nalOpName1=Петров;Олег;Юрьевич
nalOpYear1=22.01.2009
nalOpRazr1=3
[QSORecords;2]
260425;1606;RZ9CZY;2;599;001;599;005;;MO06HS;7;;;;
260425;1610;UA9AZX/P;1;59;002;57;014;;MO05KS;118;;N;;
[END]
"""


def read_log(text, layout=SQUARES, name="log.txt"):
    [log] = Reader(layout).read(name, text if isinstance(text, bytes) else text.encode())
    return log


def with_header(*lines, call="RA1QZZ"):
    return "\n".join(["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *lines, "END-OF-LOG:"])


def codes(log):
    return [(problem.code, problem.line) for problem in log.problems]


def contacts(log):
    """The records without their line numbers."""
    return [replace(qso, line=0) for qso in log.qsos]


def refusal(action, *arguments):
    try:
        action(*arguments)
    except Refused as refused:
        return refused.problem
    return None


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def seven_zipped(members, **options):
    buffer = io.BytesIO()
    with py7zr.SevenZipFile(buffer, "w", **options) as archive:
        for name, data in members.items():
            archive.writestr(data, name)
    return buffer.getvalue()
