"""The results, as the entrants read them."""
