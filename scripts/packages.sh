# Sourced by the other scripts: finds the project, and installs system packages.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs Debian packages, or says which to install by hand.
install_packages() {
    local sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    if ! command -v apt-get >/dev/null; then
        echo "Please install these with your package manager, and run this again: $*" >&2
        exit 1
    fi
    echo "Installing $*" >&2
    "${sudo[@]}" apt-get update -qq >&2 </dev/null
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "$@" >&2 </dev/null
}

# Installs Coq, and those of the named libraries that it lacks.
install_coq() {
    local library missing=()
    command -v make >/dev/null || missing+=(make)
    command -v coqc >/dev/null || missing+=(coq)
    for library in "$@"; do
        [ -d "$(coqc -where 2>/dev/null)/user-contrib/$library" ] ||
            missing+=("libcoq-$(tr '[:upper:]' '[:lower:]' <<<"$library")")
    done
    [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
}
