"""The speed of judging: the command line against a parser that only parses, and the portal against both.

    .venv/bin/python -m tests.benchmarks.judge LOGS [--smaller FEWER_LOGS] [--runs 5]
    DATABASE_URL=postgresql:///postgres .venv/bin/python -m tests.benchmarks.judge LOGS

LOGS is a folder of NRAU-Baltic logs. Every figure is a whole process by the wall clock, and the commands take
turns, so that a busy machine slows all alike. The baseline, PyPI's cabrillo, is installed into a temporary folder.
"""

import os
import statistics
import subprocess
import sys
import time
from argparse import ArgumentParser
from pathlib import Path

from contests.registry import by_name
from judging.writers.sample import sample_log
from tests.system.installation import temporary_installation

PROGRAMS = Path(sys.executable).parent
RULES = Path(__file__).resolve().parents[2] / "docs/examples/nrau_baltic.toml"
BASELINE = "cabrillo==0.3.0"
# It keeps no log, which only shortens its time.
PARSE = """
import pathlib, sys
sys.path.insert(0, sys.argv[1])
from cabrillo.parser import parse_log_text
for path in pathlib.Path(sys.argv[2]).iterdir():
    try:
        parse_log_text(path.read_text("latin-1"), ignore_unknown_key=True, check_categories=False)
    except Exception:
        pass
"""
# A process's peak starts from its parent's size, so the parent must be a small one.
MEASURE = """
import os, sys, time
began = time.perf_counter()
silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=silence), 0)
assert status == 0, sys.argv[1:]
print(time.perf_counter() - began, usage.ru_maxrss / 1024)
"""
RUN_SECONDS = """
from portal.models import Run
print(*((run.finished_at - run.requested_at).total_seconds() for run in Run.objects.filter(state="done")))
"""


def run(command):
    """Seconds, and the peak of memory in MiB."""
    printed = subprocess.check_output([sys.executable, "-S", "-c", MEASURE, *command])
    return [float(figure) for figure in printed.split()]


def judging(logs):
    return [PROGRAMS / "wsem", "judge", RULES, logs, "--json"]


def command_line(options, scratch):
    install = [PROGRAMS / "uv", "pip", "install", "--quiet", "--compile-bytecode", "--python", sys.executable]
    subprocess.run([*install, "--target", scratch / "baseline", BASELINE], check=True)
    name, sample = sample_log(by_name("fo-champ")({}))
    (scratch / name).write_bytes(sample)
    commands = {
        "judge": judging(options.logs),
        "baseline": [sys.executable, "-c", PARSE, scratch / "baseline", options.logs],
        "check": [PROGRAMS / "wsem", "check", "fo-champ", scratch / name],
        "interpreter": [sys.executable, "-c", "pass"],
    }
    if options.smaller:
        commands["judge, fewer logs"] = judging(options.smaller)
    rounds = [{name: run(command) for name, command in commands.items()} for _ in range(options.runs)]
    seconds = {name: statistics.median(each[name][0] for each in rounds) for name in commands}
    memory = {name: max(each[name][1] for each in rounds) for name in commands}
    for name in commands:
        print(f"{name:20}{seconds[name]:8.3f} s{memory[name]:6.0f} MiB")
    print(f"judge / baseline: {seconds['judge'] / seconds['baseline']:.2f}")
    print(f"check adds {seconds['check'] - seconds['interpreter']:.3f} s to the interpreter's start")
    if options.smaller:
        growth = [figures["judge"] / figures["judge, fewer logs"] for figures in (seconds, memory)]
        print("against fewer logs: {:.1f} times the time, {:.1f} times the memory".format(*growth))


def through_the_portal(options, site):
    site.serve()
    site.run("contest", "create", RULES, "--slug", "large")
    site.run("contest", "import", "large", options.logs.resolve())
    commands, offline = [], []
    for _ in range(options.runs):
        offline.append(run(judging(options.logs))[0])
        began = time.perf_counter()
        site.run("contest", "judge", "large")
        commands.append(time.perf_counter() - began)
    figures = {
        "from request to stored results": map(float, site.python(RUN_SECONDS).split()),
        "wsem contest judge": commands,
    }
    for name, seconds in figures.items():
        median = statistics.median(seconds)
        print(f"{name}: {median:.2f} s, {median / statistics.median(offline):.1f} times the command line")


def main():
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("logs", type=Path)
    parser.add_argument("--smaller", type=Path, help="a folder with fewer logs, to see how the cost grows")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    # An installed package has its bytecode.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with temporary_installation() as site:
        command_line(options, site.folder)
        print(site.database_kind)
        through_the_portal(options, site)


if __name__ == "__main__":
    main()
