"""Sheets, keys and solutions as PDF, and answers from paper."""
