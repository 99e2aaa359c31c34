"""The desk's screens for claims, stages, the history and merging."""
