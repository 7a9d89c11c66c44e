"""Sentences for the codes that judging returns. No Django here: the command line uses them too."""
