"""The steps of judging: cross-check, verdicts, rulings, scores and standings."""
