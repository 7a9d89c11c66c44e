"""A release's inputs and results in one ZIP file, from which anyone can judge the contest again.

docs/command-line.md gives the format. Bundles are published, so every later version must read this one's.
"""
