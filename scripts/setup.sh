# Sourced by the other scripts: installs what a build needs, and finds the project.

source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# Makes .venv with the given Python packages, and puts it first on the path.
python_environment() {
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3 python3-venv
    [ -x "$project/.venv/bin/pip" ] || python3 -m venv "$project/.venv"
    export VIRTUAL_ENV="$project/.venv" PATH="$project/.venv/bin:$PATH"
    pip install --quiet --disable-pip-version-check "$@" >&2
}

# GMP and MPFR are built from source, which takes a C compiler, make and m4.
if ! { command -v cc && command -v make && command -v m4; } >/dev/null; then
    install_packages build-essential m4
fi

PATH="$PATH:$HOME/.cargo/bin"
if ! command -v cargo >/dev/null; then
    echo "Please install Rust 1.89 or later with rustup, and run this again." >&2
    exit 1
fi
