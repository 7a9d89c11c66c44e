"""The points that a regulation leaves open, as named and validated settings of a contest."""

import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Generic, Self, TypeVar, overload

from judging.core.problems import Problem, error
from judging.core.text import Text
from judging.reference.subjects import SUBJECTS

T = TypeVar("T")


class BadSetting(ValueError):
    def __init__(self, code: str, key: str, /, **params: str | int) -> None:
        super().__init__(f"{key}: {code}")
        self.key = key
        self.problem: Problem = error(code, key=key, **params)


class Setting(Generic[T]):
    """Declared on a rule module's class; on an instance the attribute is the parsed value."""

    def __init__(self, default: T, label: Text) -> None:
        self.default = default
        self.label = label

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> T: ...
    def __get__(self, instance: object, owner: type) -> "Self | T":
        return self if instance is None else self.default

    def parse(self, text: str) -> T:
        raise NotImplementedError

    def format(self, value: T) -> str:
        return str(value)


class Number(Setting[int]):
    def __init__(self, default: int, label: Text, *, low: int, high: int) -> None:
        super().__init__(default, label)
        self.low, self.high = low, high

    def parse(self, text: str) -> int:
        if not re.fullmatch(r"-?[0-9]{1,9}", text) or not self.low <= int(text) <= self.high:
            raise BadSetting("setting_number", self.name, value=text, low=self.low, high=self.high)
        return int(text)


class Flag(Setting[bool]):
    def parse(self, text: str) -> bool:
        if text.lower() in ("yes", "true", "on", "1", "да"):
            return True
        if text.lower() in ("no", "false", "off", "0", "нет"):
            return False
        raise BadSetting("setting_choice", self.name, value=text, options="yes, no")

    def format(self, value: bool) -> str:
        return "yes" if value else "no"


class Choice(Setting[str]):
    def __init__(self, default: str, label: Text, options: Mapping[str, Text]) -> None:
        super().__init__(default, label)
        self.options = options

    def parse(self, text: str) -> str:
        for option in self.options:
            if option.lower() == text.lower():
                return option
        raise BadSetting("setting_choice", self.name, value=text, options=", ".join(self.options))


class Moment(Setting[datetime | None]):
    """ISO 8601, UTC unless it carries an offset. Unset, the rules work it out from the regulation."""

    def __init__(self, label: Text, *, day_ends: bool = False) -> None:
        super().__init__(None, label)
        self.day_ends = day_ends

    def parse(self, text: str) -> datetime:
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            raise BadSetting("setting_time", self.name, value=text) from None
        is_bare_date = len(text) <= len("2026-04-25")
        if not 1990 <= moment.year <= 2200 or (is_bare_date and not self.day_ends):
            raise BadSetting("setting_time", self.name, value=text)
        if is_bare_date:
            moment = moment.replace(hour=23, minute=59)
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
        return moment.replace(second=0, microsecond=0)

    def format(self, value: datetime | None) -> str:
        return f"{value:%Y-%m-%dT%H:%MZ}" if value else ""


class RequiredMoment(Moment):
    """A moment that the rules always work out, so that it is never None on a finished instance."""

    if TYPE_CHECKING:

        @overload
        def __get__(self, instance: None, owner: type) -> Self: ...
        @overload
        def __get__(self, instance: object, owner: type) -> datetime: ...
        def __get__(self, instance: object, owner: type) -> "Self | datetime": ...


class Subjects(Setting[frozenset[str]]):
    def parse(self, text: str) -> frozenset[str]:
        codes = re.findall(r"[^\s,;]+", text.upper()) or [text]
        for code in codes:
            if code not in SUBJECTS:
                raise BadSetting("setting_subject", self.name, value=code)
        return frozenset(codes)

    def format(self, value: frozenset[str]) -> str:
        return ",".join(sorted(value))


class Square(Setting[str]):
    def parse(self, text: str) -> str:
        if not re.fullmatch(r"[A-R]{2}[0-9]{2}", text.upper()):
            raise BadSetting("setting_square", self.name, value=text)
        return text.upper()


class Document(Setting[str]):
    """The whole text of a reference file that the organiser supplies in place of the built-in one."""

    def __init__(self, label: Text, load: Callable[[str], object]) -> None:
        super().__init__("", label)
        self.load = load

    def parse(self, text: str) -> str:
        try:
            self.load(text)
        except ValueError as fault:
            raise BadSetting("setting_document", self.name, cause=str(fault)) from None
        return text
