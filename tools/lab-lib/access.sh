# shellcheck shell=bash
# The ways into a running lab: exec, cli, log and status.

lab_exec() {
    (($# > 1)) || die "exec takes a host and a command"
    need_host "$1"
    exec ip netns exec "$NAMESPACE.$1" env -u http_proxy -u all_proxy -u ALL_PROXY "${@:2}"
}

lab_cli() {
    local node=node1 user=onos password=rocks
    while [[ ${1:-} == --node || ${1:-} == --user ]]; do
        (($# > 1)) || die "$1 needs a value"
        if [[ $1 == --node ]]; then node=node$2; else user=$2; fi
        shift 2
    done
    need_host "$node"
    [[ $user == onos ]] || password=$user
    exec ip netns exec "$NAMESPACE.$node" env "SSH_ASKPASS=$ROOT/tools/lab-lib/askpass" SSH_ASKPASS_REQUIRE=force \
        "RULEBRICKS_LAB_PASSWORD=$password" ssh -F "$ROOT/tools/lab-lib/ssh_config" -l "$user" -- 127.0.0.1 "$@"
}

lab_log() {
    local node=node1 follow=()
    while (($#)); do
        case $1 in
            --node) node=node${2:-} && shift ;;
            -f) follow=(-F) ;;
            *) die "log has no option '$1'" ;;
        esac
        shift || true
    done
    need_host "$node"
    exec tail -n +1 "${follow[@]}" "$(log_file "$node")"
}

process_state() {
    local pid
    if ! pid=$(pid_of "$1"); then
        echo stopped
    elif grep -q '^State:.T' "/proc/$pid/status"; then
        echo paused
    else
        echo running
    fi
}

cable_state() {
    if [[ -n $(ip -n "$NAMESPACE.ovs" link show dev "$1" up) ]]; then echo plugged; else echo cut; fi
}

lab_status() {
    local name peer row='%-10s %-8s %-8s %s\n'
    echo "Lab '$LAB': topology $TOPOLOGY, OpenFlow $OPENFLOW, ${ONOS_HOME:-its own ONOS}"
    # shellcheck disable=SC2059 # One format for every row.
    {
        printf "$row" NAME PROCESS CABLE WHERE
        for name in $(nodes); do
            printf "$row" "$name" "$(process_state "$name")" "$(cable_state "$name")" \
                "http://127.0.0.1:$(web_port "$name")"
        done
        for name in $(stores); do
            printf "$row" "$name" "$(process_state "$name")" "$(cable_state "$name")" "$(control_address "$name")"
        done
        for name in $(switches); do
            printf "$row" "$name" "$(process_state ovs-vswitchd)" \
                "$([[ $(ovs-vsctl get-controller "$name") == *:6653* ]] && echo plugged || echo cut)" \
                "of:000000000000000${name#s}"
            for peer in $(switches); do
                [[ ! $name < $peer ]] || printf "$row" "$name-$peer" - "$(cable_state "$name-$peer")" -
            done
        done
        for name in router neighbour $(replicas); do
            printf "$row" "$name" "$([[ $name == r[0-9]* ]] && process_state "$name" || echo -)" \
                "$(cable_state "$name")" "10.0.0.$(host_number "$name") on $(ovs-vsctl port-to-br "$name")"
        done
    }
}
