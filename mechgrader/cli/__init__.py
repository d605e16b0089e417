"""The `mechgrader` command."""
