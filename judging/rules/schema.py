"""The marks on the model's annotations, and each part's keys as data for readers, writers and forms."""

from collections.abc import Mapping
from datetime import datetime
from fractions import Fraction
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from judging.core.text import Text
from judging.rules.conditions import Condition


class Mark:
    __slots__ = ("values",)

    def __init__(self, *values: str | int) -> None:
        self.values = values


class Code(Mark):
    """One of a vocabulary's choices."""


class Between(Mark):
    """The least and the greatest value."""


class Shape(Mark):
    """Text of a fixed form: a key of `parsing.SHAPES`."""


class About(Mark):
    """What a condition looks at: a key of `facts.STAGES`, or "contact"."""


# The text of a file or a table.
DOCUMENT = Mark()
# A list that may also be one text, as it was pasted.
PASTED = Mark()

KINDS = {str: "text", Text: "words", int: "whole", bool: "flag", datetime: "moment", Condition: "condition"}


class Key(NamedTuple):
    name: str
    # text, document, words, whole, number, flag, moment, code, condition, part or map.
    kind: str
    # A list of that kind.
    many: bool
    required: bool
    default: Any
    # Of a code, and of a map's keys.
    vocabulary: str = ""
    low: int | None = None
    high: int | None = None
    shape: str = ""
    about: str = ""
    part: Any = None
    pasted: bool = False


def keys_of(part: Any) -> tuple[Key, ...]:
    """Of a class of `model`, in their order."""
    return _keys_of(part)


@cache
def _keys_of(part: Any) -> tuple[Key, ...]:
    return tuple(_key(name, part.__annotations__[name], part._field_defaults) for name in part._fields)


def _key(name: str, annotation: Any, defaults: Mapping[str, object]) -> Key:
    held, *marks = get_args(annotation) if get_origin(annotation) is Annotated else (annotation,)
    many = get_origin(held) is tuple
    held = get_args(held)[0] if many else held
    types = get_args(held) if get_origin(held) in (Union, UnionType) else (held,)
    held = next(each for each in types if each is not NoneType)
    kind = (
        "number" if Fraction in types else "map" if get_origin(held) is Mapping else KINDS.get(held, "part")
    )
    key = Key(
        name, kind, many, name not in defaults, defaults.get(name), part=held if kind == "part" else None
    )
    for mark in marks:
        if isinstance(mark, Code):
            key = key._replace(kind="map" if kind == "map" else "code", vocabulary=str(mark.values[0]))
        elif isinstance(mark, Between):
            key = key._replace(low=int(mark.values[0]), high=int(mark.values[1]))
        elif isinstance(mark, Shape):
            key = key._replace(shape=str(mark.values[0]))
        elif isinstance(mark, About):
            key = key._replace(about=str(mark.values[0]))
        else:
            key = key._replace(kind="document") if mark is DOCUMENT else key._replace(pasted=True)
    return key
