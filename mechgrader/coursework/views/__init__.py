"""Pages for doing problems, practising, and running problem sets."""
