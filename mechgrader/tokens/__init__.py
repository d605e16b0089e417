"""The page on which API tokens are made and revoked."""
