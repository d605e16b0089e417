"""Template tags for dates and the countdown."""
