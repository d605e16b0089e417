"""The sample course of `serve --demo`."""
