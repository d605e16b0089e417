"""Extensions and time limits."""
