"""The pages on which a participant sends and follows a log."""
