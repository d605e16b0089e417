"""Marking stored submissions again."""
