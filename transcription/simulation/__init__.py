"""Invented contests, from a seed: for the demo, the benchmark and the tests."""
