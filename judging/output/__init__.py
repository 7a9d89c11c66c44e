"""A judgement as plain data: summaries, check reports, and what changed between two."""
