"""Limits on how often one may sign in, submit or call the API."""
