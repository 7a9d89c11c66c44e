"""Backups that do not depend on the database or on the version that made them.

A backup is a ZIP file. manifest.json names the format, the migrations applied and each table's row count;
tables/NAME.jsonl holds the column names and then one JSON list per row. Rows are read and written through
the models as those migrations define them, and the migrations that came later run after a restore.
"""
