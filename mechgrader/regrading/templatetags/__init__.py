"""Template filters for the regrade pages."""
