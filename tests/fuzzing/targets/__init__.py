"""One module for each kind of input. Each has:

- `check(data)`, which catches only what the parser may raise, and asserts what must hold of the result;
- `seeds()`, sound inputs to start from, and `WORDS`, pieces worth inserting;
- `LONGEST`, an input's most bytes, and `SHORT_RUN`, how many inputs the tests try;
- if single bytes are a poor way to change an input, `mutate(data, random, change_bytes)`.
"""

NAMES = ("answers", "formulas", "exercise_files", "text_tables", "workbooks", "arrays", "rosters")
