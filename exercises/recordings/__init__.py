"""Recordings of the cam test rig: reading, writing and reporting on them."""
