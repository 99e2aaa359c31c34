"""Records, rulebooks, the cross-check, standings and awards."""
