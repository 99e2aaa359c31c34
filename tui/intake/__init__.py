"""Importing at the desk: choosing files, the account, the questions, versions and receipts."""
