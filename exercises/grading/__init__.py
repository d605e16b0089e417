"""Verdicts, tolerances, follow-through and diagnosis."""
