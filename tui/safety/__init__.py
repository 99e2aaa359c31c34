"""Backups, copies to a stick, and the report of an unexpected error."""
