"""Problem sets, problems, submissions, grades and practice."""
