"""The formula language of exercise files: parse, check, evaluate, typeset. Nothing reaches `eval`."""
