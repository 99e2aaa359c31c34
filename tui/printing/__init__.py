"""Printing and publishing, for the commands and at the desk."""
