"""The form of a condition: tests joined by "and", in alternatives joined by "or"."""

import re
from dataclasses import dataclass
from functools import cached_property

from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.rules.conditions import NONE, OTHER, SAME
from judging.rules.facts import TEXT, Fact, facts_for, opposite
from judging.rules.faults import within
from judging.rules.vocabulary import LISTS_OF_COUNTRIES
from portal.admin.editor.choices import Option, code_name, fact_name, fact_options, options_of
from portal.admin.editor.labels import Label
from portal.admin.editor.nodes import MAX_OPTIONS_UNFOLDED, MAX_SUMMARY_CHARS, Node, read_text, yes_or_no
from portal.admin.editor.typed import LISTED, NOT, ONE_OF, RANGE, Typed, blank_test, items_of, text_of


@dataclass(eq=False)
class TestNode(Node):
    __test__ = False

    fact: Fact = TEXT

    @cached_property
    def comparisons(self) -> list[Option]:
        of_other = self.value["fact"].startswith(("their_", "received_"))
        names = {
            ONE_OF: pgettext("test", "is"),
            NOT + ONE_OF: pgettext("test", "is not"),
            RANGE: pgettext("test", "is within"),
            NOT + RANGE: pgettext("test", "is outside"),
            SAME: _("the same as the entrant's") if of_other else _("the same as the other station's"),
            OTHER: _("other than the entrant's") if of_other else _("other than the other station's"),
            NOT + SAME: _("different or unknown"),
            NOT + OTHER: _("the same or unknown"),
        }
        offered = {"flag": [ONE_OF], "range": []}.get(self.fact.kind, [ONE_OF, NOT + ONE_OF])
        if self.fact.kind in ("number", "range"):
            offered += [RANGE, NOT + RANGE]
        if self.key.about == "contact" and opposite(self.value["fact"]) and self.fact.kind != "range":
            offered += [SAME, OTHER]
        if self.fact.kind not in ("flag", "range"):
            offered += [sign + LISTED + each.name for each in self.outline.lists for sign in ("", NOT)]

        def name(how: str) -> str:
            text = (
                _("is not on the list “%(name)s”") if how.startswith(NOT) else _("is on the list “%(name)s”")
            )
            return names.get(how) or text % {"name": how.partition(LISTED)[2]}

        return [Option(how, name(how)) for how in dict.fromkeys([*offered, self.value["how"]])]

    @cached_property
    def options(self) -> list[Option]:
        """Of a fact whose values are ticked. In a long list the ticked ones come first."""
        if self.fact.kind == "flag":
            known = yes_or_no()
        elif self.fact.kind == "code":
            known = options_of(self.fact.vocabulary, self.outline)
            if not self.fact.vocabulary.startswith("contest_"):
                known.append(Option(NONE, self._name(NONE)))
        else:
            return []
        chosen, codes = self.value["values"], {option.code for option in known}
        options = [*(Option(code, self._name(code)) for code in chosen if code not in codes), *known]
        is_long = len(options) > MAX_OPTIONS_UNFOLDED
        return sorted(options, key=lambda option: is_long and option.code not in chosen)

    @property
    def is_long(self) -> bool:
        return len(self.options) > MAX_OPTIONS_UNFOLDED

    @property
    def has_range(self) -> bool:
        return any(option.code.removeprefix(NOT) == RANGE for option in self.comparisons)

    @property
    def text(self) -> str:
        return text_of(self.value["values"])

    @property
    def summary(self) -> str:
        how = self.value["how"]
        words = ["" if how in (ONE_OF, RANGE) else {each.code: each.name for each in self.comparisons}[how]]
        if how.removeprefix(NOT) == ONE_OF:
            words.append(Truncator(", ".join(map(self._name, self.value["values"]))).chars(MAX_SUMMARY_CHARS))
        elif how.removeprefix(NOT) == RANGE:
            ends = {"low": _("from %(low)s"), "high": _("up to %(high)s")}
            words += [text % self.value for end, text in ends.items() if self.value[end]]
        return f"{self.label.text} — {' '.join(filter(None, words))}"

    def read(self, post: QueryDict) -> None:
        if post.get(f"{self.name}.how") not in {option.code for option in self.comparisons}:
            return
        self.value["how"] = post[f"{self.name}.how"]
        for end in ("low", "high"):
            read_text(post, f"{self.name}.{end}", self.value, end)
        ticked, pasted = post.getlist(f"{self.name}.values"), str(post.get(f"{self.name}.text", ""))
        # The names of countries have spaces.
        is_names = self.fact.vocabulary in LISTS_OF_COUNTRIES
        added = re.split(r"[,;\n]", pasted) if is_names else items_of(pasted)
        by_spelling = {text.lower(): each.code for each in self.options for text in (each.name, each.code)}
        values = [
            *(option.code for option in self.options if option.code in ticked),
            *(
                by_spelling.get(text.lower(), text)
                for item in added
                if (text := item.replace("\0", "").strip())
            ),
        ]
        if set(values) != set(self.value["values"]):
            self.value["values"] = list(dict.fromkeys(values))

    def obey(self, verb: str) -> str:
        if verb == "remove":
            del self.holder[self.slot]
        return self.name

    def _name(self, code: str) -> str:
        if self.fact.kind == "flag":
            return next((option.name for option in yes_or_no() if option.code == code), code)
        return code_name(self.fact.vocabulary, code, self.outline)


class ConditionNode(Node):
    template = "admin/editor/condition.html"

    @cached_property
    def facts(self) -> dict[str, Fact]:
        return facts_for(self.key.about, self.outline)

    @cached_property
    def options(self) -> list[Option]:
        return fact_options(self.facts, self.outline, of_contact=self.key.about == "contact")

    @cached_property
    def alternatives(self) -> list[list[TestNode]]:
        return [
            [self._test(number, index) for index in range(len(tests))]
            for number, tests in enumerate(self.value)
        ]

    @property
    def children(self) -> list[TestNode]:
        return [test for tests in self.alternatives for test in tests]

    @property
    def summary(self) -> str:
        groups = ("; ".join(test.summary for test in tests) for tests in self.alternatives)
        return pgettext("test", " OR ").join(groups)

    def add_tests(self, post: QueryDict) -> bool:
        """Whatever button was pressed, a fact that was chosen is added. Call it last: it changes the names."""
        before = len(self.children)
        alternatives: list[list[Typed]] = [*self.value, []]
        for number, tests in enumerate(alternatives):
            name = str(post.get(f"{self.name}.add.{number}", ""))
            if name in self.facts and all(test["fact"] != name for test in tests):
                if number == len(self.value):
                    self.value.append(tests)
                tests.append(blank_test(name, self.facts[name]))
        self.value[:] = filter(None, self.value)
        return sum(map(len, self.value)) != before

    def _test(self, number: int, index: int) -> TestNode:
        name = self.value[number][index]["fact"]
        place = within(self.name, number + 1) if len(self.value) > 1 else self.name
        label = Label(fact_name(name, self.outline, of_contact=self.key.about == "contact"))
        fact = self.facts.get(name, TEXT)
        return TestNode(
            within(place, name), label, self.key, self.value[number], index, self.outline, fact=fact
        )
