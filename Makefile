PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
MUTMUT := .venv-mutants/.installed

.PHONY: run test sweeps lint bench kills mutants clean

run: $(READY)
	$(BIN)/soiltui demo

test: $(READY)
	$(BIN)/pytest -q -n 2 --dist worksteal -m "not sweep"

sweeps: $(READY)
	$(BIN)/pytest -q -n 2 --dist worksteal -m sweep

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	SOILTUI_AGS_PYTHON=$$(.ci/ags-checker) $(BIN)/python -m benchmarks

kills: $(READY)
	SOILTUI_KILLS=200 $(BIN)/pytest -q -s tests/terminal/test_kills.py

# For example: make mutants MUTANTS="core --sample 300 --workers 1"
mutants: $(MUTMUT)
	.venv-mutants/bin/python tools/mutants.py $(MUTANTS)

clean:
	rm -rf .venv .venv-* build dist *.egg-info

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("soiltui needs Python 3.11 or later; set PYTHON." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q soiltui
	touch $@

$(MUTMUT): pyproject.toml
	$(PYTHON) -m venv .venv-mutants
	.venv-mutants/bin/pip install --quiet --disable-pip-version-check --editable '.[dev,mutants]'
	touch $@
