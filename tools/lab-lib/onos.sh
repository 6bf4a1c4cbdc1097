# shellcheck shell=bash
# The ONOS nodes and their store.

nodes() {
    seq -f 'node%g' "$NODES"
}

stores() {
    ((NODES == 1)) || seq -f 'store%g' "$NODES"
}

web_port() {
    echo $((WEB_PORT + ${1#node}))
}

# rest NODE PATH CURL_OPTION...
rest() {
    curl --silent --fail --noproxy '*' --max-time 60 --user onos:rocks "${@:3}" \
        "http://127.0.0.1:$(web_port "$1")/onos/$2"
}

# configure FILE LINE...: in a properties file the last line for a key wins.
configure() {
    printf '\n%s' "${@:2}" >>"$1"
}

# Lays out ONOS's home as a distribution has it, but with Karaf always in karaf/.
copy_onos() {
    local home=$STATE/$1 app
    if [[ -n $ONOS_HOME ]]; then
        cp -a --reflink=auto "$ONOS_HOME/." "$home"
        mv "$home"/apache-karaf-* "$home/karaf"
        rm -rf "$home/karaf/data" "$home/config/cluster.json"
        find "$home/apps" -name active -delete
    else
        mkdir "$home"
        cp -a --reflink=auto "$ASSEMBLY" "$home/karaf"
        cp -a "$ROOT/tools/lab-onos/src/main/home/." "$home"
        sed -i 's|file:.*/lab-features.xml|file:etc/lab-features.xml|' "$home/karaf/etc/org.apache.karaf.features.cfg"
        configure "$home/karaf/etc/org.apache.karaf.features.cfg" autoRefresh=false
        configure "$home/karaf/etc/org.ops4j.pax.web.cfg" org.ops4j.pax.web.config.file=./etc/jetty.xml
    fi
    for app in openflow ${ONOS_HOME:+drivers} ${APPS//,/ }; do
        touch "$home/apps/org.onosproject.${app#org.onosproject.}/active"
    done
    mkdir -p "$home/config" "$home/karaf/data/tmp"
}

# shellcheck disable=SC2016 # Karaf expands these.
configure_karaf() {
    local etc=$STATE/$1/karaf/etc version
    # Karaf 4.2 knows no Java after 15.
    for version in {16..25}; do
        configure "$etc/custom.properties" "jre-$version=\${jre-11}" "eecap-$version=\${eecap-11}"
    done
    # Karaf would rewrite each file as it loads it, and may read it as empty meanwhile.
    configure "$etc/custom.properties" felix.fileinstall.enableConfigSave=false
    configure "$etc/org.ops4j.pax.url.mvn.cfg" 'org.ops4j.pax.url.mvn.localRepository=${karaf.data}/m2' \
        'org.ops4j.pax.url.mvn.repositories=file:${karaf.home}/system@id=lab'
    cp "$ROOT/tools/lab-lib/users.properties" "$etc"
}

configure_cluster() {
    local store members=()
    for store in $(stores); do
        members+=("{\"id\": \"$store\", \"ip\": \"$(control_address "$store")\", \"port\": 5679}")
    done
    cat >"$STATE/$1/config/cluster.json" <<END
{"name": "onos", "node": {"id": "$(control_address "$1")", "ip": "$(control_address "$1")", "port": 9876},
 "clusterSecret": "lab", "storage": [$(IFS=, && echo "${members[*]}")]}
END
}

configure_election() {
    cat >"$STATE/$1/config/component-cfg.json" <<END
{"org.onosproject.store.cluster.impl.DistributedLeadershipStore": {"electionTimeoutMillis": "$ELECTION_TIMEOUT"}}
END
}

add_node() {
    local socket=$STATE/$1.web
    add_control_host "$1"
    copy_onos "$1"
    configure_karaf "$1"
    ((NODES == 1)) || configure_cluster "$1"
    [[ -z $ELECTION_TIMEOUT ]] || configure_election "$1"
    start_node "$1"
    # The web port is relayed through a file, so the namespace needs no uplink and answers even when it is cut.
    launch_on "$1" "$1-web-inside" socat "UNIX-LISTEN:$socket,fork,backlog=128" TCP:127.0.0.1:8181,nodelay
    launch "$1-web" socat "TCP-LISTEN:$(web_port "$1"),bind=127.0.0.1,reuseaddr,fork,nodelay,backlog=128" \
        "UNIX-CONNECT:$socket"
}

# Kryo and Netty reach into the JDK, and some of ONOS's jars are malformed by the rules of newer JDKs.
java_options() {
    echo "$JAVA_OPTIONS" -XX:-UsePerfData -Djdk.util.zip.disableZip64ExtraFieldValidation=true \
        --add-opens=java.base/java.{lang{,.invoke,.reflect},util{,.concurrent,.concurrent.atomic}}=ALL-UNNAMED \
        --add-opens=java.base/{java.{nio,net,io,time},sun.nio.ch}=ALL-UNNAMED
}

start_node() {
    launch_on "$1" "$1" env "ONOS_IP=$(control_address "$1")" KARAF_EXEC=exec CHECK_ROOT_INSTANCE_RUNNING=false \
        "JAVA_OPTS=$(java_options) -Dds.lock.timeout.milliseconds=60000" "$STATE/$1/karaf/bin/karaf" server
}

start_store() {
    local store options addresses=() jars karaf=$STATE/node1/karaf
    for store in $(stores); do
        addresses+=("$(control_address "$store")")
    done
    jars=$(find "$karaf/system"/{io/{atomix,netty,github},com/{esotericsoftware,typesafe,google/guava}} \
        "$karaf/system"/org/{objenesis,ow2/asm/asm/5*,apache/commons/commons-{lang3,math3}} \
        "$karaf"/{system/org/ops4j/pax/logging/pax-logging-api,lib/boot/*osgi.core*} -name '*.jar' -printf ':%p')
    read -ra options <<<"$(java_options)"
    launch_on "$1" "$1" java "${options[@]}" -Dorg.ops4j.pax.logging.DefaultServiceLog.level=INFO \
        -cp "$STATE/hosts.jar$jars" org.onosproject.rulebricks.lab.hosts.StoreMember \
        "${1#store}" "$STATE/$1" "${addresses[@]}"
}

# has_at_least COUNT TEXT NODE PATH
has_at_least() {
    need_alive "$3"
    (($(rest "$3" "$4" | grep -o "$2" | wc -l) >= $1))
}

takes_switches() {
    need_alive "$1"
    [[ -n $(ss --net "$NAMESPACE.$1" -Hltn 'sport = 6653') ]]
}

runs_onos() {
    grep -qs -e ' - org\.onosproject\.' "$(log_file "$1")"
}

has_booted() {
    need_alive "$1"
    runs_onos "$1" || grep -qs 'Error installing boot features' "$(log_file "$1")"
}

# A new Karaf that loses a race at its start idles for good, with no bundle of ONOS running. It gets one more try.
await_karaf() {
    if ! (await 120 "Karaf on $1" has_booted "$1") 2>/dev/null || ! runs_onos "$1"; then
        need_alive "$1"
        say "Karaf on $1 has not started ONOS; starting it again"
        lab_kill "$1"
        rm -rf "$STATE/$1/karaf/data/cache"
        start_node "$1"
    fi
}

# REST is left alone until the core runs, since each early request slows the start.
await_node() {
    await 300 "$1 to take switches" takes_switches "$1"
    await 300 "$1 to be ready" has_at_least 1 '"status":"READY"' "$1" "v1/cluster/$(control_address "$1")"
}

await_topology() {
    local count
    count=$(switches | wc -w)
    await 120 "the switches to connect" has_at_least "$count" '"available":true' node1 v1/devices
    await 120 "the links to be found" has_at_least $((count * (count - 1))) '"state":"ACTIVE"' node1 v1/links
}

log_file() {
    echo "$STATE/$1/karaf/data/log/karaf.log"
}
