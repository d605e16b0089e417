"""Previewing and copying problem sets and courses."""
