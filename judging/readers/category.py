"""The category, from Cabrillo's words, a regulation's codes, EDI sections or plain Russian."""

import re
from typing import Literal

from judging.core.log import ADULT, TRAITS, Declared
from judging.readers.limits import MAX_LINE_CHARS
from judging.readers.text import fold, folded_pattern

# They hold the words that otherwise count the operators.
BANDS_AND_MODES = re.compile(r"(?:SINGLE|MULTI|ALL) ?(?:BAND|TRANSMITTER|TX)S?|SINGLE ?MODE")
# SO, SO15, SO 19, SO 16-19, SOAB, MOMB, SOCW; a Russian keyboard gives СО15 and МО.
CODE = re.compile(
    r"\b(?:(S[O0]|CO(?= ?(?:1[0-9]|CW|SSB|MIX))|^CO$)|M[O0])(?:[AMS]B|ST|MT|2R)?(?:[LH]P)?"
    r"(?: ?(?:1[0-9] )?(1[0-9]|2[0-5]))?"
    r"(?=\b|CW\b|SSB\b|MIX|YL\b)"
)
SINGLE = folded_pattern(r"\b(?:SINGLE|INDIVID|ОДИН ОПЕР|1 ОПЕР|ОДНИМ ОПЕР|ИНДИВИД|ЛИЧН)")
MULTI = folded_pattern(
    r"\b(?:MULTI(?! ?MODE)|M [SM2]\b|CLUB\b|КОЛЛЕКТИВ|КОМАНД|НЕСКОЛЬК"
    r"|(?:[2-9]|ДВА|ТРИ|ДВУМЯ|ТРЕМЯ) (?:ОПЕР|OPS?\b))"
)
TELEGRAPH = folded_pattern(r"(?:\b|(?<=[SM]O))(?:CW\b|ТЛГ\b|ТЕЛЕГРАФ)")
PHONE = folded_pattern(r"(?:\b|(?<=[SM]O))(?:(?:SSB|PH|PHONE|FONE|LSB|USB|FM|ТЛФ)\b|ТЕЛЕФОН)")
TELETYPE = re.compile(r"\b(?:RTTY|RY)\b")
DIGITAL = folded_pattern(r"\b(?:DIGI|DG\b|DATA\b|FT[48]\b|B?PSK|ЦИФР)")
MIXED = folded_pattern(r"(?:\b|(?<=[SM]O))(?:MIX|(?:ALL|MULTI) ?MODE|СМЕ[ШС]|МИКС)")
WOMAN = folded_pattern(r"\b(?:X?YL\b|ЖЕН|ДЕВУШ)|(?:MIX|SSB|CW)YL\b")
MAN = folded_pattern(r"\b(?:МУЖ|ЮНОШИ\b)")
LISTENER = folded_pattern(r"\bSWL\b|НАБЛЮДАТЕЛ")
CHECKLOG = folded_pattern(
    r"\b(?:CHECK(?: ?LOG)?\b|CHK ?LOG|CONTROL\b|ДЛЯ КОНТРОЛЯ|КОНТРОЛЬ(?:НЫЙ(?! НОМЕР))?\b)"
)
AGE_LIMIT = folded_pattern(r"\b(?:ДО |U ?|SINGLE(?: ?OP)? ?|MULTI(?: ?OP)? ?)(1[0-9])\b(?! ?M\b)")


def read_category(text: str) -> Declared:
    words = BANDS_AND_MODES.sub(" ", " ".join(re.findall(r"[^\W_]+", fold(text[:MAX_LINE_CHARS]))))
    code = CODE.search(words)
    mode = _mode(words)
    age_limit = (code and code[2]) or ((limit := AGE_LIMIT.search(words)) and limit[1])
    is_woman, is_man = bool(WOMAN.search(words)), bool(MAN.search(words))
    return Declared(
        operators=_operators(words, code),
        mode=mode,
        # A regulation's «мужчины и женщины» says nothing of this entrant.
        yl=None if is_woman == is_man else is_woman,
        age_class=int(age_limit) if age_limit else ADULT if code and len(code[0]) == 2 and not mode else None,
        listener=bool(LISTENER.search(words)),
        checklog=bool(CHECKLOG.search(words)),
    )


def _operators(words: str, code: re.Match[str] | None) -> Literal["single", "multi", ""]:
    if code:
        return "single" if code[1] else "multi"
    single, multi = SINGLE.search(words), MULTI.search(words)
    # MULTI-SINGLE is a team with one transmitter.
    if single and not (multi and multi.start() < single.start()):
        return "single"
    return "multi" if multi else ""


def _mode(words: str) -> Literal["CW", "PH", "RY", "DG", "MIXED", ""]:
    telegraph, phone = TELEGRAPH.search(words), PHONE.search(words)
    if MIXED.search(words) or (telegraph and phone):
        return "MIXED"
    if telegraph or phone:
        return "CW" if telegraph else "PH"
    return "RY" if TELETYPE.search(words) else "DG" if DIGITAL.search(words) else ""


def combine(first: Declared, second: Declared) -> Declared:
    """What the first says, completed by the second. An age limit says more than a bare SO."""
    age_classes = [age for age in (first.age_class, second.age_class) if age is not None]
    return Declared(
        operators=first.operators or second.operators,
        mode=first.mode or second.mode,
        yl=second.yl if first.yl is None else first.yl,
        age_class=min(age_classes, key=lambda age: age == ADULT, default=None),
        listener=first.listener or second.listener,
        checklog=first.checklog or second.checklog,
        **{trait: getattr(first, trait) or getattr(second, trait) for trait in (*TRAITS, "code")},
    )


def contradict(one: Declared, other: Declared) -> bool:
    pairs = [(one.operators, other.operators), (one.mode, other.mode)]
    return any(first and second and first != second for first, second in pairs)
