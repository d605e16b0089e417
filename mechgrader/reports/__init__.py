"""The gradebook, overrides and exports."""
