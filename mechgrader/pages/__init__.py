"""What every page shares: the base template, styles, scripts, the catalog and error pages."""
