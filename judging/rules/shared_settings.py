"""The settings that every regulation has. They override what its definition says."""

from collections.abc import Mapping
from typing import Any

from judging.core.text import Text
from judging.reference.countries import Countries
from judging.rules.model import Checking, Regulation
from judging.rules.settings import Choice, Document, Flag, Moment, Number, RequiredMoment


class SharedSettings:
    # This regulation's values, as text, for the settings below.
    defaults: Mapping[str, str] = {}
    start = RequiredMoment(Text("Start of the contest, UTC", "Начало соревнования, UTC"))
    deadline = RequiredMoment(
        Text("Last minute for logs, UTC", "Последняя минута приёма отчётов, UTC"), day_ends=True
    )
    closes = Moment(
        Text("Last minute for late logs, UTC", "Последняя минута приёма опоздавших отчётов, UTC"),
        day_ends=True,
    )
    late_logs = Choice(
        "checklog",
        Text("A log sent after the deadline", "Отчёт, присланный после срока"),
        {
            "checklog": Text("serves as a check log", "принимается только для контроля"),
            "judges": Text("waits for the judges' decision", "ожидает решения судейской коллегии"),
            "refused": Text("is refused", "не принимается"),
        },
    )
    missing_details = Choice(
        "scored",
        Text("A log that lacks a detail which is demanded", "Отчёт, в котором не хватает требуемых сведений"),
        {
            "scored": Text(
                "is scored, and the judges weigh what it lacks",
                "идёт в зачёт, а пробелы оценивает судейская коллегия",
            ),
            "checklog": Text(
                "serves as a check log until it is completed",
                "служит отчётом для контроля, пока его не дополнят",
            ),
        },
    )
    protest_days = Number(10, Text("Days for protests", "Срок подачи протестов, суток"), low=0, high=90)
    tolerance = Number(
        2, Text("Allowed time difference, minutes", "Допустимое расхождение времени, минут"), low=0, high=60
    )
    miscopy = Choice(
        "both",
        Text("A miscopied contact is lost by", "Связь с искажением снимается"),
        {
            "both": Text("both stations", "у обоих корреспондентов"),
            "receiver": Text("the station that miscopied", "только у ошибившегося"),
        },
    )
    pause_after = Choice(
        "confirmed",
        Text("The pause between repeats is counted from", "Пауза между повторными связями отсчитывается"),
        {
            "any": Text("any contact with that station", "от любой связи с этим корреспондентом"),
            "confirmed": Text("a confirmed contact only", "только от подтверждённой связи"),
        },
    )
    compare_reports = Flag(True, Text("RS(T) must agree", "RS(T) должны совпадать"))
    compare_modes = Flag(True, Text("Modes must agree", "Виды работы должны совпадать"))
    country_file = Document(
        Text("A newer country file (cty.dat)", "Обновлённый список стран (cty.dat)"), Countries
    )


def settings_in(regulation: Regulation) -> dict[str, Any]:
    """What it says for each, but for the dates."""
    logs = regulation.logs
    return {
        **regulation.checking._asdict(),
        "late_logs": logs.late,
        "missing_details": logs.missing_details,
        "protest_days": logs.protest_days,
        "pause_after": regulation.repeats.pause_after,
        "country_file": regulation.country_file,
    }


def with_settings(regulation: Regulation, given: SharedSettings) -> Regulation:
    repeats = regulation.repeats
    return regulation._replace(
        checking=Checking(*(getattr(given, name) for name in Checking._fields)),
        logs=regulation.logs._replace(
            late=given.late_logs, missing_details=given.missing_details, protest_days=given.protest_days
        ),
        repeats=repeats._replace(pause_after=given.pause_after) if repeats.pause_minutes else repeats,
        country_file=given.country_file,
    )
