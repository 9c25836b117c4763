# shellcheck shell=bash
# `need PACKAGE...` makes sure of Debian packages, for tools/run and tools/check.
# It writes only to standard error, and leaves standard input unread.

say() {
    echo "tools/${0##*/}: $*" >&2
}

# Whatever does a package's job will do, wherever it came from.
present() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    libc6-dev) "${CC:-cc}" -E - <<<'#include <stdio.h>' ;;
    libjansson-dev) pkg-config --exists jansson ;;
    libcmocka-dev) pkg-config --exists cmocka ;;
    ninja-build) command -v ninja ;;
    graphviz) command -v dot ;;
    abigail-tools) command -v abidiff ;;
    ccache | clang | clang-format | clang-tidy | cmake | doxygen | g++ | git | lintian | meson | \
        pkg-config | shellcheck) command -v "$1" ;;
    # Only dpkg knows of the rest. Without it, whatever needs them will say so.
    *) ! command -v dpkg-query || [[ $(dpkg-query -Wf '${db:Status-Status}' "$1") == installed* ]] ;;
    esac >/dev/null 2>&1
}

as_root() {
    if [[ $(id -u) == 0 ]]; then
        env DEBIAN_FRONTEND=noninteractive "$@"
    else
        sudo env DEBIAN_FRONTEND=noninteractive "$@"
    fi </dev/null >/dev/null
}

need() {
    local package missing=()
    for package; do
        [[ " ${missing[*]} " == *" $package "* ]] || present "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then
        return 0
    fi
    if ! command -v apt-get >/dev/null; then
        say "please install what Debian calls: ${missing[*]}"
        return 1
    fi
    if [[ $(id -u) != 0 ]] && ! command -v sudo >/dev/null; then
        say "please run as root: apt-get update && apt-get install ${missing[*]}"
        return 1
    fi

    say "installing with apt-get update and apt-get install: ${missing[*]}"
    for package in "${missing[@]}"; do
        if [[ $package == *:* ]]; then
            as_root dpkg --add-architecture "${package#*:}" || return 1
        fi
    done
    as_root apt-get -qq update || say "apt-get update failed; trying with the lists at hand"
    as_root apt-get -qq -o DPkg::Lock::Timeout=120 install \
        --no-install-recommends --no-remove "${missing[@]}"
}
