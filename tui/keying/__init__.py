"""Keying in a paper log: its header, then a row for each Enter."""
