"""Many grade requests as one job."""
