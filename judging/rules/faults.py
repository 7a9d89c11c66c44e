"""What is wrong with a definition, each fault with its place, such as points[2].when.band."""

from collections.abc import Iterable, Sequence

from judging.core.problems import Problem, error
from judging.rules.settings import BadSetting

MAX_FAULTS = 20
MAX_SHOWN_CHARS = 60
MAX_SHOWN_OPTIONS = 30


class BadDefinition(BadSetting):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems[0].code, str(problems[0].params.get("place", "")))
        self.problem, self.problems = problems[0], list(problems)


class Faults:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self._count = 0

    def add(self, code: str, place: str, /, **params: str | int) -> None:
        if (problem := error(f"definition_{code}", place=place, **params)) not in self.problems:
            self.problems.append(problem)
        # Repeats count too: finding a likely word is slow.
        self._count += 1
        if self._count == MAX_FAULTS:
            self.raise_any()

    def unknown(self, what: str, place: str, given: object, options: Iterable[str]) -> None:
        """`what` is "key" or "code". Names the likeliest of the options, or else lists them."""
        # Seldom needed, and `wsem check` must start fast.
        from difflib import get_close_matches

        text, by_lower = shown(given), {option.lower(): option for option in options}
        # `country` for `their_country`.
        prefixed = [each for each in by_lower if each.partition("_")[2] == text.lower()]
        close = prefixed or get_close_matches(text.lower(), by_lower, 1, 0.7)
        if close:
            self.add(f"{what}_typo", place, value=text, likely=by_lower[close[0]])
        else:
            listed = list(by_lower.values())
            cut = listed[:MAX_SHOWN_OPTIONS] + ["…"] * (len(listed) > MAX_SHOWN_OPTIONS)
            self.add(f"{what}_unknown", place, value=text, options=", ".join(cut) or "—")

    def raise_any(self) -> None:
        if self.problems:
            raise BadDefinition(self.problems)


def within(place: str, key: str | int) -> str:
    """A row's number counts from 1."""
    return f"{place}[{key}]" if isinstance(key, int) else f"{place}.{shown(key)}".removeprefix(".")


def shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "{…}" if isinstance(value, dict) else "[…]"
    if isinstance(value, int) and abs(value) > 10**MAX_SHOWN_CHARS:
        return "…"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = "".join(char if char.isprintable() else " " for char in text[: MAX_SHOWN_CHARS + 1])
    return text if len(text) <= MAX_SHOWN_CHARS else f"{text[:-1]}…"
