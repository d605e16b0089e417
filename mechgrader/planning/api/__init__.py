"""The routes for problem sets."""
