"""Doubts for the committee, and the order in which to take them."""
