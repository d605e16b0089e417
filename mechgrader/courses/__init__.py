"""Courses, and who teaches or takes them."""
