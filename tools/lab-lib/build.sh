# shellcheck shell=bash
# Builds what the lab runs, and only what has changed.

OAR=$ROOT/app/oar/target/rulebricks.oar
ASSEMBLY=$ROOT/tools/lab-onos/target/assembly
HOSTS_JAR=$ROOT/tools/lab-hosts/target/rulebricks-lab-hosts.jar
DRIVER_JAR=$ROOT/tools/lab-driver/target/rulebricks-lab-driver.jar

install_lab_packages() {
    install_missing ip:iproute2 ovs-vswitchd:openvswitch-switch ethtool:ethtool socat:socat curl:curl \
        ssh:openssh-client setsid:util-linux sysctl:procps ping:iputils-ping
    command -v java >/dev/null || die "needs a JDK, 11 or later"
}

# is_stale PRODUCT SOURCE...
is_stale() {
    local product=$1
    shift
    [[ ! -e $product || -n $(cd "$ROOT" && find "$@" \( -name target -o -name node_modules \) -prune \
        -o -type f -newer "$product" -print -quit) ]]
}

# build PART...: each of app, onos, hosts and driver.
build() {
    local part modules=()
    for part in "$@"; do
        case $part in
            app) ! is_stale "$OAR" pom.xml app cli-commands web-gui || modules+=(app/oar) ;;
            onos) ! is_stale "$ASSEMBLY/etc/org.apache.karaf.features.cfg" tools/lab-{onos,providers} ||
                modules+=(tools/lab-onos) ;;
            hosts) ! is_stale "$HOSTS_JAR" tools/lab-hosts || modules+=(tools/lab-hosts) ;;
            driver) ! is_stale "$DRIVER_JAR" tools/lab-{driver,hosts} || modules+=(tools/lab-driver) ;;
        esac
    done
    ((${#modules[@]})) || return 0
    command -v mvn >/dev/null || die "needs Maven"
    say "Building ${modules[*]}"
    (cd "$ROOT" && IFS=, && mvn -B -q -Plab -pl "${modules[*]}" -am -Dmaven.test.skip -Dmaven.jar.forceCreation \
        package >&2) || die "the build failed"
}

need_built() {
    [[ -e $1 ]] || die "${1#"$ROOT/"} is not built. Leave out --no-build."
}
