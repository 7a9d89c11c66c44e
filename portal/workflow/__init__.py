"""What happens to a contest, as verb-named functions, each one transaction."""


class NotAllowed(Exception):
    """A step that the contest's state forbids. Its text, already translated, says why."""
