import pytest

from portal.cli.options import BadArgument, files_under


def test_a_pattern_that_the_shell_left_alone_is_expanded(tmp_path):
    folder = tmp_path / "logs [2026]"
    folder.mkdir()
    for name in ("B.LOG", "A.LOG", "note.txt"):
        (folder / name).write_text("")
    assert [file.name for file in files_under([folder / "*.LOG"])] == ["A.LOG", "B.LOG"]
    with pytest.raises(BadArgument, match=r"\*\.EDI"):
        files_under([folder / "*.EDI"])
