"""Backing the database up to one file, and restoring it on either kind of database."""
