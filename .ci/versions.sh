# Tests at both ends of what pyproject.toml allows: the newest Python, and the oldest dependencies.

# uv and conda-forge each offer the latest release. Without either, the newest that is installed will do.
newest_python() {
    local candidate
    if command -v micromamba >/dev/null; then
        micromamba create --quiet --yes --prefix "$SCRATCH/conda" --channel conda-forge python >&2 || true
    fi
    if [[ ! -x $SCRATCH/conda/bin/python ]]; then
        timeout 120 .venv/bin/uv python install --quiet --no-bin --install-dir "$SCRATCH/uv" >&2 || true
    fi
    for candidate in "$SCRATCH"/{conda,uv/*}/bin/python3 $(compgen -c python3 | grep -Ex 'python3[.0-9]*') \
        $(command -v pyenv >/dev/null && echo "$(pyenv root)"/versions/3.*/bin/python3); do
        "$candidate" -c 'import sys; print(sys.hexversion, sys.executable)' 2>/dev/null || true
    done | sort -n | tail -1 | cut -d ' ' -f 2-
}

# The engine needs few packages, so a Python too new for the portal's can still be tried.
test_engine_on_newest_python() {
    local python=$SCRATCH/newest/bin/python
    .venv/bin/uv venv --quiet --no-project --python "$(newest_python)" "$SCRATCH/newest"
    .venv/bin/uv pip install --quiet --python "$python" \
        hypothesis libarchive-c maidenhead msgspec py7zr pytest pytest-xdist python-docx xlsxwriter
    "$python" --version
    "$python" -m pytest -q -n auto --noconftest -o addopts=--import-mode=importlib tests/judging tests/contests
}

# Each direct dependency at its lower bound, under the tests that call it most.
test_oldest_dependencies() {
    local python=$SCRATCH/oldest/bin/python
    .venv/bin/uv venv --quiet --no-project --python .venv/bin/python "$SCRATCH/oldest"
    .venv/bin/uv pip install --quiet --python "$python" --resolution lowest-direct --editable .
    .venv/bin/uv pip install --quiet --python "$python" --group dev
    "$python" -m pytest -q -n auto -W default "$@" \
        tests/judging/readers/test_{archives,office}.py tests/portal/{jobs,mail} \
        tests/portal/documents/test_{serving,spreadsheets}.py \
        tests/portal/admin/test_access.py tests/portal/public/test_home.py tests/system/test_whole_path.py
}
