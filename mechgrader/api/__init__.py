"""What every route of the HTTP API shares, and the routes that need no course."""
