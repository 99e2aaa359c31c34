"""Scripts for developers. Each runs as `python -m tools.NAME`."""
