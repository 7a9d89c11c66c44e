from portal.common.toml_comments import with_comments_of

OLD = '''# Our cup
name = "cup # 1"
note = """
# not a comment
"""
bands = ["80m"]  # since 2020

[[points]]
# clause 9.1
points = 4

# for the rest
[[points]]
points = 1

# gone
[clubs]
# the end
'''
NEW = '''name = "cup # 2"
note = """
# not a comment
"""
bands = ["40m"]

[[points]]
points = 5

[[points]]
points = 1
'''


def test_each_comment_stays_with_its_key_and_none_is_lost():
    assert with_comments_of(OLD, NEW).splitlines() == [
        *("# Our cup", "# gone", 'name = "cup # 2"', 'note = """', "# not a comment", '"""'),
        *("# since 2020", 'bands = ["40m"]', ""),
        *("[[points]]", "# clause 9.1", "points = 5", ""),
        *("# for the rest", "[[points]]", "points = 1", "# the end"),
    ]


def test_doing_it_again_changes_nothing():
    once = with_comments_of(OLD, NEW)
    assert (with_comments_of(once, NEW), with_comments_of(once, once), with_comments_of("", NEW)) == (
        once,
        once,
        NEW,
    )
