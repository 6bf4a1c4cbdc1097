package org.onosproject.rulebricks.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.Test;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.TransitionStatus;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.TransitionSpec;

/** When {@code bricks-drain} says that a replica can be switched off, and when it gives up. */
public class DrainProgressTest {
    private static final Instant START = Instant.parse("2024-05-01T10:00:00Z");
    private static final ReplicaStatus DRAINING = ReplicaStatus.builder()
            .name("r1").state(ReplicaState.DRAINING).health(HealthState.UP).reason("").since(START).build();
    private static final ReplicaStatus DRAINED = DRAINING.toBuilder().drained(true).build();

    @Test
    public void isDoneOnlyByAFreshStatusOfItsOwnVersion() {
        assertEquals("r1 is drained and can be switched off.", progress(status(DRAINED)).describe());
        assertFalse(progress(status(DRAINED).version(6)).isDone());
        assertFalse(progress(status(DRAINED).stale(true)).isDone());
        assertFalse(progress(status(DRAINING)).isDone());
    }

    @Test
    public void countsOnlyTheClientsThatLeaveThisReplica() {
        ServiceStatus.Builder status = status(DRAINING.toBuilder().pins(3).build())
                .transitions(List.of(move("r1", 0.25, 600), move("r1", 0.125, 660), move("r3", 0.5, 900)));
        assertEquals("r1 still has 37.5% of clients in transition and 3 pinned connections;"
                + " the deadline is 2024-05-01T10:11:00Z.", progress(status).describe());
    }

    @Test
    public void givesUpWhenTheDrainCannotEnd() {
        ReplicaStatus active = DRAINING.toBuilder().state(ReplicaState.ACTIVE).build();
        assertEquals(Optional.of("r1 was enabled again meanwhile"), progress(status(active)).obstacle());
        assertEquals(Optional.empty(), progress(status(active).version(6)).obstacle());
        assertEquals(Optional.of("r1 was removed meanwhile"), progress(status(active).replicas(List.of())).obstacle());
        assertEquals(Optional.of("no other replica can take the clients of r1, so it keeps them"),
                progress(status(DRAINING).allDown(true)).obstacle());
    }

    private static DrainProgress progress(ServiceStatus.Builder status) {
        return new DrainProgress(status.build(), "r1", 7);
    }

    private static ServiceStatus.Builder status(ReplicaStatus replica) {
        return ServiceStatus.builder().name("web").version(7).maxRules(512).replicas(List.of(replica));
    }

    private static TransitionStatus move(String from, double share, int seconds) {
        return TransitionStatus.builder().prefix(Prefix.parse("198.18.0.0/16")).from(from).to("r2").share(share)
                .mode(TransitionSpec.Mode.MICROFLOW).started(START).deadline(START.plusSeconds(seconds)).build();
    }
}
