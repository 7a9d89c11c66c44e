"""The plain types that every other part of judging shares."""
