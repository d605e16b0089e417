"""Changing, previewing and copying problem sets, in pages and in the API."""
