# shellcheck shell=bash
# Builds what the lab runs, and only what has changed.

OAR=$ROOT/app/oar/target/rulebricks.oar
ASSEMBLY=$ROOT/tools/lab-onos/target/assembly
HOSTS_JAR=$ROOT/tools/lab-hosts/target/rulebricks-lab-hosts.jar
DRIVER=$ROOT/tools/lab-driver/target

# build PART...: each of app, onos, hosts and driver.
build() {
    local part
    for part in "$@"; do
        case $part in
            app) build_if_stale "$ROOT" app/oar "$OAR" app cli-commands web-gui ;;
            onos) build_if_stale "$ROOT" tools/lab-onos "$ASSEMBLY/etc/startup.properties" tools/lab-{onos,providers} ;;
            hosts) build_if_stale "$ROOT" tools/lab-hosts "$HOSTS_JAR" tools/lab-hosts ;;
            driver) build_if_stale "$ROOT" tools/lab-driver "$DRIVER/classpath" tools/lab-{driver,hosts} ;;
        esac || die "the build failed"
    done
}

need_built() {
    [[ -e $1 ]] || die "${1#"$ROOT/"} is not built. Leave out --no-build."
}
