"""Recordings of the cam test rig."""
