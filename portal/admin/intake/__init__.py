"""The judges' side of intake: logs received, files that wait, and mail."""
