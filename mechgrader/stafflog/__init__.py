"""The log of what staff have done."""
