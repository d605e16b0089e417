"""Template tags for free-body diagrams."""
