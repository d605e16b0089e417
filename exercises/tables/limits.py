"""How large a table may be. Each limit is well above real use."""

MOST_BYTES = 50_000_000
MOST_ROWS = 1_000_000
