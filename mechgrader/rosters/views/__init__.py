"""The pages of a roster, of its import, and of choosing a password."""
