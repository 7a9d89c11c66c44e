# make run    serve the demo; ARGS="--port 8080" goes to wsem serve
# make test   run the tests on all cores; ARGS goes to pytest
# make quick  the tests that need no database, browser or server, in under a minute
# make messages  bring the Russian catalogue up to date; needs GNU gettext
# make lint   ruff, mypy, import-linter, missing migrations

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint messages setup

run: setup
	@exec $(BIN)/wsem serve --demo $(ARGS)

test: setup
	$(BIN)/pytest -n auto --maxschedchunk 8 $(ARGS)

quick: setup
	$(BIN)/pytest -n auto --dist worksteal -q tests/judging tests/contests tests/portal/words $(ARGS)

lint: setup
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m django makemigrations --check --dry-run --settings tests.settings

messages: setup
	$(BIN)/python -m django makemessages --settings tests.settings -l ru --no-obsolete --no-wrap --add-location file \
		-i tests -i docs -i data -i dist -i judging -i static

# --inexact keeps uv itself, which the lock file does not list.
setup: $(BIN)/uv
	@UV_PROJECT_ENVIRONMENT=.venv $(BIN)/uv sync --frozen --inexact --python $(BIN)/python
	@$(BIN)/python -m compileall -q judging contests portal

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo 'wsem needs Python 3.11 or later. If it is not $(PYTHON), name it: make run PYTHON=python3.11'; exit 1; }
	@$(PYTHON) -c 'import ensurepip, venv' 2>/dev/null || \
		{ echo 'This Python cannot create virtual environments. On Debian or Ubuntu: sudo apt install python3-venv'; exit 1; }
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
