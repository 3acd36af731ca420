"""A shell model of each reinforced structure, solved by CalculiX, to check the hand methods.

`python -m tests.shell` runs the study that udf_docs/validation.md reports. Units are ft and lb.
"""
