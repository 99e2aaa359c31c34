"""What the printer and the post need."""
