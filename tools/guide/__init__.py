"""The pictures of the volunteer's guide, and the key card."""
