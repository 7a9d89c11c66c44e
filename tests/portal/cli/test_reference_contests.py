"""The command line on the simulated contests and real logs that are kept beside the repository."""

import pytest

from contests.registry import BUILT_IN
from tests.shared import SHARED, compare, differences, needs_shared
from tests.terminal import wsem

pytestmark = needs_shared


@pytest.mark.parametrize("folder", ["logs", "logs-as-sent"])
@pytest.mark.parametrize("rules", BUILT_IN)
def test_a_simulated_contest_gives_its_expected_results(rules, folder):
    judged = wsem("judge", rules, SHARED / "cases" / rules / folder, "--json")
    assert differences(judged.out, rules) == f"{rules}: 0 differences\n"


def test_the_example_module_agrees_with_the_official_results_of_a_real_contest(pytestconfig):
    real = SHARED / "real/nrau-baltic-2022-cw"
    module = pytestconfig.rootpath / "docs/examples/nrau_baltic.py"
    compared = compare(wsem("judge", module, real / "logs", "--json").out, real / "official-points.csv")
    assert compared.returncode == 0, compared.stdout


def test_every_real_edi_file_is_checked_and_no_record_is_unreadable():
    answers = wsem("check", "ural-time", SHARED / "real/vhf-may-2016-edi", "--json").json()
    assert len(answers) == 130
    assert all(answer["call"] for answer in answers)
    assert [sum(answer[key] for answer in answers) for key in ("qsos", "unreadable")] == [3500, 0]
