# What the scripts beside this file share. It leaves the shell in the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Prints the entries of dependencies.txt that belong to the named groups.
packages_of() {
    local IFS='|'
    sed -nE "s/^($*) +//p" packaging/dependencies.txt
}

# Installs what is missing of the named groups. Without apt it can only say what that is.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. If the build fails, install its equivalents of these Debian packages:" >&2
        packages_of "$@" | sed 's/ |.*//; s/^/  /' >&2
        return
    fi
    local installed entry missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    while read -r entry; do
        grep -qxF "${entry// | /$'\n'}" <<<"$installed" || missing+=("$entry")
    done < <(packages_of "$@")
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing: ${missing[*]%% *}" >&2
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. Ask an administrator to install them." >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get satisfy -y --no-install-recommends "${missing[@]}"
}

# build PRESET TARGET [CMAKE OPTION...]. A compiler can take 1.5 GB, so memory limits the jobs as well as cores do.
build() {
    local preset=$1 target=$2 jobs by_memory
    shift 2
    jobs=$(nproc)
    by_memory=$(($(awk '/^MemTotal/ { print $2 }' /proc/meminfo) / 1800000 + 1))
    cmake --preset "$preset" --log-level=WARNING "$@"
    cmake --build --preset "$preset" --target "$target" --parallel $((jobs < by_memory ? jobs : by_memory))
}
