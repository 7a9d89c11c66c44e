"""Ordinary uploads to `wsem serve` while it reads many long logs, and the private page of a long log.

    .venv/bin/python -m tests.benchmarks.heavy_uploads
    DATABASE_URL=postgresql:///postgres .venv/bin/python -m tests.benchmarks.heavy_uploads

It runs on loopback, in a temporary folder. Exit 1 if a log is refused, or an ordinary one waits 5 seconds.
"""

import statistics
import sys
import time
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from random import Random

from tests.builders import cabrillo
from tests.judging.readers.samples import zipped
from tests.system.installation import temporary_installation
from tests.system.ring import OPEN_FOR_EVER, ring

MAX_SECONDS = 5


def long_log(call, lines):
    """Costly to read: on every line the exchanges and the call are glued together."""
    random = Random(call)

    def exchange():
        return f"59{random.randrange(1, 999):03}K{random.choice('NOP')}{random.randrange(100):02}"

    def contact():
        worked = "RA3" + "".join(random.choices("BCDEFGHKLM", k=3))
        return f"QSO: 3620 PH 2026-04-25 1604 {call} {exchange()}{worked}{exchange()}"

    return cabrillo(call, *(contact() for _ in range(lines)))


def timed(request, *arguments):
    began = time.perf_counter()
    return request(*arguments), time.perf_counter() - began


def measure(site, count, lines):
    site.serve()
    site.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)
    files = []
    for number in range(count):
        call = f"UA1Z{chr(65 + number // 26)}{chr(65 + number % 26)}"
        name, log = f"{call}.LOG", long_log(call, lines)
        # A packed log is a small request, and as much work.
        files.append((f"{call}.zip", zipped({name: log})) if number % 2 else (name, log))

    ordinary = []
    with ThreadPoolExecutor(count) as pool:
        heavy = [pool.submit(timed, site.upload, "cup", *file) for file in files]
        for call, log in ring(400, reach=50).items():
            time.sleep(0.3)
            ordinary.append(timed(site.upload, "cup", f"{call}.LOG", log))
            if all(upload.done() for upload in heavy):
                break
    heavy = [upload.result() for upload in heavy]
    if refused := [answer.text for answer, _ in heavy + ordinary if answer.status != 201]:
        sys.exit(refused[0])

    waits = [seconds for _, seconds in ordinary]
    print(f"{count} logs of {lines} lines, all answered in {max(seconds for _, seconds in heavy):.1f} s")
    print(
        f"{len(waits)} ordinary uploads meanwhile: median {statistics.median(waits):.2f} s, slowest {max(waits):.2f} s"
    )
    link = f"/my/{heavy[0][0].json()['token']}/"
    page = statistics.median(timed(site.request, link)[1] for _ in range(5))
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    _, address = timed(site.request, f"{link}details/", "email=new%40example.org", form)
    print(f"the private page of a long log {page:.2f} s, a new address there {address:.2f} s")
    return max(waits) < MAX_SECONDS


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--logs", type=int, default=16)
    parser.add_argument("--lines", type=int, default=20_000)
    options = parser.parse_args()
    with temporary_installation() as site:
        print(site.database_kind)
        sys.exit(not measure(site, options.logs, options.lines))


if __name__ == "__main__":
    main()
