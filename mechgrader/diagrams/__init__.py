"""Free-body diagrams on the answer sheet."""
