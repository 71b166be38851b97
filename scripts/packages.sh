# What the set-up scripts know about Debian's and conda-forge's packages.

is_supported_debian() {
    [ -r /etc/os-release ] && (. /etc/os-release && [[ "${ID:-}:${VERSION_ID:-}" =~ ^debian:1[23]$ ]])
}

# Elsewhere than on Debian it does nothing.
install_debian_packages() {
    is_supported_debian || return 0
    local package absent=() sudo=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || absent+=("$package")
    done
    [ ${#absent[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    echo "Installing ${absent[*]}"
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${absent[@]}"
}

# Once they are set up in a shell, these programs are functions there, and only the variables name them.
conda_program() {
    type -P micromamba || type -P mamba || type -P conda || type -P "${MAMBA_EXE:-}" || type -P "${CONDA_EXE:-}"
}

conda_freecad_home() {
    echo "${XDG_CACHE_HOME:-$HOME/.cache}/prs-workbench/freecad-$1"
}
