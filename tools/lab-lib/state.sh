# shellcheck shell=bash
# A lab is the namespaces that carry its name, and one folder. Nothing of it lives in a checkout.

LAB=${RULEBRICKS_LAB:-lab}
[[ $LAB =~ ^[a-z0-9-]{1,32}$ ]] || die "RULEBRICKS_LAB takes up to 32 of a-z, 0-9 and -, not '$LAB'"
STATE=/var/lib/rulebricks-lab/$LAB
NAMESPACE=rulebricks.$LAB

save_lab() {
    declare -p TOPOLOGY REPLICAS NODES OPENFLOW WEB_PORT ONOS_HOME JAVA_OPTIONS | sed 's/^declare -[-x] //' \
        >"$STATE/settings"
}

load_lab() {
    [[ -f $STATE/settings ]] || die "the lab '$LAB' is not up. Start it with tools/lab up."
    # shellcheck source=/dev/null
    source "$STATE/settings"
}

# The hosts that exist now, even if up stopped half way.
hosts() {
    local path
    for path in "/run/netns/$NAMESPACE".*; do
        [[ ! -e $path ]] || echo "${path##*.}"
    done | sort -V
}

is_host() {
    [[ $1 =~ ^[a-z0-9]+$ && -e /run/netns/$NAMESPACE.$1 ]]
}

need_host() {
    is_host "$1" || die "there is no host '$1'. There are: $(hosts | xargs)"
}

# on HOST COMMAND...
on() {
    ip netns exec "$NAMESPACE.$1" "${@:2}"
}

# launch NAME COMMAND...: starts a daemon that outlives this script and has NAME.out for its output.
launch() {
    setsid "${@:2}" </dev/null >"$STATE/$1.out" 2>&1 &
    echo "$! $(start_time $!)" >"$STATE/$1.process"
    disown
}

# launch_on HOST NAME COMMAND...
launch_on() {
    launch "$2" ip netns exec "$NAMESPACE.$1" "${@:3}"
}

# Process ids are used again, so a daemon is known by its id and its start time. Zombies have none.
start_time() {
    local stat fields
    { read -r stat <"/proc/$1/stat"; } 2>/dev/null || return 0
    read -ra fields <<<"${stat##*) }"
    [[ ${fields[0]} == Z && ${fields[17]} == 1 ]] || echo "${fields[19]}"
}

# pid_of NAME: fails unless that daemon lives.
pid_of() {
    local pid started
    [[ -f $STATE/$1.process ]] && read -r pid started <"$STATE/$1.process" &&
        [[ -n $started && $(start_time "$pid") == "$started" ]] && echo "$pid"
}

is_dead() {
    ! pid_of "$1" >/dev/null
}

need_alive() {
    if is_dead "$1"; then
        tail -n 20 "$STATE/$1.out" >&2
        die "$1 has ended"
    fi
}

is_listening() {
    need_alive "$1"
    grep -q '^listening' "$STATE/$1.out"
}
