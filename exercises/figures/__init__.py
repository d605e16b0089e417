"""Schematics and plots as SVG."""
