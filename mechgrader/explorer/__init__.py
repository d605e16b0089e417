"""The explorer: each built-in mechanism in motion, with its curves, for any numbers."""
