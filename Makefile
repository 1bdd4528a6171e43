PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: run test lint bench kills clean

run: $(READY)
	$(BIN)/soiltui demo

test: $(READY)
	$(BIN)/pytest -q -n 2

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	SOILTUI_AGS_PYTHON=$$(.ci/ags-checker) $(BIN)/python -m benchmarks

kills: $(READY)
	SOILTUI_KILLS=200 $(BIN)/pytest -q -s tests/terminal/test_kills.py

clean:
	rm -rf .venv .venv-* build dist *.egg-info

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("soiltui needs Python 3.11 or later; set PYTHON." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q soiltui
	touch $@
