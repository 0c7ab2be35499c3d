"""Derives what each Python's standard library holds. See docs/standard-library.md."""
