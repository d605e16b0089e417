"""What a class found hard, question by question."""
