"""Judging at the desk: the doubts, each entry and its rulings, the standings, and the search for a call."""
