"""Each place in judging that reports a problem has a sentence, and gives it the values that it needs."""

import ast
import re
from pathlib import Path

import pytest

import judging
from judging.core.problems import warning
from portal.common.language import use_language
from portal.words.problems import SENTENCES, explain

# What `explain` works out from other values.
DERIVED = {"hours": {"zone", "shift"}}


def reports():
    root = Path(judging.__file__).parent
    for path in sorted([*root.glob("readers/**/*.py"), *root.glob("check/**/*.py")]):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            is_report = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("error", "warning")
            if is_report and isinstance(node.args[0], ast.Constant):
                yield f"{path.name}:{node.lineno}", node.args[0].value, {word.arg for word in node.keywords}


def test_every_problem_has_a_sentence_whose_gaps_it_fills():
    found, faults = list(reports()), []
    for place, code, given in found:
        needed = set(re.findall(r"%\((\w+)\)", SENTENCES.get(code, "")))
        derived = {name for key in given for name in DERIVED.get(key, ())}
        # None stands for **params, which only running the code would show.
        if code not in SENTENCES or (None not in given and needed - given - derived):
            faults.append((place, code, needed - given))
    assert len(found) > 50
    assert faults == []


@pytest.mark.parametrize(("language", "letter"), [("en", "[a-z]"), ("ru", "[а-я]")])
def test_every_sentence_can_be_said_in_both_languages(language, letter):
    values = {"demands": "names", "clues": "call_area=SP", "exchange_field": "serial"}
    values |= {"band": "80m", "bands": "80m 40m", "subject": "SP", "reason": "declared_checklog", "hours": 3}
    values |= {"demands": "location ranks", "clues": "locator=MO06 location=VO"}
    with use_language(language):
        for code, sentence in SENTENCES.items():
            params = {name: values.get(name, 1) for name in re.findall(r"%\((\w+)\)", sentence)}
            text = explain(warning(code, **params))
            assert re.search(letter, text), code
            assert code not in text.split() or "_" not in code
