"""The parts of an exercise file, each read and checked by one module."""
