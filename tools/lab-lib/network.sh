# shellcheck shell=bash
# The hosts, the switches and the cables. docs/lab.md has the addresses.

# ovs-* tools find the lab's daemons through these, and never the machine's own.
export OVS_RUNDIR=$STATE/ovs OVS_DBDIR=$STATE/ovs OVS_LOGDIR=$STATE/ovs OVS_SYSCONFDIR=$STATE/ovs

switches() {
    if [[ $TOPOLOGY == fabric ]]; then echo s1 s2 s3; else echo s1; fi
}

replicas() {
    seq -f 'r%g' "$REPLICAS"
}

home_switch() {
    case $TOPOLOGY:$1 in
        single:* | *:router | *:neighbour) echo s1 ;;
        *:r1 | *:r2) echo s2 ;;
        *) echo s3 ;;
    esac
}

# The last part of a host's addresses, which is also its port on the switch.
host_number() {
    case $1 in
        router) echo 1 ;;
        neighbour) echo 100 ;;
        node*) echo $((10 + ${1#node})) ;;
        store*) echo $((20 + ${1#store})) ;;
        r*) echo $((10 + ${1#r})) ;;
    esac
}

# add_host NAME SYSCTL...
add_host() {
    ip netns add "$NAMESPACE.$1"
    on "$1" sysctl -qw net.ipv4.conf.{all,default}.{rp_filter,send_redirects}=0 \
        net.ipv6.conf.{all,default}.{accept_dad,accept_ra,router_solicitations,disable_ipv6}=0 "${@:2}"
    ip -n "$NAMESPACE.$1" link set lo up
}

# cable HOST INTERFACE HOST INTERFACE
cable() {
    ip link add name "$2" netns "$NAMESPACE.$1" type veth peer name "$4" netns "$NAMESPACE.$3"
    # The userspace datapath would pass on checksums that the sender left for its hardware to fill in.
    on "$1" ethtool -K "$2" tx off >/dev/null
    on "$3" ethtool -K "$4" tx off >/dev/null
    ip -n "$NAMESPACE.$1" link set dev "$2" up
    ip -n "$NAMESPACE.$3" link set dev "$4" up
}

# add_subnet_host NAME SYSCTL...: on the replicas' subnet. The switch's end of its cable has the host's name.
add_subnet_host() {
    local number
    number=$(host_number "$1")
    add_host "$@"
    cable "$1" eth0 ovs "$1"
    ip -n "$NAMESPACE.$1" -batch - <<END
link set dev eth0 address 02:00:00:00:00:$(printf %02x "$number")
address add 10.0.0.$number/24 dev eth0
address add 2001:db8:1::$number/64 dev eth0
END
    if [[ $1 != router ]]; then
        ip -n "$NAMESPACE.$1" route add default via 10.0.0.1
        ip -n "$NAMESPACE.$1" route add default via 2001:db8:1::1
    fi
}

add_replica() {
    # It holds the VIPs for direct forwarding, and must not answer ARP for them.
    add_subnet_host "$1" net.ipv4.conf.all.arp_ignore=1 net.ipv4.conf.all.arp_announce=2
    ip -n "$NAMESPACE.$1" address add 203.0.113.200/32 dev lo
    ip -n "$NAMESPACE.$1" address add 2001:db8:113::200/128 dev lo preferred_lft 0
    start_replica "$1"
}

start_replica() {
    launch_on "$1" "$1" java -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData \
        -cp "$STATE/hosts.jar" org.onosproject.rulebricks.lab.hosts.Replica "$1"
}

add_router_and_client() {
    add_subnet_host router net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1
    add_host client net.ipv6.ip_nonlocal_bind=1 net.ipv4.tcp_tw_reuse=1
    cable router eth1 client eth0
    ip -n "$NAMESPACE.router" -batch - <<END
address add 198.51.100.1/24 dev eth1
address add 2001:db8:100::1/64 dev eth1
route add 203.0.113.0/24 dev eth0
route add 2001:db8:113::/64 dev eth0
route add 198.18.0.0/15 via 198.51.100.2
route add 2001:db8:18::/48 via 2001:db8:100::2
END
    ip -n "$NAMESPACE.client" -batch - <<END
address add 198.51.100.2/24 dev eth0
address add 2001:db8:100::2/64 dev eth0 preferred_lft 0
address add 198.18.0.1/32 dev lo
address add 2001:db8:18::1/128 dev eth0
route add local 198.18.0.0/15 dev lo
route add local 2001:db8:18::/48 dev lo
route add default via 198.51.100.1 src 198.18.0.1
route add default via 2001:db8:100::1
END
}

# The host ovs holds the switches, and the Linux bridge that joins them to the nodes and the store.
start_open_vswitch() {
    add_host ovs
    on ovs sysctl -qw net.ipv6.conf.{all,default}.disable_ipv6=1 net.ipv4.conf.all.arp_ignore=1
    ip -n "$NAMESPACE.ovs" -batch - <<END
link add name control type bridge
address add 192.0.2.1/24 dev control
link set dev control up
END
    mkdir "$OVS_RUNDIR"
    ovsdb-tool create "$OVS_DBDIR/conf.db"
    launch_on ovs ovsdb-server ovsdb-server "$OVS_DBDIR/conf.db" --remote="punix:$OVS_RUNDIR/db.sock" --pidfile
    await 30 "Open vSwitch's database" test -S "$OVS_RUNDIR/db.sock"
    ovs-vsctl --no-wait init
    launch_on ovs ovs-vswitchd ovs-vswitchd --disable-system --pidfile
}

control_address() {
    echo "192.0.2.$(host_number "$1")"
}

add_control_host() {
    add_host "$1"
    ip link add name eth0 netns "$NAMESPACE.$1" type veth peer name "$1" netns "$NAMESPACE.ovs"
    ip -n "$NAMESPACE.ovs" link set dev "$1" master control up
    ip -n "$NAMESPACE.$1" address add "$(control_address "$1")/24" dev eth0
    ip -n "$NAMESPACE.$1" link set dev eth0 up
}

add_data_network() {
    local host switch peer commands=()
    add_router_and_client
    add_subnet_host neighbour
    for host in $(replicas); do
        add_replica "$host"
    done
    for switch in $(switches); do
        commands+=(-- add-br "$switch" -- set bridge "$switch" datapath_type=netdev fail_mode=secure
            "protocols=$(openflow_protocols)" other_config:disable-in-band=true
            "other_config:datapath-id=000000000000000${switch#s}")
        for peer in $(switches); do
            [[ ! $switch < $peer ]] || cable ovs "$switch-$peer" ovs "$peer-$switch"
            [[ $switch == "$peer" ]] || commands+=(-- add-port "$switch" "$switch-$peer"
                -- set interface "$switch-$peer" "ofport_request=$((200 + ${peer#s}))")
        done
    done
    for host in router neighbour $(replicas); do
        commands+=(-- add-port "$(home_switch "$host")" "$host"
            -- set interface "$host" "ofport_request=$(host_number "$host")")
    done
    ovs-vsctl --timeout=60 "${commands[@]}"
    for switch in $(switches); do
        point_switch_at "$switch" 6653
    done
}

# ovs-ofctl speaks 1.0 unless told otherwise. ONOS takes the highest version.
openflow_protocols() {
    if [[ $OPENFLOW == 1.4 ]]; then echo OpenFlow10,OpenFlow13,OpenFlow14; else echo OpenFlow10,OpenFlow13; fi
}

# point_switch_at SWITCH PORT: a switch keeps its rules as long as it has some controller, reachable or not.
point_switch_at() {
    local node commands=() ids=()
    for node in $(nodes); do
        commands+=(-- "--id=@$node" create controller "target=\"tcp:$(control_address "$node"):$2\"" max_backoff=1000)
        ids+=("@$node")
    done
    ovs-vsctl --timeout=60 "${commands[@]}" -- set bridge "$1" "controller=[${ids[*]}]" >/dev/null
}
