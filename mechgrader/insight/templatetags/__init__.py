"""Template filters for the insight page."""
