"""Putting what was read into the event, and accounting for it to the committee and to the entrant."""
