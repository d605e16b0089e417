"""Template tags for recordings."""
