PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test lint generated crash-test benchmarks

demo: $(VENV)/installed-product
	$(BIN)/ecli-ld demo $(if $(PORT),--port $(PORT))

test: $(VENV)/installed-test
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

crash-test: $(VENV)/installed-test
	ECLI_TESTS_CRASHES=50 $(BIN)/pytest tests/upkeep/test_crashes.py

benchmarks: $(VENV)/installed-test
	$(BIN)/python -m benchmarks $(ARGS)

lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generated: $(VENV)/installed-product
	$(BIN)/python scripts/generate.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed-product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/installed-test: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@

$(VENV)/installed-lint: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test,lint]'
	touch $@
