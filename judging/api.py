"""All that a rule module imports. These names are stable; the modules behind them are not."""

from judging.core.bands import CW, PHONE, Emission
from judging.core.declarations import GUESTS, Award, Category, Demand, Discipline, Prize, Table, TeamQuota
from judging.core.exchange import (
    AGE,
    DISTRICT_OR_SQUARE,
    LOCATOR,
    REPORT,
    SERIAL,
    SQUARE,
    UNREAD,
    Exchange,
    Field,
)
from judging.core.geo import is_locator
from judging.core.lines import CROSS_CHECK_FAILURES, Entrant, Line, Verdict
from judging.core.log import ADULT, RANKS, Declared
from judging.core.problems import Problem, warning
from judging.core.results import Entry, Gain, Reason
from judging.core.station import Station
from judging.core.text import Text
from judging.engine.standings import ranked
from judging.reference.countries import Countries
from judging.reference.subjects import DISTRICTS, SUBJECTS, is_russian, subject_by_call_area
from judging.rules import Rules, model
from judging.rules.parsing import when
from judging.rules.settings import Choice, Document, Flag, Number, Square, Subjects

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
    "model",
    "ranked",
    "subject_by_call_area",
    "warning",
    "when",
]
