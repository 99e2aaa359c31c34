"""Setting an event up: its rulebook and its lists, and changing them later."""
