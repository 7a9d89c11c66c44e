"""Small helpers that know nothing of contests."""
