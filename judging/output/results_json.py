"""Results with every line's verdict, as JSON."""

import json
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import starmap

from judging.core.results import Entry
from judging.output.summary import Summary

# The line's number in the file, its verdict and its points.
LineResult = tuple[int, str, float]
MAX_REMEMBERED = 20_000


def line_results(entry: Entry) -> list[LineResult]:
    return [(line.qso.line, line.verdict, line.points) for line in entry.lines]


def _row(line: int, verdict: str, points: float) -> str:
    return f'\n   {{"line": {line}, "verdict": "{verdict}", "points": {points}}}'


def results_json(
    summary: Summary,
    lines: Iterable[Iterable[LineResult]],
    more: Mapping[str, object] = {},
    *,
    ensure_ascii: bool = False,
) -> Iterator[str]:
    """In pieces, an entry at a time; `lines` follows the summary's entries.

    A dict for each line would take longer to build and dump than the lines take to judge.
    """
    dump = partial(json.dumps, ensure_ascii=ensure_ascii)
    row = lru_cache(MAX_REMEMBERED)(_row)
    yield f'{{"rules": {dump(summary["rules"])},\n "entries": ['
    for index, (entry, results) in enumerate(zip(summary["entries"], lines, strict=True)):
        qsos = ",".join(starmap(row, results))
        figures = dump({"call": entry["call"]} | dict(entry))
        yield f'{"," if index else ""}\n  {figures[:-1]}, "qsos": [{qsos}]}}'
    yield "]"
    for key, value in {**summary, **more}.items():
        if key not in ("rules", "entries"):
            yield f",\n {dump(key)}: {dump(value)}"
    yield "}\n"
