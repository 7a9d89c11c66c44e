"""Take personal data out of logs and texts, such that judging gives what it gave."""
