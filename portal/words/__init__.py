"""Sentences for the codes that judging returns. They work without Django, for the offline commands."""
