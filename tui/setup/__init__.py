"""The screens for an event's lists and its rulebook."""
