# Each target makes the virtual environment and installs what it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
NOTEBOOKS := $(wildcard notebooks/*.ipynb notebooks/staff/*.ipynb)

.PHONY: demo test lint lab playground figures notebooks bench wheel lowest

demo: $(VENV)/.has-test
	$(BIN)/tracer demo

# Many tests start a Python of their own, which should find bytecode and take one core.
test: $(VENV)/.has-test
	PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1 \
	$(BIN)/pytest --numprocesses auto --maxprocesses 6 --dist worksteal

lint: $(VENV)/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lab: $(VENV)/.has-lab
	$(BIN)/jupyter trust $(NOTEBOOKS)
	$(BIN)/jupyter lab notebooks

playground: $(VENV)/.has-test $(VENV)/.has-npm-packages
	$(BIN)/tracer playground -o build/playground --pyodide $(VENV)/node_modules/pyodide
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory build/playground 8000

figures: $(VENV)/.has-dev $(VENV)/.has-npm-packages
	$(BIN)/python figures/build.py
	$(BIN)/python figures/playground.py

# A widget shows nothing without its kernel, so cells tagged "live" keep no output.
notebooks: $(VENV)/.has-lab
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
	--ExecutePreprocessor.store_widget_state=False $(NOTEBOOKS)
	$(BIN)/jupyter nbconvert --to notebook --inplace --TagRemovePreprocessor.enabled=True \
	--TagRemovePreprocessor.remove_all_outputs_tags=live $(NOTEBOOKS)

bench: $(VENV)/.has-bench $(VENV)/.has-npm-packages
	$(BIN)/python benchmarks

# Install the wheel away from the checkout, and run the demo from there.
# `lowest` does so with each dependency at the lowest version that pyproject.toml allows.
lowest: PINS = $(subst >=,==,$(shell $(BIN)/python -c \
	"import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies'])"))
wheel lowest: $(BIN)/python
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir "$$scratch" .; \
	$(PYTHON) -m venv "$$scratch/env"; cd "$$scratch"; \
	env/bin/pip install --quiet ./*.whl $(PINS); env/bin/tracer demo --no-open; \
	env/bin/tracer export queens:4 2>&1 | grep "Missing option"

$(BIN)/python:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or newer is needed; try make PYTHON=python3.11')"
	$(PYTHON) -m venv $(VENV)

# Pyodide runs the playground offline, and axe-core checks that the pages are accessible.
$(VENV)/.has-npm-packages: tracer/live/playground.py | $(BIN)/python
	npm install --silent --no-save --no-package-lock --prefix $(VENV) axe-core@4 \
	pyodide@$(shell sed -n 's/^PYODIDE_VERSION = "\(.*\)"/\1/p' $<)
	touch $@

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
