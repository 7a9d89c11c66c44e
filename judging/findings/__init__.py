"""Look over a judgement for what the cross-check leaves to the judges. Nothing here changes a result."""

from judging.findings.finding import Evidence, Finding, Proposal
from judging.findings.flags import flag_findings
from judging.results import Judgement
from judging.rules import Rules

__all__ = ["Evidence", "Finding", "Proposal", "find"]


def find(judgement: Judgement, rules: Rules) -> list[Finding]:
    """Costliest first."""
    return sorted(flag_findings(judgement, rules), key=lambda finding: (-finding.cost, finding.key))
