"""How long the papers of a large contest take to make, and to serve again.

    .venv/bin/python -m tests.benchmarks.documents [--entrants 2000]

It works in a temporary data folder. Times are processor seconds, so a busy machine changes them little.
"""

import os
import resource
import time
from argparse import ArgumentParser
from itertools import islice, product
from string import ascii_uppercase

import django


def logs(count):
    """Invented fo-champ logs, all in the main standings; every tenth is a team station with a coach."""
    from tests.builders import cabrillo, qso

    calls = ["RA1" + "".join(suffix) for suffix in islice(product(ascii_uppercase, repeat=3), count)]
    team = ["Юнова, Анна, Сергеевна, 21.07.2011, 1", "Малов, Пётр, Ильич, 23.08.2012, 2"]
    for number, call in enumerate(calls):
        partners = [calls[(number + step) % count] for step in range(-(number % 9) - 1, 10) if step]
        tags = {"LOCATION": ("SP", "LO", "VO", "MU")[number % 4]}
        if number % 10 == 0:
            tags |= {
                "CATEGORY_OPERATOR": "MULTI-OP",
                "OPERATORS": [*team, "Наставников, Семён, Фомич, тренер"],
            }
        yield cabrillo(call, *(qso(call, partner) for partner in partners), **tags)


def timed(name, make, repeats=1):
    began = time.process_time()
    sizes = [len(make()) for _ in range(repeats)]
    seconds = (time.process_time() - began) / repeats
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{name:32} {seconds:8.3f} s {sizes[0] / 1024:8.0f} KiB   peak memory so far {peak:.0f} MiB",
        flush=True,
    )


def measure(entrants):
    from django.core.management import call_command
    from django.test import Client

    from portal.documents.protocol import protocol_file
    from portal.models import DiplomaPack
    from portal.queries.results import Results
    from portal.workflow.diplomas import make_pack
    from tests.fixtures.contests import make_contest, publish

    call_command("migrate", verbosity=0)
    release = publish(make_contest(slug="large", logs=logs(entrants)), final=True)
    client = Client(headers={"Host": "localhost"})
    for path in (
        "results.csv",
        "results.xlsx",
        "entries/RA1AAB/diploma.pdf",
        "protocol.docx",
        "protocol.pdf",
    ):
        for name, repeats in ((path, 1), ("  again", 20)):
            timed(name, lambda path=path: client.get(f"/contests/large/{path}").content, repeats)
    timed("judges' copy, PDF", lambda: protocol_file(Results(release), "pdf", for_judges=True))
    pack = DiplomaPack.objects.create(release=release)
    timed("all diplomas", lambda: make_pack(pack.pk) or DiplomaPack.objects.get(state="done").data)


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--entrants", type=int, default=2000)
    entrants = parser.parse_args().entrants
    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    measure(entrants)
