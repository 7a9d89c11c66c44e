import re
from pathlib import Path

import judging.readers
from portal.words.reading import SENTENCES


def test_every_code_has_its_sentence_and_no_sentence_is_unused():
    source = "".join(path.read_text("utf-8") for path in Path(judging.readers.__file__).parent.glob("*.py"))
    raised = set(re.findall(r'\b(?:error|warning)\(\s*"(\w+)"', source))
    assert raised - set(SENTENCES) == set()
    assert [code for code in SENTENCES if f'"{code}"' not in source] == []
