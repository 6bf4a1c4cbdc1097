# shellcheck shell=bash
# What the project's scripts share: messages, waiting and installing.

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "${0##*/}: $*"
    exit 1
}

# await SECONDS WHAT COMMAND...: runs COMMAND until it succeeds.
await() {
    local deadline=$((SECONDS + $1)) limit=$1 what=$2
    shift 2
    until "$@"; do
        ((SECONDS < deadline)) || die "waited $limit s for $what"
        sleep "0.$((SECONDS - deadline + limit < 3 ? 1 : 5))"
    done
}

need_linux_root() {
    [[ $(uname -s) == Linux ]] ||
        die "needs Linux, for network namespaces and Open vSwitch. Use a Debian VM; 'mvn package' works anywhere."
    ((EUID == 0)) || die "needs root, to make network namespaces and run Open vSwitch. Run it with sudo."
}

# install_missing COMMAND:PACKAGE...: installs the Debian package of each command that is not there.
install_missing() {
    local pair packages=()
    for pair in "$@"; do
        command -v "${pair%%:*}" >/dev/null || packages+=("${pair#*:}")
    done
    ((${#packages[@]})) || return 0
    if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
        die "needs these packages, by their Debian names: ${packages[*]}"
    fi
    say "Installing ${packages[*]}"
    apt-get -qq update >&2
    DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 \
        install "${packages[@]}" >/dev/null
}

install_lab_packages() {
    install_missing ip:iproute2 ovs-vswitchd:openvswitch-switch ethtool:ethtool socat:socat curl:curl \
        ssh:openssh-client setsid:util-linux sysctl:procps ping:iputils-ping
    command -v java >/dev/null || die "needs a JDK, 11 or later"
}
