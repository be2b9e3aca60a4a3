PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/python -m pytest -n 2 --dist worksteal
APART := slow or browser or packaging or proxy

# Without cached bytecode, every process that a test starts compiles the project anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run demo quick test test-slow test-postgres test-packaging test-proxy lint bench lock audit

run: .venv/.installed
	exec $(BIN)/python manage.py serve --port $(PORT)

# A throw-away installation with a sample group.
demo: .venv/.installed
	exec $(BIN)/python manage.py demo --port $(PORT)

quick: .venv/.dev-installed
	$(PYTEST) -m 'not ($(APART) or process or render or sweep or staff)' $(TESTS)

test: lint
	$(PYTEST) -m 'not ($(APART))' $(TESTS)

test-slow: .venv/.dev-installed
	$(PYTEST) -m 'slow or browser' $(TESTS)

# Starts a PostgreSQL of its own on loopback, and stops it.
test-postgres: .venv/.dev-installed
	$(BIN)/python -m benchmarks.postgres $(PYTEST) -m 'database and (process or render or sweep or not slow)' $(TESTS)

test-packaging: .venv/.dev-installed
	$(BIN)/python -m pytest -m packaging tests/journeys/test_packaging.py

# Runs the site behind Caddy on loopback. CADDY= names the program, if it is not on the PATH.
test-proxy: .venv/.dev-installed
	$(BIN)/python -m pytest -m proxy tests/journeys/test_behind_caddy.py

lint: .venv/.dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python .ci/private_names.py
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

bench: .venv/.dev-installed
	$(BIN)/python -m benchmarks $(BENCH)

# Pins the newest versions that pyproject.toml allows.
lock:
	rm -rf .venv/lock && $(PYTHON) -m venv .venv/lock
	.venv/lock/bin/python -m pip install --quiet .
	echo '# The pinned form of the dependencies in pyproject.toml; `make lock` rewrites it.' > requirements.txt
	.venv/lock/bin/python -m pip freeze --exclude fire-coursework >> requirements.txt
	rm -rf .venv/lock

# Looks the pinned versions up in PyPI's security advisories, so it needs the internet.
audit:
	$(PYTHON) -m venv .venv/audit
	.venv/audit/bin/python -m pip install --quiet --disable-pip-version-check --upgrade pip-audit
	.venv/audit/bin/pip-audit --strict --no-deps --disable-pip -r requirements.txt $(AUDIT)

.venv/.installed: requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit( \
	  "Python 3.11 or later is needed. Name one: make run PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) -r requirements.txt
	touch $@

.venv/.dev-installed: .venv/.installed pyproject.toml
	$(PIP) -c requirements.txt $$($(BIN)/python -c \
	  "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['dependency-groups']['dev'])")
	touch $@
