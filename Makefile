BIN := .venv/bin

# .venv is made with PYTHON, as in `make run PYTHON=python3.12`, or else with the first suitable
# one of python3 and the python3.x on the PATH.
ON_PATH = $(sort $(notdir $(wildcard $(addsuffix /python3.[1-9][0-9],$(subst :, ,$(PATH))))))
CANDIDATES = $(if $(PYTHON),"$(PYTHON)",python3 $(ON_PATH))
OLDEST := 3.11
IS_NEW_ENOUGH := -c 'import sys; sys.exit(sys.version_info < tuple(map(int, "$(OLDEST)".split("."))))'
HAS_VENV := -c 'import ensurepip, venv'

# The tests start many processes, each of which would compile the whole app again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run browser test lint

run: .venv/.app
	$(BIN)/causal-explorer

browser: .venv/.tools
	$(BIN)/python -m tests.ensure_browser

test: browser
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/oxlint --deny-warnings assets

# A .venv that is too old, broken or half made counts as missing, and so does an app that is gone.
ifneq ($(shell ($(BIN)/python $(IS_NEW_ENOUGH) && $(BIN)/pip --version) >/dev/null 2>&1 && echo ok),ok)
.PHONY: .venv/pyvenv.cfg
endif
ifeq ($(wildcard $(BIN)/causal-explorer),)
.PHONY: .venv/.app .venv/.tools
endif

.venv/pyvenv.cfg:
	@for python in $(CANDIDATES); do \
	  $$python $(IS_NEW_ENOUGH) 2>/dev/null || continue; \
	  if $$python $(HAS_VENV) 2>/dev/null; then \
	    echo "Making .venv with $$python."; \
	    rm -rf .venv && $$python -m venv .venv; \
	    exit; \
	  fi; \
	  lacks_venv=$${lacks_venv:-$$python}; \
	done; \
	if [ -n "$$lacks_venv" ]; then \
	  echo "$$lacks_venv lacks the venv module: on Debian or Ubuntu, run" \
	    "'sudo apt install $${lacks_venv##*/}-venv' and try again." >&2; \
	else \
	  echo "Causal Explorer needs Python $(OLDEST) or later$(if $(PYTHON), (which $(PYTHON) is not)):" \
	    "install one, and choose it as in 'make run PYTHON=python3.12'." >&2; \
	fi; \
	exit 1

.venv/.app: .venv/pyvenv.cfg pyproject.toml requirements.txt
	$(BIN)/pip install --quiet --editable .
	touch $@

# This installs the app too, so that it is built only once.
.venv/.tools: .venv/pyvenv.cfg pyproject.toml requirements.txt
	$(BIN)/pip install --quiet --editable ".[test,lint]"
	touch .venv/.app $@
