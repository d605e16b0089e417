"""Curves on the answer sheet, in attempts and in solutions."""
