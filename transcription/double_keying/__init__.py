"""Two keyings of one sheet: where they differ, and settling that against the paper."""
