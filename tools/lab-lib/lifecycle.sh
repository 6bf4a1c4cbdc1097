# shellcheck shell=bash
# Starting and ending a lab: up, demo and down.

parse_up_options() {
    TOPOLOGY=single REPLICAS=4 NODES=1 OPENFLOW=1.4 ONOS_HOME='' APPS='' ELECTION_TIMEOUT='' BUILD=true INSTALL=true
    WEB_PORT=${RULEBRICKS_LAB_PORT:-8180}
    # The quick compiler alone halves the CPU time of a start.
    JAVA_OPTIONS=${RULEBRICKS_LAB_JAVA_OPTIONS:--Xms256m -Xmx2g -XX:+UseParallelGC -XX:TieredStopAtLevel=1}
    while (($#)); do
        case $1 in
            --no-build) BUILD=false ;;
            --no-app) INSTALL=false ;;
            --topology | --replicas | --nodes | --openflow | --election-timeout | --onos-home | --apps)
                (($# > 1)) || die "$1 needs a value"
                local name=${1#--}
                name=${name^^}
                printf -v "${name//-/_}" %s "$2"
                shift
                ;;
            *) die "up has no option '$1'. See tools/lab help." ;;
        esac
        shift
    done
}

check_up_options() {
    local app node
    [[ $TOPOLOGY =~ ^(single|fabric)$ ]] || die "--topology takes single or fabric, not '$TOPOLOGY'"
    [[ $REPLICAS =~ ^([1-9]|[1-5][0-9]|6[0-4])$ ]] || die "--replicas takes 1 to 64, not '$REPLICAS'"
    [[ $NODES =~ ^[13]$ ]] || die "--nodes takes 1 or 3, not '$NODES'"
    [[ $OPENFLOW =~ ^1\.[34]$ ]] || die "--openflow takes 1.3 or 1.4, not '$OPENFLOW'"
    [[ $ELECTION_TIMEOUT =~ ^([1-9][0-9]{2,4})?$ ]] ||
        die "--election-timeout takes 100 to 99999 milliseconds, not '$ELECTION_TIMEOUT'"
    [[ $WEB_PORT =~ ^[1-9][0-9]{3,4}$ ]] || die "RULEBRICKS_LAB_PORT takes a port from 1000 up, not '$WEB_PORT'"
    if [[ -n $ONOS_HOME ]]; then
        compgen -G "$ONOS_HOME/apache-karaf-*/bin/karaf" >/dev/null ||
            die "--onos-home: $ONOS_HOME is no ONOS distribution, since it has no apache-karaf-*/bin/karaf"
        ONOS_HOME=$(realpath "$ONOS_HOME")
    fi
    for app in ${APPS//,/ }; do
        [[ -n $ONOS_HOME ]] || die "--apps needs --onos-home, since the lab's own ONOS has no other apps"
        [[ -d $ONOS_HOME/apps/org.onosproject.${app#org.onosproject.} ]] || die "--apps: $ONOS_HOME has no app '$app'"
    done
    [[ ! -e $STATE && -z $(hosts) ]] ||
        die "the lab '$LAB' exists. Take it down with tools/lab down, or name another with RULEBRICKS_LAB."
    for node in $(nodes); do
        [[ -z $(ss -Hltn "sport = $(web_port "$node")") ]] ||
            die "port $(web_port "$node") is taken. Choose another base than $WEB_PORT with RULEBRICKS_LAB_PORT."
    done
}

# bring_up EXTRA_PART...: leaves a trap that takes the lab down when the script ends.
bring_up() {
    local name parts=(hosts "$@")
    install_lab_packages
    check_up_options
    [[ -c /dev/net/tun ]] || die "needs /dev/net/tun, for Open vSwitch's userspace datapath"
    [[ -n $ONOS_HOME ]] || parts+=(onos)
    ! $INSTALL || parts+=(app)
    ! $BUILD || build "${parts[@]}"
    need_built "$HOSTS_JAR"
    [[ -n $ONOS_HOME ]] || need_built "$ASSEMBLY"
    ! $INSTALL || need_built "$OAR"

    mkdir -p "${STATE%/*}"
    mkdir -m 700 "$STATE" || die "the lab '$LAB' has just been started elsewhere"
    trap clean_up_on_exit EXIT
    save_lab
    cp "$HOSTS_JAR" "$STATE/hosts.jar"
    say "Starting ONOS and Open vSwitch"
    start_open_vswitch
    for name in $(nodes); do
        add_node "$name"
    done
    for name in $(stores); do
        add_control_host "$name"
        start_store "$name"
    done
    add_data_network
    for name in $(replicas) $(stores); do
        await 180 "$name to listen" is_listening "$name"
    done
    for name in $(nodes); do
        await_karaf "$name"
    done
    for name in $(nodes); do
        await_node "$name"
    done
    if $INSTALL; then
        say "Installing the app through ONOS's REST API"
        install_app
    fi
    await_topology
}

clean_up_on_exit() {
    local status=$? node
    for node in $(nodes); do
        if ((status != 0)) && [[ -f $(log_file "$node") ]]; then
            mkdir -p "$ROOT/target"
            cp "$(log_file "$node")" "$ROOT/target/failed-lab-$node.log"
            timeout 20 jstack "$(pid_of "$node")" >>"$ROOT/target/failed-lab-$node.log" 2>&1 || true
            say "ONOS's log is kept in $ROOT/target/failed-lab-$node.log"
        fi
    done
    take_down
}

say_where() {
    say "The lab is up after $SECONDS s. REST: http://127.0.0.1:$(web_port node1)/onos/bricks (onos/rocks)." \
        "Shell: tools/lab cli."
}

lab_up() {
    parse_up_options "$@"
    bring_up
    trap - EXIT
    say_where
}

lab_demo() {
    local option keep=false options=()
    for option in "$@"; do
        if [[ $option == --keep ]]; then keep=true; else options+=("$option"); fi
    done
    parse_up_options "${options[@]}"
    $INSTALL || die "the demo needs the app"
    [[ $REPLICAS != [12] ]] || die "the demo needs three replicas or more"
    bring_up driver
    need_built "$DRIVER/classpath"
    ! $keep || trap - EXIT
    java -XX:TieredStopAtLevel=1 "-Dlab.root=$ROOT" -cp "$DRIVER/classes:$(<"$DRIVER/classpath")" \
        org.onosproject.rulebricks.lab.driver.Demo || die "the demo failed"
    ! $keep || say_where
}

has_no_process() {
    local pids
    mapfile -t pids < <(ip netns pids "$NAMESPACE.$1")
    ((${#pids[@]})) || return 0
    kill -KILL "${pids[@]}" 2>/dev/null
    return 1
}

lab_down() {
    (($# == 0)) || die "down takes no options"
    take_down
}

take_down() {
    local file pid host
    for file in "$STATE"/*.process; do
        file=${file##*/}
        # Each daemon leads a process group, which holds the children of a relay.
        ! pid=$(pid_of "${file%.process}") || kill -KILL -- "-$pid" || true
    done
    for host in $(hosts); do
        await 30 "the processes of $host to end" has_no_process "$host"
        ip netns delete "$NAMESPACE.$host"
    done
    rm -rf "$STATE"
    rmdir "${STATE%/*}" 2>/dev/null || true
}
