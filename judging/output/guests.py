"""Why a scored entry stands among the guests."""

from judging.core.declarations import GUESTS
from judging.core.lines import Entrant
from judging.core.results import Entry, Reason
from judging.rules import Rules
from judging.rules.conditions import Condition, Test
from judging.rules.facts import OF_CALL, OF_POSITION, split

PLACE_FACTS = {*OF_CALL, *OF_POSITION} - {"call", "suffix", "call_letters"}


class GuestReasons:
    """A reason is published, so it names the kind of condition that was not met, never an age or a birth date."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._holds = {
            test: rules.observer.entrant_test(Condition(((test,),)))
            for table in rules.regulation.tables
            for test in table.when.tests()
        }

    def of(self, entry: Entry) -> Reason | None:
        if entry.standing != GUESTS.code:
            return None
        entrant = entry.entrant
        if self.rules.standing(entrant, entry.lines) != GUESTS.code:
            return Reason("guest_by_ruling")
        if "standing" in self.rules.python_parts:
            return Reason("guest_by_conditions")
        facts = self._deciding_facts(entrant)
        if facts & PLACE_FACTS:
            if entrant.subject:
                return Reason("guest_by_subject", {"subject": entrant.subject})
            return Reason("guest_without_subject" if entrant.is_russian else "guest_from_abroad")
        causes = {"age": "guest_by_age", "worked": "guest_by_contacts", "category": "guest_by_category"}
        return Reason(next((causes[fact] for fact in causes if fact in facts), "guest_by_conditions"))

    def _deciding_facts(self, entrant: Entrant) -> set[str]:
        """Those that put it in a table of guests, or else keep it out of the table that it comes nearest to."""
        misses = []
        for table in self.rules.regulation.tables:
            for tests in table.when.any_of or ((),):
                failed = [test for test in tests if not self._holds[test](entrant)]
                if table.code != GUESTS.code:
                    misses.append(_facts(failed) or {"worked"})
                elif tests and not failed:
                    return _facts(list(tests))
        return min(misses, key=lambda facts: (bool(facts & PLACE_FACTS), len(facts)), default=set())


def _facts(tests: list[Test]) -> set[str]:
    return {split(test.fact)[1] for test in tests}
