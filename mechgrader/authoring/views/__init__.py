"""The pages for writing exercises."""
