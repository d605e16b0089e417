"""Uploading curves as answers."""
