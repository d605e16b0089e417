"""Links to the explorer from other pages."""
