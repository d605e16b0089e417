"""Machine mechanics as plain functions: SI units in, frozen dataclasses out."""
