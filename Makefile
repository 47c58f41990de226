PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint install-test bench docs

demo: .venv/with-package
	mkdir -p build
	$(BIN)/fiberdeck design examples/beaver-creek-design.toml --report build/beaver-creek.pdf

test: .venv/with-test
	$(BIN)/python -m pytest -n auto

lint: .venv/with-test .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install-test: $(BIN)/python
	$(BIN)/python tools/try_install.py $(ROUTES)

bench: .venv/with-bench
	$(BIN)/python benchmarks/run.py

docs: .venv/with-test
	$(BIN)/python tools/update_docs.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/with-package: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
