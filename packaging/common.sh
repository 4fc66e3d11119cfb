# What the scripts beside this file share. It leaves the shell in the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Prints the entries of dependencies.txt that belong to the named groups.
packages_of() {
    local IFS='|'
    sed -nE "s/^($*) +//p" packaging/dependencies.txt
}

# Prints the packages of the named groups that are not installed. Of "a | b" it takes the first that apt knows, and
# while apt has no package lists, the first.
missing_packages() {
    local installed entry names name choice
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    while read -r entry; do
        read -ra names <<<"${entry//|/}"
        choice=${names[0]}
        if [ ${#names[@]} -gt 1 ] && [ -n "$(apt-get indextargets)" ]; then
            for name in "${names[@]}"; do
                if [ -n "$(apt-cache show "$name" 2>/dev/null)" ]; then choice=$name && break; fi
            done
        fi
        grep -qxF "$choice" <<<"$installed" || echo "$choice"
    done < <(packages_of "$@")
}

# Installs what is missing of the named groups. Without apt it can only say what that is.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. If the build fails, install its equivalents of these Debian packages:" >&2
        packages_of "$@" | sed 's/ |.*//; s/^/  /' >&2
        return
    fi
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Missing: ${missing[*]}" >&2
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. Ask an administrator to install them." >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq
    mapfile -t missing < <(missing_packages "$@")
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

# Debian's npm conflicts with other builds of Node.js, so it is installed only where there is none.
install_npm() {
    command -v npm >/dev/null || install_packages node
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
