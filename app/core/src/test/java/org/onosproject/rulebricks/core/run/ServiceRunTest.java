package org.onosproject.rulebricks.core.run;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Retargeting;
import org.onosproject.rulebricks.core.transition.Silence;

/** One behaviour at a time, on a service of two replicas whose connections idle out in 20 s. */
public class ServiceRunTest {
    private World world;
    private Connection old;
    private Connection young;

    @Test
    public void aSynGoesToTheNewReplicaAndAnythingElseToTheOld() {
        drainR1(settings(Mode.MICROFLOW));
        assertEquals("r1", world.send(old, false));
        assertEquals("r2", world.send(young, true));
        assertEquals(Map.of(old, "r1", young, "r2"), world.pins);
    }

    @Test
    public void aRetransmittedSynKeepsItsReplica() {
        drainR1(settings(Mode.MICROFLOW));
        assertEquals(Optional.of(Pinning.Decision.of("r1", false)),
                Pinning.decide(world.run, old, true, Optional.of("r1"), true));
    }

    @Test
    public void aPinOutlivesItsTransitionOnlyWhereItDiffersFromTheTable() {
        drainR1(settings(Mode.MICROFLOW));
        world.send(young, true);
        talk(19, old, young);
        assertTrue(world.run.uses("r1"));
        talk(1, old, young);
        assertFalse(world.run.uses("r1"));
        assertEquals(Map.of(old, "r1"), world.pins);
    }

    @Test
    public void aDeadReplicaLosesItsClientsAndPinsAtOnce() {
        drainR1(settings(Mode.MICROFLOW));
        world.send(old, false);
        world.down.add("r1");
        world.step();
        assertEquals(List.of(), world.run.transitions());
        assertEquals("r2", world.send(old, false));
    }

    @Test
    public void aChangeBackEndsTheTransitionAndKeepsWhatOpenedMeanwhile() {
        drainR1(settings(Mode.MICROFLOW));
        world.send(young, true);
        world.edit(spec -> ServiceEdits.state(spec, "r1", ReplicaState.ACTIVE));
        assertEquals(List.of(), world.run.transitions());
        assertEquals("r1", world.send(old, false));
        assertEquals("r2", world.send(young, false));
    }

    @Test
    public void aPinDoesNotOutrankTheAccessList() {
        drainR1(settings(Mode.MICROFLOW));
        world.send(old, false);
        world.edit(spec -> spec.toBuilder()
                .access(List.of(AccessEntry.of(AccessEntry.Action.DENY, old.client()))).build());
        assertEquals(Map.of(), world.pins);
        assertEquals(Optional.empty(), Pinning.decide(world.run, old, false, Optional.of("r1"), true));
    }

    @Test
    public void withThePinsUsedUpTheLeaseIsWithdrawnUntilSomeAreFree() {
        drainR1(settings(Mode.MICROFLOW).maxPins(1));
        world.send(old, false);
        assertEquals("r1", world.send(young, true));
        world.pass(1);
        assertTrue(world.run.rules().rules().stream().noneMatch(Rule::leased));
        talk(30, young);
        assertEquals(Map.of(young, "r1"), world.pins);
    }

    @Test
    public void aBusyPrefixIsSubdividedUntilTheDeadlineForcesTheRest() {
        drainR1(settings(Mode.WILDCARD));
        talk(99, old);
        assertEquals(0, share("r1"), 0.0001);
        assertEquals("r1", world.send(old, false));
        world.pass(1);
        assertEquals("r2", world.send(old, false));
    }

    @Test
    public void countersThatAreNoLongerPolledProveNothing() {
        drainR1(settings(Mode.WILDCARD));
        Silence silence = Silence.of(world.now, world.now.plusSeconds(30));
        Observations seen = Observations.builder()
                .silences(world.run.rules().rules().stream().collect(Collectors.toMap(rule -> rule, rule -> silence)))
                .build();
        assertFalse(world.run.step(world.service, Set.of(), seen, world.now.plusSeconds(31)).uses("r1"));
        assertTrue(world.run.step(world.service, Set.of(), seen, world.now.plusSeconds(40)).uses("r1"));
    }

    @Test
    public void anOutageDoesNotUseUpTheDeadline() {
        drainR1(settings(Mode.MICROFLOW));
        world.controllerUp = false;
        world.pass(500);
        assertEquals("r1", world.send(young, true));
        world.restart();
        talk(25, young);
        assertEquals(List.of(), world.run.transitions());
        assertEquals("r1", world.send(young, false));
    }

    @Test
    public void aLargeMoveGoesInStages() {
        drainR1(settings(Mode.MICROFLOW).maxShare(0.125));
        for (double left : new double[] {0.5, 0.375, 0.25, 0.125, 0}) {
            assertEquals(left, share("r1"), 1e-9);
            world.pass(20);
        }
    }

    @Test
    public void aRecoveredReplicaRampsUp() {
        world = new World(World.service(2, settings(Mode.IMMEDIATE)).slowStartSeconds(90).build());
        assertEquals(0.5, share("r2"), 1e-9);
        world.down.add("r2");
        world.step();
        world.down.clear();
        world.step();
        for (int step = 1; step < 10; step++) {
            assertTrue(share("r2") <= 0.05 * step + 1e-9 && share("r2") > 0.05 * (step - 0.3));
            world.pass(10);
        }
        assertEquals(List.of(), world.run.transitions());
    }

    @Test
    public void withEveryReplicaDownTheLastAssignmentStays() {
        world = new World(World.service(2, settings(Mode.MICROFLOW)).build());
        ServiceRun healthy = world.run;
        world.down.addAll(Set.of("r1", "r2"));
        world.step();
        assertTrue(world.run.allDown());
        assertEquals(healthy.rules(), world.run.rules());
        world.edit(spec -> ServiceEdits.removeReplica(spec, "r1"));
        assertEquals(1, share("r2"), 1e-9);
        world.edit(spec -> ServiceEdits.state(spec, "r2", ReplicaState.DISABLED));
        assertEquals(List.of(), world.run.rules().rules());
    }

    @Test
    public void aServiceCanChangeItsIpVersionInMidTransition() {
        drainR1(settings(Mode.MICROFLOW));
        world.edit(spec -> spec.toBuilder().vip(IpAddress.valueOf("2001:db8::1")).clients(List.of())
                .replicas(List.of(ReplicaSpec.of("r2", IpAddress.valueOf("2001:db8::2"), 80))).build());
        assertEquals(List.of(), world.run.transitions());
        assertEquals(Optional.of("r2"), world.run.table().replicaOf(IpAddress.valueOf("2001:db8::9")));
    }

    @Test
    public void aRestartRewritesNothingAndAQuietStepMakesNothing() {
        drainR1(settings(Mode.MICROFLOW).maxShare(0.1));
        ServiceRun before = world.run;
        world.restart();
        assertEquals(before, world.run);
        world.pass(500);
        assertSame(world.run, world.run.step(world.service, Set.of(), Observations.NONE, world.now));
    }

    @Test
    public void aStoredRunThatIsNewerOrDamagedIsRefused() {
        ObjectNode json = ServiceRunJson.write(ServiceRun.NONE);
        assertEquals(ServiceRun.NONE, ServiceRunJson.read(json));
        assertThrows(InvalidInputException.class, () -> ServiceRunJson.read(json.deepCopy().put("format", 2)));
        assertThrows(InvalidInputException.class, () -> ServiceRunJson.read(json.deepCopy().without("table")));
    }

    /** The fixture is what release 1.0 stores. It must never be edited. */
    @Test
    public void aRunOfFormat1OpensWhole() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode stored = json.readTree(Resources.getResource("stored-run-1.json"));
        ServiceRun run = ServiceRunJson.read(stored);
        assertEquals(Prefix.parse("198.18.16.0/21"), run.transitions().get(0).prefix());
        assertEquals(stored, json.readTree(ServiceRunJson.write(run).toString()));
    }

    private static TransitionSpec.Builder settings(Mode mode) {
        return TransitionSpec.builder().mode(mode).idleSeconds(20).deadlineSeconds(100);
    }

    /** Starts the move, and finds two connections that it concerns. */
    private void drainR1(TransitionSpec.Builder settings) {
        world = new World(World.service(2, settings).build());
        int host = IntStream.range(0, 256).map(i -> i << 8)
                .filter(each -> world.send(World.connection(each, 1), true).equals("r1")).findFirst().orElseThrow();
        old = World.connection(host, 1);
        young = World.connection(host, 2);
        world.edit(spec -> ServiceEdits.state(spec, "r1", ReplicaState.DRAINING));
    }

    private void talk(int seconds, Connection... connections) {
        for (int i = 0; i < seconds; i++) {
            List.of(connections).forEach(connection -> world.send(connection, false));
            world.pass(1);
        }
    }

    private double share(String replica) {
        return Demand.even(world.service.spec())
                .shares(Retargeting.inForce(world.run.table(), world.run.transitions())).getOrDefault(replica, 0.0);
    }
}
