"""The history: every record in words, undoing, and the minutes."""
