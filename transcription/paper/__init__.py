"""Logs on paper: the typed sheet's grammar, envelopes, keying, flags and what a keyed log exports."""
