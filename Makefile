PYTHON ?= python3
UV := .tools/bin/uv
BIN := .venv/bin

.PHONY: install run test lint bench docs

install: .venv/.installed

run: install
	$(BIN)/mechgrader serve --demo

test: install
	$(BIN)/pytest $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: install
	$(BIN)/python -m tests.exercises.catalog.doc_tables $(ARGS)

bench: install
	$(UV) sync --frozen --compile-bytecode --quiet --group bench
	$(BIN)/python -m tests.benchmarks $(ARGS)

$(UV):
	$(PYTHON) -m venv .tools
	.tools/bin/pip install --quiet "uv>=0.8"

.venv/.installed: pyproject.toml uv.lock | $(UV)
	$(UV) sync --frozen --compile-bytecode --python "$$($(PYTHON) -c 'import sys; print(sys.executable)')"
	touch $@
