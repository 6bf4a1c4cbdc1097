package org.onosproject.rulebricks.bench.peers;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.onosproject.rulebricks.lab.driver.Hosts;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;

/** An Open vSwitch select group with a bucket for each replica, which answers from the VIP that it holds. */
final class SelectGroup implements Balancer {
    /** How a group is set up, and how a replica goes. */
    enum Kind {
        BUCKET_REMOVED("removed", ""),
        PORT_DOWN("port down", ""),
        SOURCE_HASH("ip_src", "selection_method=hash,fields(ip_src),");

        final String title;
        private final String method;

        Kind(String title, String method) {
            this.title = title;
            this.method = method;
        }
    }

    private static final String VIP = ServiceFile.DIRECT_VIP;

    private final Lab lab;
    private final DetachedSwitch detached;
    private final Kind kind;

    SelectGroup(Lab lab, DetachedSwitch detached, Kind kind) {
        this.lab = lab;
        this.detached = detached;
        this.kind = kind;
        // Nobody answers ARP for the VIP, and any MAC brings the packet to the switch.
        lab.exec("router", "ip", "neighbour", "replace", VIP, "lladdr", "02:00:00:00:ff:ff", "dev", "eth0");
        detached.control("add-group", group(""));
        detached.control("add-flow", "priority=2,udp,nw_dst=" + VIP + ",actions=group:1");
    }

    @Override
    public Map<String, String> ask(List<String> clients) {
        return Datagrams.ask(lab, clients, Traffic.address(VIP, 80));
    }

    @Override
    public void remove(String replica) {
        if (kind == Kind.PORT_DOWN) {
            plug("cut", replica, "down");
        } else {
            detached.control("mod-group", group(replica));
        }
    }

    @Override
    public void restore(String replica) {
        if (kind == Kind.PORT_DOWN) {
            plug("heal", replica, "up");
        } else {
            detached.control("mod-group", group(""));
        }
    }

    @Override
    public void close() {
        detached.control("del-groups");
        lab.exec("router", "ip", "neighbour", "del", VIP, "dev", "eth0");
    }

    private void plug(String command, String replica, String state) {
        lab.run(command, replica);
        lab.exec("ovs", "ovs-vsctl", "--timeout=30", "wait-until", "interface", replica, "link_state=" + state);
        lab.dropCachedFlows();
    }

    /** Each bucket keeps its id, which is all that the hash of fields needs to leave the other clients alone. */
    private String group(String without) {
        return "group_id=1,type=select," + kind.method + lab.replicas().stream()
                .filter(replica -> !replica.equals(without))
                .map(replica -> String.format(Locale.ROOT,
                        "bucket=bucket_id:%1$d,watch_port:%1$d,actions=mod_dl_dst:%2$s,output:%1$d",
                        Hosts.number(replica), Hosts.mac(replica)))
                .collect(joining(","));
    }
}
