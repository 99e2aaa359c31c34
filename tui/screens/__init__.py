"""The desk's own screens, one to a file."""
