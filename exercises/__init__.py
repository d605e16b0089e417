"""Exercises as data: defining, drawing, solving, showing and marking them."""
