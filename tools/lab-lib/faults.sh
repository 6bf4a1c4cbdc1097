# shellcheck shell=bash
# What can be broken, and mended.

need_process() {
    if [[ ! ${1:-} =~ ^(r|node|store)[0-9]+$ ]] || ! is_host "$1"; then
        die "name one of: $({ replicas && nodes && stores; } | xargs)"
    fi
}

# signal SIGNAL NAME
signal() {
    local pid
    need_process "${2:-}"
    pid=$(pid_of "$2") || die "$2 is not running"
    kill "-$1" "$pid"
}

lab_kill() {
    signal KILL "$@"
    await 30 "$1 to die" is_dead "$1"
}

lab_stop() {
    signal TERM "$@"
    await 120 "$1 to stop" is_dead "$1"
}

lab_pause() {
    signal STOP "$@"
}

lab_resume() {
    signal CONT "$@"
}

# Takes several names, since store members that start one by one would each wait for a quorum.
lab_start() {
    local name
    for name in "${@:-}"; do
        need_process "$name"
        is_dead "$name" || die "$name is running"
    done
    for name in "$@"; do
        case $name in
            node*) start_node "$name" ;;
            store*) start_store "$name" ;;
            *) start_replica "$name" ;;
        esac
    done
    for name in "$@"; do
        if [[ $name == node* ]]; then
            await_node "$name"
            [[ ! -f $STATE/$name/apps/$APP/active ]] || await_app "$name"
        else
            await 180 "$name to listen" is_listening "$name"
        fi
    done
}

# plug up|down NAME
plug() {
    local name=${2:-}
    if [[ $name =~ ^s[0-9]$ && " $(switches) " == *" $name "* ]]; then
        # Nothing listens on port 9.
        point_switch_at "$name" "$([[ $1 == up ]] && echo 6653 || echo 9)"
    elif [[ $name == client ]]; then
        die "client hangs off the router. Name router."
    elif [[ $name =~ ^s[0-9]-s[0-9]$ ]] && ip -n "$NAMESPACE.ovs" link show dev "$name" &>/dev/null; then
        ip -n "$NAMESPACE.ovs" link set dev "$name" "$1"
        ip -n "$NAMESPACE.ovs" link set dev "${name#*-}-${name%-*}" "$1"
    elif [[ $name != ovs ]] && is_host "$name"; then
        ip -n "$NAMESPACE.ovs" link set dev "$name" "$1"
    else
        die "there is no host, link or switch '$name'. See tools/lab status."
    fi
}

lab_cut() {
    plug down "$@"
}

lab_heal() {
    plug up "$@"
}

# A host that is moved to its own switch gets another port there. Moved back, it gets its first port again.
lab_move() {
    local host=${1:-} switch=${2:-} port
    if [[ ! $host =~ ^(r[0-9]+|router|neighbour)$ || -z $switch || " $(switches) " != *" $switch "* ]]; then
        die "move takes a replica, router or neighbour, and one of: $(switches)"
    fi
    need_host "$host"
    port=$(host_number "$host")
    if [[ $(ovs-vsctl port-to-br "$host") == "$switch" && $(ovs-vsctl get interface "$host" ofport) == "$port" ]]; then
        port=$((port + 300))
    fi
    plug down "$host"
    ovs-vsctl del-port "$host"
    ovs-vsctl add-port "$switch" "$host" -- set interface "$host" "ofport_request=$port"
    plug up "$host"
}
