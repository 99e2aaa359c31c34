"""The envelopes at the desk: registering them, their scans, their exports and their double keyings."""
