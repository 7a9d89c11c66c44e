"""One log together with the rulings on it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from judging.core.bands import MODE_OF, Emission
from judging.core.exchange import REPORT, UNREAD, FieldKind, name_of_kind
from judging.core.lines import Verdict
from judging.core.log import Log, Qso
from judging.core.results import Reason
from judging.engine.rulings import (
    CORRECTIONS,
    IN_ORDER,
    ON_LINES,
    Kind,
    Ruling,
    line_keys,
    sent_field,
    serials_in_order,
    swapped,
)
from judging.engine.status import takes_part
from judging.rules import Rules


class RuledLog:
    def __init__(self, log: Log, rulings: Iterable[Ruling], rules: Rules) -> None:
        self.log = log
        self.rules = rules
        self._serial = name_of_kind(rules.exchange, FieldKind.SERIAL)
        self.rulings = list(rulings)
        self.idle: dict[int, Reason] = {}
        self._numbers = self._find_lines()

    def _find_lines(self) -> dict[int, set[int]]:
        """The line numbers that each ruling touches."""
        if not self.rulings:
            return {}
        by_key = {key: number for number, key in line_keys(self.log).items()}
        numbers = {}
        for ruling in self.rulings:
            if ruling.lines and ruling.kind is not Kind.CALL:
                numbers[ruling.id] = {by_key[key] for key in ruling.lines if key in by_key}
                if gone := len(set(ruling.lines) - by_key.keys()):
                    self.idle[ruling.id] = Reason("line_gone", {"count": gone})
            elif ruling.kind in CORRECTIONS:
                numbers[ruling.id] = set(by_key.values())
        return numbers

    def of_kind(self, *kinds: Kind) -> list[Ruling]:
        return [ruling for ruling in self.rulings if ruling.kind in kinds]

    def value_of(self, kind: Kind) -> str | None:
        rulings = self.of_kind(kind)
        return rulings[-1].value if rulings else None

    @property
    def kinds(self) -> list[Kind]:
        return [ruling.kind for ruling in self.rulings]

    @property
    def takes_part(self) -> bool:
        return takes_part(self.log.intake, self.kinds)

    def ruled_verdicts(self) -> dict[int, Verdict]:
        return {
            number: Verdict.OK if ruling.kind is Kind.CREDIT else Verdict.VOIDED
            for ruling in self.of_kind(*ON_LINES)
            for number in self._numbers[ruling.id]
        }

    def ruled_lines(self) -> dict[int, list[int]]:
        ids: dict[int, list[int]] = {}
        for ruling_id, numbers in self._numbers.items():
            for number in numbers:
                ids.setdefault(number, []).append(ruling_id)
        return ids

    def lines_mended_for_partners_only(self) -> set[int]:
        return {
            number for ruling in self.rulings if ruling.partners_only for number in self._numbers[ruling.id]
        }

    def corrected(self, *, for_partners: bool) -> Log:
        """The log as its partners are checked against it, or as it is judged itself."""
        log = self.log
        for ruling in self.of_kind(*CORRECTIONS):
            if for_partners or not ruling.partners_only:
                header, numbers = log.header, self._numbers[ruling.id]
                if ruling.kind is Kind.CALL:
                    header = replace(header, call=ruling.value)
                elif ruling.kind is Kind.LOCATOR and not ruling.lines:
                    header = replace(header, locator=ruling.value)
                qsos = [self._correct(qso, ruling) if qso.line in numbers else qso for qso in log.qsos]
                log = replace(log, header=header, qsos=qsos)
        return log

    def _correct(self, qso: Qso, ruling: Ruling) -> Qso:
        match ruling.kind:
            case Kind.TIME:
                return replace(qso, time=qso.time + int(ruling.value))
            case Kind.BAND if qso.band != ruling.value:
                return replace(qso, band=ruling.value, khz=None)
            case Kind.MODE:
                return replace(qso, emission=Emission(ruling.value), mode=MODE_OF[Emission(ruling.value)])
            case Kind.SERIAL if ruling.value == IN_ORDER:
                return self._sending(qso, [f"{self._serial}={self._serials_in_order[qso.line]}"])
            case Kind.SERIAL if isinstance(serial := qso.sent.get(self._serial), int):
                return self._sending(qso, [f"{self._serial}={serial + int(ruling.value)}"])
            case Kind.SWAP:
                return swapped(qso, ruling.value)
            case Kind.CALL if not self.log.header.declared.listener:
                return replace(qso, own_call=ruling.value)
            case Kind.EXCHANGE:
                return self._sending(qso, [ruling.value])
            case Kind.LOCATOR:
                fields = (field for field in self.rules.exchange if field.kind is FieldKind.LOCATOR)
                return self._sending(
                    qso, [f"{field.name}={ruling.value[: field.length]}" for field in fields]
                )
        return qso

    @cached_property
    def _serials_in_order(self) -> dict[int, int]:
        return serials_in_order(self.log, self.rules)

    def _sending(self, qso: Qso, assignments: list[str]) -> Qso:
        fields = self.rules.exchange
        sent = {**qso.sent, **dict(filter(None, (sent_field(text, fields) for text in assignments)))}
        if all(field.name in sent for field in fields if field != REPORT and not field.optional):
            sent.pop(UNREAD, None)
        return replace(qso, sent=sent)
