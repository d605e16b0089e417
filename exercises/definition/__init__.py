"""The exercise format, its step graph, variants and worked solutions."""
