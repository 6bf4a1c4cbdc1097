package org.onosproject.rulebricks.tests.single;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** What a switch is really sent, with bundles and without. */
public class BundlesIT extends OnSingle {
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1).with("transition", "{'mode': 'immediate'}");
    private static final ServiceFile CHANGED = WEB.withReplica("r2", "state", "'disabled'");
    private static final List<String> CLIENTS = Clients.ipv4(100);
    private static final String TO_VIP = "nw_dst=" + ServiceFile.VIP + ",";

    @Test
    public void aTableChangesInOneBundleShowsInFlowsAndOutlivesPolls() {
        serve(WEB, "exactly once");
        try (Snoop wire = new Snoop(lab, "s1")) {
            lab.serve(CHANGED);
            wire.awaitPolls(2);
            assertInOneBundle(brickMods(wire));
        }
        Waits.waitFor("every rule to be ADDED").until(() -> Streams.stream(rest
                .get("/onos/v1/flows/of:0000000000000001").get("flows"))
                .filter(flow -> flow.get("priority").asInt() > 100 && flow.get("priority").asInt() != 40_000
                        && flow.get("state").asText().equals("ADDED"))
                .count() == lab.appFlows("s1").size());
        assertServed("r2");
    }

    @Test
    public void theSwitchRefusesAnUpdateOverAnotherMastersMarker() {
        serve(WEB, "exactly once");
        try (Snoop wire = new Snoop(lab, "s1")) {
            ofctl("table=3,priority=2,cookie=0xb41d000000000001,dl_type=0x88b5,dl_dst=00:00:00:00:00:01,actions=drop");
            lab.serve(CHANGED);
            Waits.waitFor("the switch's refusal").until(() -> !wire.lines("OFPFMFC_OVERLAP").isEmpty());
        }
        assertServed("r2");
        assertEquals(1, lab.flows("s1").stream().filter(flow -> flow.table() == 3 && flow.priority() == 2).count());
    }

    @Test
    public void anOldTableThatComesBackIsReplacedInOneBundle() {
        String bricks = "table=0,tcp," + TO_VIP + "tp_dst=80";
        serve(CHANGED, "exactly once");
        String old = lab.exec("ovs", "ovs-ofctl", "-O", "OpenFlow14", "--no-stats", "dump-flows", "s1", bricks);
        lab.serve(WEB);
        Set<String> before = table();
        try (Snoop wire = new Snoop(lab, "s1")) {
            ofctl("delete " + bricks + "\n" + old);
            Waits.waitFor("the right table").until(this::table, before::equals);
            wire.awaitPolls(2);
            assertInOneBundle(brickMods(wire));
        }
        assertEquals(before, table());
    }

    @Test
    public void everyKindOfRuleIsReadBackAsItWasPut() {
        String ports = "[{'action': 'deny', 'clients': '%s', 'sourcePorts': '53-55'}]";
        lab.serve(ServiceFile.of("dns", ServiceFile.VIP6, 8080, 1, 1).with("protocol", "'udp'")
                .with("access", String.format(ports, "::/0")));
        lab.serve(ServiceFile.of("mapped", ServiceFile.VIP, 81, 1, 1).with("failover", "'switch'")
                .withReplica("r1", "port", "8080").withReplica("r2", "port", "8080")
                .with("access", String.format(ports, "198.18.0.1/32")));
        serve(WEB, "exactly once");
        try (Snoop wire = new Snoop(lab, "s1")) {
            // A new tap reads the switch, and whatever it misreads is then sent.
            lab.cli("bundle:restart " + Lab.APP + ".openflow");
            Waits.waitFor("the new marker").until(() -> !wire.lines("ADD table:3 priority=2,").isEmpty());
            wire.awaitPolls(2);
            assertEquals(List.of(), wire.flowMods().stream().filter(mod -> !mod.contains("dl_type=0x88b5"))
                    .collect(toImmutableList()));
        }
    }

    @Test
    public void aLocalServiceChangesOnAClaimedSwitchAndTheLastOtherLeavesInOneBundle() {
        serve(WEB, "exactly once");
        ServiceFile local = ServiceFile.of("local", ServiceFile.VIP, 8080, 1, 1).with("consistency", "'local'")
                .with("transition", "{'mode': 'immediate'}");
        lab.serve(local);
        lab.serve(local.withReplica("r1", "state", "'disabled'"));
        assertEquals(List.of(), rest.wall("local").surprises(lab.traffic().ask(CLIENTS, local.address()), "r1"));
        try (Snoop wire = new Snoop(lab, "s1")) {
            rest.delete("web");
            Waits.waitFor("the markers to go").until(() -> lab.flows("s1").stream()
                    .noneMatch(flow -> flow.match().contains("dl_type=0x88b5") && flow.table() == 3));
            wire.awaitPolls(1);
            assertInOneBundle(brickMods(wire));
        }
    }

    @Test
    public void localDecisionsUseNoBundles() {
        try (Snoop wire = new Snoop(lab, "s1")) {
            serve(WEB.with("consistency", "'local'"), "ordered flow-mods");
            Waits.waitFor("the table").until(() -> !brickMods(wire).isEmpty());
            assertEquals(List.of(), wire.lines("BUNDLE"));
        }
        assertServed();
    }

    @Test
    public void aPinLeavesWithItsPacketAndIdlesOutWithoutTheController() {
        ServiceFile before = ServiceFile.web(1, 0).with("transition", "{'idleSeconds': 4}");
        serve(before, "exactly once");
        try (Snoop wire = new Snoop(lab, "s1");
                Connections old = lab.traffic().hold(CLIENTS.subList(0, 1), before.address())) {
            rest.apply(before.withReplica("r1", "weight", "0").withReplica("r2", "weight", "1"));
            Waits.waitFor("a pin").until(() -> old.broken().isEmpty() && !pins().isEmpty());
            String pin = Waits.waitFor("its flow-mod").until(() -> wire.lines("ADD priority=30000"),
                    lines -> !lines.isEmpty()).get(0);
            String bundle = pin.substring(pin.indexOf("(xid="), pin.indexOf("):"));
            Waits.waitFor("its packet in " + bundle).until(() -> wire.lines(bundle).stream()
                    .anyMatch(line -> line.contains("OFPT_PACKET_OUT") && !line.contains("actions=CONTROLLER")));
            lab.run("pause", "node1");
            Waits.waitFor("the pin to idle out").until(this::pins, List::isEmpty);
            lab.run("resume", "node1");
            // Before the connection closes, since its last packets may be pinned anew.
            rest.awaitStatus("web", "no pin", status -> status.get("pins").asInt() == 0);
            assertEquals(List.of(), pins());
        }
    }

    @Test
    public void withoutTheTapTheAppWorksAndTheConnectionIsAsItWas() {
        serve(WEB, "exactly once");
        String connection = connection();
        lab.cli("bundle:stop " + Lab.APP + ".openflow");
        try {
            serve(CHANGED, "ordered flow-mods (no tap is attached)");
            assertServed("r2");
        } finally {
            lab.cli("bundle:start " + Lab.APP + ".openflow");
        }
        serve(WEB, "exactly once");
        rest.setAppActive(false);
        Waits.waitFor("the marker to go").until(() -> lab.flows("s1").stream().noneMatch(flow -> flow.table() > 0));
        rest.setAppActive(true);
        serve(CHANGED, "exactly once");
        assertServed("r2");
        assertEquals(connection, connection());
    }

    @Test
    public void openFlow13GetsOrderedFlowMods() {
        String protocols = lab.exec("ovs", "ovs-vsctl", "get", "bridge", "s1", "protocols").replaceAll("\\s", "");
        try {
            speak("OpenFlow10,OpenFlow13");
            serve(WEB, "ordered flow-mods (bundles need OpenFlow 1.4)");
            assertServed();
        } finally {
            speak(protocols);
        }
        serve(CHANGED, "exactly once");
        assertServed("r2");
    }

    @Test
    public void aSwitchWithNoRoomForTheMarkerGetsOrderedFlowMods() {
        serve(WEB.with("consistency", "'local'"), "ordered flow-mods");
        assertServed();
        long full = lab.flows("s1").stream().filter(flow -> flow.table() == 3).count();
        lab.exec("ovs", "ovs-vsctl", "--", "--id=@t", "create", "flow_table", "flow_limit=" + full,
                "overflow_policy=refuse", "--", "set", "bridge", "s1", "flow_tables:3=@t");
        try {
            serve(WEB, "ordered flow-mods (the switch refused the commit marker: table full)");
            lab.serve(CHANGED);
            assertServed("r2");
        } finally {
            lab.exec("ovs", "ovs-vsctl", "clear", "bridge", "s1", "flow_tables");
        }
    }

    /** Changes the switch behind ONOS's back. */
    private void ofctl(String flowMods) {
        lab.attempt(flowMods + "\n", "exec", "ovs", "ovs-ofctl", "--bundle", "add-flows", "s1", "-").orThrow(flowMods);
    }

    private Set<String> table() {
        return lab.appFlows("s1").stream().filter(flow -> flow.match().contains(TO_VIP)).map(Flow::rule)
                .collect(toImmutableSet());
    }

    private static void assertInOneBundle(List<String> mods) {
        assertTrue(mods.toString(), mods.size() > 1 && mods.stream().allMatch(BundlesIT::isBundled));
        assertEquals(mods.toString(), 1,
                mods.stream().map(line -> line.substring(0, line.indexOf("):"))).distinct().count());
    }

    private void speak(String protocols) {
        String old = connection();
        lab.exec("ovs", "ovs-vsctl", "set", "bridge", "s1", "protocols=" + protocols);
        Waits.waitFor("another connection").until(this::connection, now -> !now.equals(old));
    }

    private void serve(ServiceFile service, String guarantee) {
        rest.apply(service);
        rest.awaitStatus("web", guarantee,
                status -> status.at("/switches/0/guarantee").asText().equals(guarantee));
        lab.awaitSettled("web");
    }

    private void assertServed(String... out) {
        assertEquals(List.of(), rest.wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address()), out));
    }

    /** The switch's address and port. */
    private String connection() {
        return rest.get("/onos/v1/devices/of:0000000000000001").at("/annotations/channelId").asText();
    }

    private List<Flow> pins() {
        return lab.appFlows("s1").stream().filter(flow -> flow.priority() == 30_000).collect(toImmutableList());
    }

    private static List<String> brickMods(Snoop wire) {
        return wire.lines("OFPT_FLOW_MOD").stream().filter(line -> line.contains(TO_VIP + "tp_dst=80"))
                .collect(toImmutableList());
    }

    /** The tap's transaction ids are its own, and it uses them for nothing but bundles. */
    private static boolean isBundled(String line) {
        return line.contains("(xid=0xb41c");
    }
}
