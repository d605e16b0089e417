"""Recordings of the cam test rig: files in, answers and plots out."""
