# shellcheck shell=bash
# Sourced by the scripts in tools/ that run a module of this project.

# build_if_stale ROOT MODULE PRODUCT SOURCE...
# Builds MODULE unless PRODUCT is newer than every pom and main source under the SOURCE folders. All are relative to
# ROOT. Maven's output is shown only if it fails, and then on standard error, so that the tool's own stays clean.
build_if_stale() (
    cd "$1" || exit
    local module=$2 product=$3 log
    shift 3
    mkdir -p "$module/target"
    if command -v flock >/dev/null; then
        exec 9>"$module/target/build.lock"
        flock 9
    fi
    if [[ -f $product && -z $(find pom.xml "$@" \( -name target -o -name node_modules \) -prune -o \
            \( -name pom.xml -o -path '*/src/main/*' \) -newer "$product" -print -quit) ]]; then
        exit 0
    fi
    if ! command -v mvn >/dev/null; then
        echo "$module has to be built first, which needs Maven (mvn) on the PATH" >&2
        exit 1
    fi
    echo "Building $module" >&2
    if ! log=$(mvn -B -q -Plab -pl "$module" -am -Dmaven.test.skip package 2>&1); then
        echo "$log" >&2
        exit 1
    fi
    touch "$product"
)
