"""A regulation's exchange as the fields that the readers know."""

from collections.abc import Iterator

from judging.core.exchange import DISTRICT_OR_SQUARE, MAX_WORD_CHARS, Field, FieldKind, either, typed_field
from judging.readers.fields import with_kind
from judging.rules.model import Alternative, ExchangeField
from judging.rules.vocabulary import LOCATOR_TYPES

NUMERIC_TYPES = ("serial", "number", "age", "zone")
# A code without a list begins with a letter, so it is never a number.
ANY_CODE = rf"[A-ZА-ЯЁ][A-ZА-ЯЁ0-9]{{0,{MAX_WORD_CHARS - 1}}}"


def name_of(field: ExchangeField | Alternative) -> str:
    return field.name or field.type or "exchange"


def field_of(row: ExchangeField) -> Field:
    """Raises ValueError for what `validation` refuses."""
    if row.either:
        field = either(name_of(row), *(_typed(each, row) for each in row.either), optional=row.optional)
        is_usual = row == row_of(DISTRICT_OR_SQUARE)._replace(either=row.either, title=row.title)
        return DISTRICT_OR_SQUARE if is_usual and field.options == DISTRICT_OR_SQUARE.options else field
    return _typed(row, row)


def _typed(field: ExchangeField | Alternative, row: ExchangeField) -> Field:
    kind = field.type
    if kind == "code" and not field.values:
        return Field(name_of(field), ANY_CODE, kind=FieldKind.WORD, optional=row.optional and field is row)
    return typed_field(
        FieldKind.LOCATOR if kind in LOCATOR_TYPES else kind,
        name_of(field),
        codes=field.values,
        low=row.low,
        high=row.high,
        length=LOCATOR_TYPES.get(kind, 0),
        per_band=row.per_band and kind == "serial",
        optional=row.optional and field is row,
    )


def row_of(field: Field) -> ExchangeField:
    """Of a rule module's field. One that has only a pattern is described as a word or a number."""
    field = with_kind(field)
    if field.options:
        options = tuple(Alternative(row.type, row.name, row.values) for row in map(row_of, field.options))
        return ExchangeField(name=field.name, either=options, optional=field.optional)
    kind = next((name for name, length in LOCATOR_TYPES.items() if length == field.length), field.kind.value)
    if field.kind is FieldKind.PATTERN:
        kind = "number" if field.digits else "word"
    name = "" if field.name == kind else field.name
    return ExchangeField(kind, name, values=field.codes, per_band=field.per_band, optional=field.optional)


def typed_parts(
    exchange: tuple[ExchangeField, ...],
) -> Iterator[tuple[ExchangeField, ExchangeField | Alternative]]:
    """Each field with itself, or with each of its alternatives."""
    for row in exchange:
        yield from ((row, part) for part in row.either or (row,))
