"""The service: settings, routes, the command line and the Django apps."""
