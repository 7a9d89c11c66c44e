"""Real logs and simulated contests that are kept beside the repository, not in it."""

import subprocess
import sys
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference data in ../shared is absent")


def compare(results_json, reference):
    """Runs the comparison that comes with the data."""
    command = [sys.executable, SHARED / "compare.py", reference]
    return subprocess.run(command, input=results_json, capture_output=True, encoding="utf-8")


def differences(results_json, rules):
    return compare(results_json, SHARED / "cases" / rules / "expected.json").stdout
