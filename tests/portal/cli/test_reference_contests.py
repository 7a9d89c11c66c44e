"""The command line on the simulated contests and real logs that are kept beside the repository."""

import re

import pytest

from contests.registry import BUILT_IN, TEMPLATES
from tests.shared import SHARED, compare, differences, needs_shared
from tests.terminal import wsem

pytestmark = needs_shared


@pytest.mark.parametrize("folder", ["logs", "logs-as-sent"])
@pytest.mark.parametrize("rules", BUILT_IN)
def test_a_simulated_contest_gives_its_expected_results(rules, folder):
    judged = wsem("judge", rules, SHARED / "cases" / rules / folder, "--json")
    assert differences(judged.out, rules) == f"{rules}: 0 differences\n"


@pytest.mark.parametrize("rules", BUILT_IN)
def test_one_of_the_five_judges_the_same_as_a_definition(rules, tmp_path):
    (path := tmp_path / "rules.toml").write_text(wsem("rules", rules, "--definition").out, "utf-8")
    logs = SHARED / "cases" / rules / "logs"
    assert wsem("judge", path, logs, "--json").out == wsem("judge", rules, logs, "--json").out


@pytest.mark.parametrize("name", [name for name in TEMPLATES if not name.startswith("cq-")])
def test_a_template_gives_its_expected_results(name):
    folder = SHARED / "templates" / name
    compared = compare(wsem("judge", name, folder / "logs", "--json").out, folder / "expected.json")
    assert compared.stdout == f"{name}: 0 differences\n"


@pytest.mark.parametrize("name", ["cq-ww", "cq-wpx"])
def test_a_real_log_comes_near_its_claimed_score(name):
    log = SHARED / "real/claimed" / f"{name}.log"
    claimed = int(re.search(rb"CLAIMED-SCORE: *([0-9]+)", log.read_bytes())[1])
    assert wsem("check", name, log, "--json").json()[0]["claimed_score"] == pytest.approx(claimed, rel=0.005)


def test_both_examples_agree_with_the_official_results_of_a_real_contest(pytestconfig):
    real, examples = SHARED / "real/nrau-baltic-2022-cw", pytestconfig.rootpath / "docs/examples"
    module, definition = (
        wsem("judge", examples / f"nrau_baltic.{kind}", real / "logs", "--json").out
        for kind in ("py", "toml")
    )
    compared = compare(definition, real / "official-points.csv")
    assert compared.returncode == 0, compared.stdout
    assert module == definition


def test_every_real_edi_file_is_checked_and_no_record_is_unreadable():
    answers = wsem("check", "ural-time", SHARED / "real/vhf-may-2016-edi", "--json").json()
    assert len(answers) == 130
    assert all(answer["call"] for answer in answers)
    assert [sum(answer[key] for answer in answers) for key in ("qsos", "unreadable")] == [3500, 0]
