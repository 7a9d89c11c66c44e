"""How many results pages a second `wsem serve` gives for a contest of 2,000 invented entrants.

    .venv/bin/python -m tests.benchmarks.pages
    DATABASE_URL=postgresql:///postgres .venv/bin/python -m tests.benchmarks.pages

It runs on loopback, in a temporary folder and a temporary database. The clients share the machine with the
server. Exit 1 if an answer is not the expected one.
"""

import statistics
import sys
import time
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from itertools import cycle
from random import Random
from urllib.parse import urlsplit

from contests.registry import by_name
from judging.writers.invented_logs import play, with_slips
from judging.writers.invented_stations import SQUARES, cast
from judging.writers.logs import write_log
from tests.system.installation import temporary_installation

CONTEST = "/contests/large"
CONTACTS_EACH = 100
# Every entrant comes over a connection of their own. A few kept ones may all fall to one web process.
NEW_VISITOR = {"Connection": "close"}
AWAIT_WORKERS = """
import time
from portal.models import Letter, ReleaseBundle
while not ReleaseBundle.objects.exists() or Letter.objects.filter(sent_at=None).exists():
    time.sleep(1)
"""
PRIVATE_REPORTS = """
from portal.models import Submission
for each in Submission.objects.select_related("contest"):
    print(each.private_path("private_report", each.contest))
"""


def publish(site, entrants):
    """Returns the entrants' calls."""
    rules, random = by_name("fo-champ")({}), Random(1)
    stations = cast(rules, random.choices(list(SQUARES), k=entrants), random)
    (folder := site.folder / "logs").mkdir()
    for log in play(rules, stations, entrants * CONTACTS_EACH // 2, random):
        (folder / log.file).write_bytes(write_log(with_slips(log, 0.04, random), rules))
    site.serve()
    site.run("contest", "create", "fo-champ", "--slug", "large")
    site.run("contest", "import", "large", folder)
    site.run("contest", "judge", "large")
    site.run("contest", "publish", "large", "--preliminary")
    return [station.call for station in stations]


def measure(site, name, paths, options, *, headers=None, expected=200):
    """Asks for the paths, each client over one kept connection, until they or the time run out."""
    began = time.perf_counter()

    def ask(_client):
        answers = []
        with closing(HTTPConnection(urlsplit(site.url).netloc, timeout=60)) as connection:
            while (asked := time.perf_counter()) < began + options.seconds and (path := next(paths, None)):
                connection.request("GET", path, headers=headers or {})
                response = connection.getresponse()
                size = len(response.read())
                answers.append((response.status, size, time.perf_counter() - asked))
        return answers

    with ThreadPoolExecutor(options.clients) as pool:
        answers = [answer for some in pool.map(ask, range(options.clients)) for answer in some]
    rate = len(answers) / (time.perf_counter() - began)
    statuses, sizes, seconds = zip(*answers, strict=True)
    slow = statistics.quantiles(seconds, n=20)[-1]
    print(f"{name:<40}{rate:>10.0f}{slow * 1000:>12.0f}{statistics.mean(sizes) / 1024:>8.0f}", flush=True)
    return set(statuses) == {expected}


def measure_early_bundle(site, visitors=16):
    """More visitors than the server has threads ask for a bundle that no worker has made yet."""
    site.python("from portal.models import ReleaseBundle; ReleaseBundle.objects.all().delete()")
    began, waits = time.perf_counter(), []
    with ThreadPoolExecutor(visitors) as pool:
        asked = [pool.submit(site.request, f"{CONTEST}/bundle.zip") for _ in range(visitors)]
        while not all(each.done() for each in asked):
            time.sleep(0.1)
            since = time.perf_counter()
            site.request(f"{CONTEST}/")
            waits.append(time.perf_counter() - since)
    print(
        f"{visitors} visitors had a bundle that was not yet made in {time.perf_counter() - began:.1f} s; "
        f"meanwhile the contest's page took {statistics.median(waits):.2f} s, at worst {max(waits):.2f} s"
    )
    answers = {(each.result().status, each.result().body) for each in asked}
    return [status for status, _ in answers] == [200]


def measure_all(site, calls, options):
    results, reports = f"{CONTEST}/results/", [f"{CONTEST}/entries/{call}/" for call in calls]
    began = time.perf_counter()
    tag = site.request(results).headers["ETag"]
    print(f"the first results page after publication took {time.perf_counter() - began:.2f} s")
    print(f"{'':<40}{'a second':>10}{'95 %, ms':>12}{'KiB':>8}")
    unopened = iter(reports[20:])
    is_served = measure(
        site, "new reports, while the workers are busy", unopened, options, headers=NEW_VISITOR
    )
    site.python(AWAIT_WORKERS)
    print(f"the letters and the bundle were done within {time.perf_counter() - began:.0f} s")

    pages = [f"{results}?page={number}" for number in range(1, 11)]
    repeated = {
        "results, ten pages in turn": pages,
        "results.json": [f"{CONTEST}/results.json"],
        "the contest's page": [f"{CONTEST}/"],
        "check reports, opened before": reports[:20],
    }
    for path in (path for paths in repeated.values() for path in paths):
        site.request(path)

    maps = [f"{path}map.svg" for path in reports]
    private = iter(site.python(PRIVATE_REPORTS).split())
    unchanged = {"headers": {"If-None-Match": tag}, "expected": 304}
    return is_served and all(
        [
            *(measure(site, name, cycle(paths), options) for name, paths in repeated.items()),
            measure(site, "results, unchanged (304)", cycle([results]), options, **unchanged),
            measure(site, "searches, each new", iter([f"{results}?q={call}" for call in calls]), options),
            measure(site, "check reports, each new", unopened, options, headers=NEW_VISITOR),
            measure(site, "the same by their private links", private, options, headers=NEW_VISITOR),
            measure(site, "their maps, each new", iter(maps), options, headers=NEW_VISITOR),
            measure_early_bundle(site),
        ]
    )


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--entrants", type=int, default=2000)
    parser.add_argument("--clients", type=int, default=8)
    parser.add_argument("--seconds", type=float, default=5, help="for each kind of page")
    options = parser.parse_args()
    with temporary_installation() as site:
        print(f"{site.database_kind}, {options.entrants} entrants, {options.clients} clients")
        if not measure_all(site, publish(site, options.entrants), options):
            sys.exit(f"An answer had an unexpected status.\n{site.output()[-5000:]}")


if __name__ == "__main__":
    main()
