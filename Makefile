PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: demo test lint install-test bench run-bench docs mutate

demo: $(VENV)/with-package
	mkdir -p build
	$(BIN)/fiberdeck design examples/beaver-creek-design.toml --report build/beaver-creek.pdf

test: $(VENV)/with-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/with-test $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install-test: | $(BIN)/python
	$(BIN)/python tools/try_install.py $(ROUTES)

# The libraries that we are timed against need an older Rich than the linters do.
bench:
	$(MAKE) run-bench VENV=.venv/bench

run-bench: $(VENV)/with-bench
	$(BIN)/python benchmarks/run.py $(ONLY)

docs: $(VENV)/with-test
	$(BIN)/python tools/update_docs.py

mutate: $(VENV)/with-test
	$(BIN)/python tools/mutate.py $(ONLY)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/with-package: pyproject.toml | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/with-%: pyproject.toml | $(BIN)/python
	$(INSTALL) ".[$*]"
	touch $@
