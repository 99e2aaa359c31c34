"""The event file: its tables, its journal and its copies."""
