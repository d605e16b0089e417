"""Generated input for the API (schemathesis) and for our own parsers (atheris)."""
