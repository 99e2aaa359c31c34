"""One subcommand to a file, as its `command`. Files that start with `_` serve several of them."""
