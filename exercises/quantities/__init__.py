"""Units, numbers as people type them, and the formula language."""
