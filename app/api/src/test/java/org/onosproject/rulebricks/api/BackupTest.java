package org.onosproject.rulebricks.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.junit.Before;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.run.Forecast;
import org.onosproject.rulebricks.core.service.Conflicts;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Restoring over services that have changed since the export. The store refuses a conflict, as the real one does. */
public class BackupTest {
    private final Map<String, StoredService> store = new TreeMap<>();
    private final BrickAdminService bricks = mock(BrickAdminService.class);

    @Before
    public void serveFromTheStore() {
        when(bricks.services()).thenAnswer(call -> List.copyOf(store.values()));
        when(bricks.restore(any(), any())).thenAnswer(call ->
                write(call.getArgument(0), call.<WriteOptions>getArgument(1).dryRun()));
        when(bricks.service(any())).thenAnswer(call -> Optional.ofNullable(store.get(call.<String>getArgument(0))));
    }

    @Test
    public void aServiceGetsBackTheVipThatALaterOneHasTaken() {
        write(service("b", 1));
        write(service("c", 2));
        List<PlannedService> saved = List.of(service("a", 1), service("b", 2), service("c", 3));
        List<Change> changes = restore(saved);
        assertEquals(saved, Lists.transform(bricks.services(), StoredService::planned));
        assertEquals(saved, Lists.transform(changes, change -> change.service().planned()));
    }

    @Test
    public void aDryRunSaysWhatTheRealOneDoes() {
        write(service("b", 1));
        write(service("c", 2));
        List<StoredService> before = bricks.services();
        byte[] export = export(List.of(service("a", 1), service("b", 2), service("c", 3)));
        List<Change> foreseen = Backup.restore(bricks, export, true);
        assertEquals(before, bricks.services());
        assertEquals(List.of("created", "updated", "updated"), Lists.transform(foreseen, Backup::outcome));
        assertEquals(Backup.report(Backup.restore(bricks, export, false)), Backup.report(foreseen));
    }

    @Test
    public void aServiceThatWaitsForAVipIsForeseenWithItsFlowMods() {
        write(service("b", 1));
        PlannedService waiting = service("a", 1);
        Change foreseen = Backup.restore(bricks, export(List.of(waiting, service("b", 2))), true).get(0);
        assertEquals(Plan.of(waiting, Set.of(), Optional.empty())
                .withFlowMods(Forecast.NEW_SERVICE.flowModsTo(waiting)), foreseen.plan());
    }

    @Test
    public void aConflictThatNoOrderAvoidsWritesNothing() {
        write(service("b", 2));
        write(service("c", 1));
        List<StoredService> before = bricks.services();
        assertEquals("services[1].service.vip: 203.0.113.1 TCP port 80 already belongs to service c",
                assertThrows(InvalidInputException.class,
                        () -> restore(List.of(service("a", 3), service("b", 1), service("c", 2)))).getMessage());
        assertEquals(before, bricks.services());
    }

    @Test
    public void aServiceThatIsRefusedForItsOwnSakeWritesNothing() {
        doThrow(new InvalidInputException("policy", "too large")).when(bricks).restore(eq(service("b", 2)), any());
        assertEquals("services[1].service.policy: too large", assertThrows(InvalidInputException.class,
                () -> restore(List.of(service("a", 1), service("b", 2)))).getMessage());
        assertEquals(List.of(), bricks.services());
    }

    @Test
    public void aServiceThatWaitsForAVipAndIsTooLargeWritesNothing() {
        write(service("b", 1));
        List<StoredService> before = bricks.services();
        doThrow(new InvalidInputException("policy", "too large")).when(bricks).restore(eq(service("a", 1)), any());
        assertEquals("services[0].service.policy: too large", assertThrows(InvalidInputException.class,
                () -> restore(List.of(service("a", 1), service("b", 2)))).getMessage());
        assertEquals(before, bricks.services());
    }

    private List<Change> restore(List<PlannedService> services) {
        return Backup.restore(bricks, export(services), false);
    }

    private static byte[] export(List<PlannedService> services) {
        return PlannedServiceJson.writeAll(services).toString().getBytes(UTF_8);
    }

    private void write(PlannedService service) {
        write(service, false);
    }

    private Change write(PlannedService service, boolean dryRun) {
        Conflicts.check(service.spec(), Collections2.transform(store.values(), StoredService::spec));
        StoredService stored = StoredService.of(service, 1);
        Optional<PlannedService> before = Optional.ofNullable(dryRun ? store.get(service.spec().name())
                : store.put(service.spec().name(), stored)).map(StoredService::planned);
        return Change.of(stored, Plan.of(service, Set.of(), before), before.isEmpty(), true);
    }

    private static PlannedService service(String name, int number) {
        return Planner.plan(ServiceSpec.builder().name(name).vip(IpAddress.valueOf("203.0.113." + number)).port(80)
                .replicas(List.of(ReplicaSpec.of("r1", IpAddress.valueOf("10.0.0." + number), 80))).build());
    }
}
