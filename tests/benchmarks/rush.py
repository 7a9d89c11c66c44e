"""The deadline rush: many clients upload distinct logs to `wsem serve` at once, while it judges another contest.

    .venv/bin/python -m tests.benchmarks.rush
    DATABASE_URL=postgresql:///postgres .venv/bin/python -m tests.benchmarks.rush

It runs on loopback, in a temporary folder and a temporary database. Exit 1 if a log is lost or refused.
"""

import hashlib
import json
import statistics
import sys
import time
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from tests.fixtures.programs import wait_for
from tests.system.installation import temporary_installation
from tests.system.ring import OPEN_FOR_EVER, ring, write_archive

KEEP_JUDGING = """
import time
from portal.models import Contest
from portal.workflow.runs import request_run
contest = Contest.objects.get(slug="earlier")
while True:
    request_run(contest)
    if contest.runs.filter(state="running").exists():
        open("judging", "w").close()
    time.sleep(0.5)
"""
STORED = """
import hashlib, json
from portal.models import Run, Submission
logs = Submission.objects.filter(contest__slug="rush").select_related("current")
digests = {log.call: hashlib.sha256(log.current.data).hexdigest() for log in logs if log.current}
print(json.dumps([digests, list(Run.objects.values_list("state", flat=True))]))
"""


def rush(site, uploads, clients):
    site.serve()
    for slug in ("earlier", "rush"):
        site.run("contest", "create", "fo-champ", "--slug", slug, *OPEN_FOR_EVER)
    site.run("contest", "import", "earlier", write_archive(site.folder / "earlier.zip", ring(400, reach=100)))
    site.start("shell", "--command", KEEP_JUDGING)
    wait_for((site.folder / "judging").exists)
    logs = ring(uploads, reach=min(50, uploads // 3))

    def send(call):
        began = time.perf_counter()
        status = site.upload("rush", f"{call}.LOG", logs[call]).status
        return status, time.perf_counter() - began

    began = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        statuses, seconds = zip(*pool.map(send, logs), strict=True)
    elapsed = time.perf_counter() - began

    stored, runs = json.loads(site.python(STORED))
    lost = sum(stored.get(call) != hashlib.sha256(log).hexdigest() for call, log in logs.items())
    percentiles = statistics.quantiles(seconds, n=100)
    print(f"{uploads} uploads from {clients} clients in {elapsed:.1f} s, {uploads / elapsed:.0f} a second")
    print(f"statuses {dict(Counter(statuses))}, lost {lost}; judging runs meanwhile {dict(Counter(runs))}")
    print(
        f"median {percentiles[49]:.2f} s, 95th percentile {percentiles[94]:.2f} s, slowest {max(seconds):.2f} s"
    )
    return lost == 0 and set(statuses) == {201} and "failed" not in runs


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--uploads", type=int, default=500)
    parser.add_argument("--clients", type=int, default=25)
    options = parser.parse_args()
    with temporary_installation() as site:
        print(site.database_kind)
        if not rush(site, options.uploads, options.clients):
            sys.exit(site.output()[-5000:])


if __name__ == "__main__":
    main()
