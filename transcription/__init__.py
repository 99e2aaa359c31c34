"""Logs in, and the event file."""
