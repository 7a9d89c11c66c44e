"""All that a rule module imports. These names are stable; the modules behind them are not."""

from judging.bands import CW, PHONE, Emission
from judging.declarations import GUESTS, Award, Category, Demand, Discipline, Prize, Table, TeamQuota
from judging.exchange import AGE, DISTRICT_OR_SQUARE, LOCATOR, REPORT, SERIAL, SQUARE, UNREAD, Exchange, Field
from judging.geo import is_locator
from judging.lines import CROSS_CHECK_FAILURES, Entrant, Line, Verdict
from judging.log import ADULT, RANKS, Declared
from judging.problems import Problem, warning
from judging.reference.countries import Countries
from judging.reference.subjects import DISTRICTS, SUBJECTS, is_russian, subject_by_call_area
from judging.results import Entry, Gain, Reason
from judging.rules import Rules
from judging.settings import Choice, Document, Flag, Number, Square, Subjects
from judging.standings import ranked
from judging.station import Station
from judging.text import Text

__all__ = [
    "ADULT",
    "AGE",
    "CROSS_CHECK_FAILURES",
    "CW",
    "DISTRICTS",
    "DISTRICT_OR_SQUARE",
    "GUESTS",
    "LOCATOR",
    "PHONE",
    "RANKS",
    "REPORT",
    "SERIAL",
    "SQUARE",
    "SUBJECTS",
    "UNREAD",
    "Award",
    "Category",
    "Choice",
    "Countries",
    "Declared",
    "Demand",
    "Discipline",
    "Document",
    "Emission",
    "Entrant",
    "Entry",
    "Exchange",
    "Field",
    "Flag",
    "Gain",
    "Line",
    "Number",
    "Prize",
    "Problem",
    "Reason",
    "Rules",
    "Square",
    "Station",
    "Subjects",
    "Table",
    "TeamQuota",
    "Text",
    "Verdict",
    "is_locator",
    "is_russian",
    "ranked",
    "subject_by_call_area",
    "warning",
]
