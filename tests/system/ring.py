"""Invented fo-champ logs of any number: stations stand in a ring, and each works its neighbours.

All are in one square and work phone, so a confirmed contact is worth exactly 4 points.
"""

from itertools import islice, product
from string import ascii_uppercase
from zipfile import ZipFile

from tests.builders import cabrillo, qso

# Keeps the regulation's own dates for the contacts, and intake open whenever the tests run.
OPEN_FOR_EVER = ["--deadline", "2099-01-01T00:00", "--closes", "2099-01-02T00:00"]


def ring(stations, reach=2):
    """Each call's log, with `reach` contacts to either side."""
    assert 2 * reach < stations
    calls = ["RA1A" + "".join(letters) for letters in islice(product(ascii_uppercase, repeat=2), stations)]

    def contacts(index):
        for step in range(1, reach + 1):
            time = f"{16 + step // 60}{step % 60:02}"
            ahead, behind = f"{2 * step - 1:03} KO59", f"{2 * step:03} KO59"
            yield qso(calls[index], calls[(index + step) % stations], time, ahead, behind)
            yield qso(calls[index], calls[index - step], time, behind, ahead)

    return {call: cabrillo(call, *contacts(index)) for index, call in enumerate(calls)}


def write_archive(path, logs):
    with ZipFile(path, "w") as archive:
        for call, log in logs.items():
            archive.writestr(f"{call}.LOG", log)
    return path
