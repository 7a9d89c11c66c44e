"""How many lines and scores of the NRAU-Baltic Contest 2022 (CW) get the organisers' own points.

    git clone --branch 2022 https://github.com/kareiva/nrau-baltic-xcheck
    .venv/bin/python -m tests.benchmarks.nrau nrau-baltic-xcheck

There CW/CALL.txt is a log, CW/CALL.ubn repeats its lines with a tab and the points after each, and
results_2022.csv has the scores.
"""

import csv
from argparse import ArgumentParser
from pathlib import Path

from tests.terminal import wsem

RULES = Path(__file__).resolve().parents[2] / "docs/examples/nrau_baltic.py"


def agreement(clone, rules=RULES):
    judged = wsem("judge", rules, *sorted(clone.glob("CW/*.txt")), "--json").json()
    entries = {entry["call"]: entry for entry in judged["entries"]}
    with (clone / "results_2022.csv").open(encoding="utf-8") as file:
        scores = {row["CALL"]: int(row["SCORE"]) for row in csv.DictReader(file) if row["MODE"] == "CW"}
    same_lines = lines = same_scores = 0
    for call, score in scores.items():
        report = (clone / "CW" / f"{call}.ubn").read_text("utf-8", errors="replace").splitlines()
        official = [int(line.split("\t")[1]) for line in report if line.startswith("QSO:")]
        entry = entries.get(call, {"qsos": [], "score": None})
        lines += len(official)
        same_lines += sum(
            qso["points"] == points for qso, points in zip(entry["qsos"], official, strict=False)
        )
        same_scores += entry["score"] == score
    return f"{same_lines} of {lines} lines ({same_lines / lines:.2%}), {same_scores} of {len(scores)} scores"


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path)
    parser.add_argument("--rules", type=Path, default=RULES)
    print(agreement(**vars(parser.parse_args())))
