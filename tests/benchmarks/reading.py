"""What an irregular log costs beside a tidy one with the same contacts, and how soon noise is refused.

    .venv/bin/python -m tests.benchmarks.reading [--lines 30000] [--runs 3]

Figures are processor time in this process: of reading alone, and of reading and checking, as an upload does.
The calls and exchanges are invented at random.
"""

import random
import time
from argparse import ArgumentParser
from functools import partial
from string import ascii_uppercase

from contests.registry import by_name
from judging.check import check_log
from judging.core.problems import Refused
from judging.readers import Reader

TIDY = "QSO: {khz} PH 2026-04-25 {hour}{minute} UA1ZZX {sent:03} KO59 {call} {received:03} {square}"
FORMS = {
    "tidy": TIDY,
    "glued": "QSO: {khz} PH 2026-04-25 {hour}{minute} UA1ZZX 59{sent:03}KO59{call}59{received:03}{square}",
    "slashes": "QSO: {khz} PH 2026-04-25 {hour}{minute} UA1ZZX 59/{sent}/KO59 {call} 59/{received}/{square}",
    "spreadsheet": "QSO:;{khz};ssb;25.04.2026;{hour}:{minute};UA1ZZX;{sent};ко59;{call};{received};{square}",
    "other order": "QSO: {khz} PH 2026-04-25 {hour}{minute} KO59 {sent:03} {call} {square} {received:03}",
    "no tags": TIDY.removeprefix("QSO: "),
    "with points": TIDY + " 12 pts",
}
HEADER = "START-OF-LOG: 3.0\nCALLSIGN: UA1ZZX\nCATEGORY: SO-SSB\nLOCATION: SP\n"


def log_of(forms, count):
    chance = random.Random(1)

    def letters(length, alphabet=ascii_uppercase):
        return "".join(chance.choices(alphabet, k=length))

    lines = []
    for index in range(count):
        hour, minute = divmod(16 * 60 + index * 240 // count, 60)
        prefix = chance.choice(["R", "RA", "UA", "RK", "UN"])
        values = {
            "khz": chance.randrange(3600, 3700),
            "hour": hour,
            "minute": f"{minute:02}",
            "sent": index % 9999 + 1,
            "call": f"{prefix}{chance.randrange(10)}{letters(chance.randint(2, 3))}",
            "received": chance.randrange(1, 999),
            "square": f"{letters(1, 'KLM')}{letters(1, 'NOP')}{chance.randrange(100):02}",
        }
        lines.append(forms[index % len(forms)].format(**values))
    return (HEADER + "\n".join(lines) + "\nEND-OF-LOG:\n").encode()


def noise(count):
    chance = random.Random(1)
    tails = ("".join(chance.choices("0159KORA3 /-", k=70)) for _ in range(count))
    return (HEADER + "".join(f"QSO: 3620 PH 2026-04-25 1604 {tail}\n" for tail in tails)).encode()


def seconds(action, runs):
    spent = []
    for _ in range(runs):
        began = time.process_time()
        action()
        spent.append(time.process_time() - began)
    return min(spent)


def read(rules, data, check=False):
    try:
        [log] = Reader(rules.layout, is_upload=True).read("UA1ZZX.LOG", data)
    except Refused as refusal:
        return refusal.problem.code
    if check:
        check_log(log, rules)
    return sum(not qso.unreadable for qso in log.qsos)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=30_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    rules = by_name("fo-champ")()
    logs = {name: log_of([form], options.lines) for name, form in FORMS.items()}
    logs["all of these mixed"] = log_of(list(FORMS.values()), options.lines)
    logs["noise"] = noise(options.lines)
    print("| lines | contacts read | reading, s | times the tidy | with the check, s | times the tidy |")
    print("|---|---|---|---|---|---|")
    tidy = None
    for name, data in logs.items():
        spent = [seconds(partial(read, rules, data, check), options.runs) for check in (False, True)]
        tidy = tidy or spent
        cells = [f"{own:.2f} | {own / base:.1f}" for own, base in zip(spent, tidy, strict=True)]
        print(f"| {name} | {read(rules, data)} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
