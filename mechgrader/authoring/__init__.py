"""Instructors' own exercises."""
