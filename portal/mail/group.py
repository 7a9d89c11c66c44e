"""The group that a sender names in the text of a message, as in «Отчет R8CR_OUT, зачетная группа – SO»."""

import re

from judging.core.log import Header, Log
from judging.engine.details import CHECKLOG, details_of
from judging.engine.entrants import entrant_of
from judging.readers import read_category
from judging.readers.category import combine
from judging.readers.text import fold, folded_pattern
from judging.rules import Rules

MAX_TEXT_CHARS = 5000
LABEL = folded_pattern(r"\b(?:(?:ПОД)?ГРУПП|КАТЕГОРИ|GROUP|CATEGORY|SECTION)\w*")
# Below one of these stands an older letter, or a signature.
END_OF_OWN_TEXT = re.compile(r"^(?:--\s*$|-{3,}|_{5,}|>|(?:From|От|От кого):)", re.MULTILINE)
ASKS_FOR_CHECK = folded_pattern(r"\bДЛЯ КОНТРОЛЯ\b|\bCHECK ?LOG\b")


def group_in(text: str, log: Log, rules: Rules, *, is_alone: bool) -> str:
    """A category's code or CHECKLOG where the text names just one and the file says otherwise; else "".

    In a message with several logs only the lines that hold the log's call count.
    """
    if not text:
        return ""
    lines = fold(END_OF_OWN_TEXT.split(text[:MAX_TEXT_CHARS])[0].replace("\n", "|")).split("|")
    call = re.compile(rf"(?<![\w/]){re.escape(log.call)}(?![A-Z0-9/])")
    named = {
        code
        for line in lines
        if (is_alone or call.search(line)) and (code := _group_of(call.sub(" ", line), log.header, rules))
    }
    return named.pop() if len(named) == 1 and details_of(log.header, rules)["category"] not in named else ""


def _group_of(line: str, header: Header, rules: Rules) -> str:
    words = " ".join(re.findall(r"[^\W_]+", line))
    if ASKS_FOR_CHECK.search(words):
        return CHECKLOG
    if label := LABEL.search(words):
        return _fitting(words[label.end() :], header, rules)
    # Without a label, SO is also an English word and MO a region, so those must stand alone.
    spelled = words.replace("CO", "SO")
    found = [
        category.code
        for category in rules.categories
        if (code := category.code.replace("-", " ")) == spelled
        or (len(code) > 2 and re.search(rf"\b{re.escape(code)}\b", spelled))
    ]
    longest = max(found, key=len, default="")
    return longest if all(code in longest for code in found) else ""


def _fitting(words: str, header: Header, rules: Rules) -> str:
    declared = read_category(re.sub(r"\bCO\b", "SO", words))
    if not (declared.operators or declared.listener):
        return ""
    category = entrant_of(Header(header.call, declared=combine(declared, header.declared)), rules).category
    return category.code if category else ""
