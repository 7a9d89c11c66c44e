"""A worldwide contest of invented logs under the russian-dx template, on the command line and through the portal.

    .venv/bin/python -m tests.benchmarks.large_contest [--logs 2000] [--contacts 1000000] [--runs 3]
    DATABASE_URL=postgresql:///postgres .venv/bin/python -m tests.benchmarks.large_contest

Every figure is a whole process by the wall clock, but for the run itself and the judges' requests.
"""

import os
import statistics
import time
from argparse import ArgumentParser
from collections import defaultdict
from datetime import timedelta
from itertools import accumulate, product
from random import Random
from string import ascii_uppercase

from contests.registry import by_name
from judging.reference.subjects import SUBJECT_OF_AREA
from tests.benchmarks.judge import PROGRAMS, RUN_SECONDS, run
from tests.system.installation import temporary_installation

RULES = "russian-dx"
FOREIGN = (
    "DL1",
    "OH2",
    "SP5",
    "I2",
    "EA3",
    "G4",
    "UR5",
    "UN7",
    "JA1",
    "BG4",
    "W1",
    "K6",
    "VE3",
    "PY2",
    "VK2",
    "ZS6",
)
BANDS = (1830, 3520, 7010, 14020, 21020, 28020)
MINUTES = 24 * 60
# Of the stations on the air, and of the lines.
WITHOUT_LOG, FAULTY = 0.6, 0.03
CATEGORIES = [
    f"CATEGORY-OPERATOR: {operators}\nCATEGORY-TRANSMITTER: ONE\nCATEGORY-MODE: MIXED\nCATEGORY-POWER: {power}"
    for operators, power in (("MULTI-OP", "HIGH"), *product(["SINGLE-OP"] * 5, ("HIGH", "LOW")))
]
# The table of missing logs, then one decision that voids every contact with the most worked of those stations.
JUDGES_REQUESTS = """
import time
from django.contrib.auth.models import User
from judging.engine.rulings import Kind, line_keys
from judging.findings import Proposal
from portal.models import Contest
from portal.workflow.missing_logs import missing_table
from portal.workflow.rulings import make_decision, read_named_logs
from portal.workflow.runs import read_logs

def timed(name, work):
    began = time.perf_counter()
    result = work()
    print(f"{name}: {time.perf_counter() - began:.2f} s")
    return result

def wait(is_pending):
    while is_pending():
        time.sleep(1)

contest, judge = Contest.objects.get(), User.objects.create_superuser("invented")
timed("asking for the table of missing logs", lambda: missing_table(contest))
timed("a worker making it", lambda: wait(lambda: missing_table(contest).is_outdated))
most = missing_table(contest).rows[0]
proposals = [
    Proposal(Kind.VOID, log.call, "", tuple(line_keys(log, lines).values()))
    for log in read_logs(contest)
    if (lines := {qso.line for qso in log.qsos if qso.call == most.call})
]
timed(f"checking a decision on {len(proposals)} logs", lambda: read_named_logs(contest, proposals))
timed("its transaction", lambda: make_decision(contest, judge, proposals, reason="A benchmark."))
"""


def invent_stations(count, random):
    """By call, the subject that it sends, or None."""
    stations, areas = {}, sorted(SUBJECT_OF_AREA)
    while len(stations) < count:
        letters = "".join(random.choices(ascii_uppercase, k=3))
        if random.random() < 0.4:
            area = random.choice(areas)
            stations[f"RA{area}{letters[:2]}"] = SUBJECT_OF_AREA[area]
        else:
            stations[random.choice(FOREIGN) + letters] = None
    return stations


def write_logs(folder, logs, contacts):
    """About `contacts` lines in all. A few stations are far busier than the rest, as in a real contest."""
    random, start = Random(1), by_name(RULES)().start
    subjects = invent_stations(round(logs / (1 - WITHOUT_LOG)), random)
    calls = list(subjects)
    weights = [random.lognormvariate(0, 1) * (1 if n < logs else 0.1) for n in range(len(calls))]
    pairs = round(contacts * sum(weights) / sum(weights[:logs]) / 2)
    ends = random.choices(calls, cum_weights=list(accumulate(weights)), k=2 * pairs)
    lines = defaultdict(list)
    for number, (one, other) in enumerate(zip(ends[::2], ends[1::2], strict=True)):
        if one == other:
            continue
        mode, report = random.choice((("CW", "599"), ("PH", "59")))
        moment = start + timedelta(minutes=number * MINUTES // pairs)
        head = f"QSO: {random.choice(BANDS) + random.randrange(40):5} {mode} {moment:%Y-%m-%d %H%M}"
        sent = {call: subjects[call] or f"{len(lines[call]) + 1:03}" for call in (one, other)}
        for own, worked in ((one, other), (other, one)):
            copied, received = worked, sent[worked]
            if random.random() < FAULTY:
                copied, received = random.choice(((worked[:-1] + "Q", received), (worked, "777")))
            lines[own].append(f"{head} {own:13} {report:3} {sent[own]:6} {copied:13} {report:3} {received}")
    folder.mkdir()
    for call in calls[:logs]:
        header = f"START-OF-LOG: 3.0\nCONTEST: RDXC\nCALLSIGN: {call}\nLOCATION: {subjects[call] or 'DX'}"
        rows = [header, random.choice(CATEGORIES), "SOAPBOX: Invented", *lines[call], "END-OF-LOG:", ""]
        (folder / f"{call}.LOG").write_text("\n".join(rows))
    return sum(len(lines[call]) for call in calls[:logs])


def timed(site, *arguments):
    began = time.perf_counter()
    site.run(*arguments)
    return time.perf_counter() - began


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--logs", type=int, default=2000)
    parser.add_argument("--contacts", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    # An installed package has its bytecode.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with temporary_installation() as site:
        folder = site.folder / "logs"
        print(f"{options.logs} logs, {write_logs(folder, options.logs, options.contacts)} contacts")
        runs = [run([PROGRAMS / "wsem", "judge", RULES, folder, "--json"]) for _ in range(options.runs)]
        seconds, memory = zip(*runs, strict=True)
        print(f"wsem judge: {statistics.median(seconds):.1f} s, {max(memory):.0f} MiB")

        print(site.database_kind)
        site.serve()
        site.run("contest", "create", RULES, "--slug", "large")
        print(f"wsem contest import: {timed(site, 'contest', 'import', 'large', folder):.1f} s")
        commands = [timed(site, "contest", "judge", "large") for _ in range(options.runs)]
        stored = statistics.median(map(float, site.python(RUN_SECONDS).split()))
        print(f"from request to stored results: {stored:.1f} s")
        print(f"wsem contest judge: {statistics.median(commands):.1f} s")
        print(site.python(JUDGES_REQUESTS))


if __name__ == "__main__":
    main()
