"""One station's files as one log. VHF loggers write a file for each band, and together they are one entry."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from judging.core.bands import BANDS
from judging.core.log import Log, Qso
from judging.core.problems import Rejected, error
from judging.readers.header import combine_headers
from judging.rules import Rules

# Each further file's lines are numbered from the next multiple of this, so line 1019 is its line 19.
LINE_STEP = 1000
# A band with a smaller share of a file's contacts is taken for a slip of the hand, and replaces nothing.
MIN_BAND_SHARE = 0.1
# A replacement that keeps fewer of the contacts is pointed out.
MIN_SHARE_KEPT = 0.9


class Joined(NamedTuple):
    log: Log
    # Positions among the files given: of those that are in the log, wholly or in part,
    used: list[int]
    # and of each that is not, with the file that replaced it.
    replaced: dict[int, int]


def join_files(files: Sequence[Log], rules: Rules) -> Joined:
    """Takes one station's files, oldest first. A file replaces the older ones on its own bands.

    An older EDI file keeps its other bands, since each is a log of its own. Any other file is replaced
    whole: its sender may have corrected a band. A file without contacts replaces none that has some.
    """
    if len(files) == 1:
        return Joined(files[0], [0], {})
    kept: dict[int, Log] = {}
    replaced: dict[int, int] = {}
    for index in sorted(range(len(files)), key=lambda n: (bool(_contacts(files[n])), n), reverse=True):
        log = files[index]
        for newer, rival in kept.items():
            if (rest := _not_replaced(log, rival, rules)) is None:
                replaced[index] = newer
                break
            log = rest
        else:
            kept[index] = log
    return Joined(_as_one(list(kept.values()), rules), sorted(kept), replaced)


def join_by_call(logs: Iterable[Log], rules: Rules) -> tuple[list[Log], list[Rejected]]:
    """One log for each call, and the files that were replaced. The later name counts as the newer file."""
    by_call: dict[str, list[Log]] = {}
    for log in logs:
        by_call.setdefault(log.call, []).append(log)
    kept, rejected = [], []
    for _, files in sorted(by_call.items()):
        files.sort(key=lambda log: log.file)
        log, used, replaced = join_files(files, rules)
        kept.append(log)
        rejected += [_replaced(files[old], files[new]) for old, new in sorted(replaced.items())]
        for old, new in combinations((files[index] for index in used if files[index].format == "edi"), 2):
            if bands := " ".join(sorted(bands_of(old) & bands_of(new))):
                rejected.append(Rejected(old.file, error("band_superseded", bands=bands, by=new.file)))
    return kept, rejected


def _replaced(old: Log, new: Log) -> Rejected:
    before, after = len(_contacts(old)), len(_contacts(new))
    code = "superseded_by_fewer" if after < MIN_SHARE_KEPT * before else "superseded"
    return Rejected(old.file, error(code, call=old.call, by=new.file, before=before, after=after))


def bands_of(log: Log) -> set[str]:
    """The bands that a file is the log of."""
    counts = Counter(qso.band for qso in _contacts(log))
    least = 0 if log.format == "edi" else MIN_BAND_SHARE * counts.total()
    return {band for band, count in counts.items() if count >= least}


def _contacts(log: Log) -> list[Qso]:
    return [qso for qso in log.qsos if not qso.unreadable]


def _not_replaced(old: Log, new: Log, rules: Rules) -> Log | None:
    """What the newer file leaves of the older one."""
    own, covered = bands_of(old), bands_of(new)
    if own <= covered:
        return None
    if old.format == "edi":
        return replace(old, qsos=[qso for qso in old.qsos if qso.band not in covered])
    # The same contacts on another of the contest's bands are the same log, with its band corrected.
    contacts = {(qso.time, qso.call) for qso in _contacts(old)}
    repeated = contacts & {(qso.time, qso.call) for qso in new.qsos if qso.band in rules.bands}
    return None if own & covered or 2 * len(repeated) > len(contacts) else old


def _as_one(files: list[Log], rules: Rules) -> Log:
    """Takes the newest first."""
    if len(files) == 1:
        return files[0]

    def is_aside(log: Log) -> tuple[bool, bool]:
        return bands_of(log).isdisjoint(rules.bands), log.header.declared.checklog

    # The newest file that competes speaks for the entry; the others only fill its gaps.
    main, *others = sorted(files, key=is_aside)
    headers = [
        log.header if is_aside(log) == is_aside(main) else replace(log.header, declared=main.header.declared)
        for log in others
    ]
    header = combine_headers([main.header, *headers])

    order = [*rules.bands, *BANDS, ""]
    qsos, problems, parts, offset = [], [], [], 0
    for log in sorted(files, key=lambda log: min(map(order.index, bands_of(log)))):
        # A band sent for checking only confirms the partners, and scores nothing.
        is_unclaimed = log.header.declared.checklog and not header.declared.checklog
        qsos += [replace(q, line=q.line + offset, excluded=q.excluded or is_unclaimed) for q in log.qsos]
        problems += [p._replace(line=p.line and p.line + offset) for p in log.problems]
        parts.append((log.file, offset))
        if log is main:
            header = replace(header, lines={name: n + offset for name, n in main.header.lines.items()})
        offset = (max(qso.line for qso in qsos) // LINE_STEP + 1) * LINE_STEP
    return replace(main, header=header, qsos=qsos, problems=tuple(problems), parts=tuple(parts))
