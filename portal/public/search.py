"""Find a callsign however it was typed."""

from judging.readers.text import fold

MAX_QUERY_CHARS = 40
# By sound, as in the Russian Morse code: РА1АБЦ is RA1ABC.
BY_SOUND = str.maketrans("АБЦДЕФГХИЙКЛМНОПЩРСТУЖВЬЫЗ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
# Typed with the Russian keyboard layout left on.
BY_KEY = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ.", "QWERTYUIOPASDFGHJKLZXCVBNM/")


def spellings(query: str) -> list[str]:
    """The calls that the query may mean, the likeliest first."""
    typed = "".join(filter(str.isprintable, "".join(query.split())))[:MAX_QUERY_CHARS].upper()
    typed = typed.replace("_", "/").replace("\\", "/")
    readings = (typed, typed.translate(BY_SOUND), typed.translate(BY_KEY))
    return list(dict.fromkeys(map(fold, readings)))


class CallSearch:
    """Matches any part of a call, and takes a zero for the letter O."""

    def __init__(self, query: str) -> None:
        self.parts = [spelling.replace("O", "0") for spelling in spellings(query)]

    def matches(self, call: str) -> bool:
        call = call.replace("O", "0")
        return any(part in call for part in self.parts)
