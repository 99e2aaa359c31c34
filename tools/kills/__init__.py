"""Kills arbitro in the middle of its work, and checks what is left. See `python -m tools.kills --help`."""
