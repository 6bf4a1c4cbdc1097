package org.onosproject.rulebricks.core.run;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Maps;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.core.wall.Brick;

/** Forecasts against a run that is stepped every second, as the manager steps it. */
public class ForecastTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @Test
    public void aQuietServiceSendsWhatWasForecast() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            PlannedService from = service(Mode.values()[seed % 3], random.nextBoolean() ? 1 : 0.05,
                    random.nextBoolean() ? 0 : 90);
            ServiceSpec spec = random.nextBoolean()
                    ? ServiceEdits.weight(from.spec(), "r1", 2 + random.nextInt(9))
                    : ServiceEdits.addReplica(from.spec(), replica(4).withWeight(1 + random.nextInt(5)));
            PlannedService next = Planner.replan(from, spec);
            assertEquals("seed " + seed, sent(from, next), Forecast.settled(from, Set.of()).flowModsTo(next));
        }
    }

    @Test
    public void aFailoverIsOneStepAndNoChangeIsNone() {
        PlannedService service = service(Mode.MICROFLOW, 1, 0);
        assertEquals(Plan.of(service, Set.of("r2"), Optional.empty()).flowMods(),
                Forecast.settled(service, Set.of("r2")).flowModsTo(service));
        assertEquals(FlowModCounts.NONE, Forecast.settled(service, Set.of()).flowModsTo(service));
    }

    @Test
    public void aNewServiceIsAllAdds() {
        PlannedService service = service(Mode.MICROFLOW, 1, 0);
        assertEquals(FlowModCounts.of(service.table(Set.of()).rules().size(), 0, 0, 0),
                Forecast.NEW_SERVICE.flowModsTo(service));
    }

    @Test
    public void anotherVipOrReplicaAddressRewritesRulesThatLookTheSame() {
        PlannedService from = service(Mode.MICROFLOW, 1, 0);
        Forecast forecast = Forecast.settled(from, Set.of());
        List<Brick> rules = from.table(Set.of()).rules();
        assertEquals(FlowModCounts.of(rules.size(), 0, rules.size(), 0), forecast.flowModsTo(
                Planner.replan(from, from.spec().toBuilder().vip(IpAddress.valueOf("203.0.113.11")).build())));
        ReplicaSpec moved = replica(3).toBuilder().port(8080).build();
        assertEquals(FlowModCounts.of(0, (int) rules.stream().filter(r -> r.replica().equals("r3")).count(), 0, 0),
                forecast.flowModsTo(Planner.replan(from,
                        from.spec().toBuilder().replicas(List.of(replica(1), replica(2), moved)).build())));
    }

    @Test
    public void aChangeOfMillionsOfStepsIsCutShortAndStillEndsInItsTable() {
        PlannedService from = service(Mode.WILDCARD, 1e-9, 0);
        PlannedService next = Planner.replan(from, ServiceEdits.weight(from.spec(), "r1", 9));
        FlowModCounts counts = Forecast.settled(from, Set.of()).flowModsTo(next);
        assertTrue(counts.total() > 1000);
        assertEquals(next.table(Set.of()).rules().size() - from.table(Set.of()).rules().size(),
                counts.adds() - counts.removals());
    }

    private static FlowModCounts sent(PlannedService from, PlannedService next) {
        ServiceRun run = ServiceRun.NONE.step(from, Set.of(), Observations.NONE, START);
        FlowModCounts sent = FlowModCounts.NONE;
        Instant now = START;
        do {
            now = now.plusSeconds(1);
            Silence silence = Silence.of(START, now);
            ServiceRun later = run.step(next, Set.of(),
                    Observations.builder().silences(Maps.toMap(run.rules().rules(), rule -> silence)).build(), now);
            sent = sent.plus(run.rules().countsTo(later.rules()));
            run = later;
        } while (!run.transitions().isEmpty());
        return sent;
    }

    private static PlannedService service(Mode mode, double maxShare, int slowStartSeconds) {
        return Planner.plan(ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10")).port(80)
                .clients(List.of(Prefix.parse("198.18.0.0/15"))).replicas(List.of(replica(1), replica(2), replica(3)))
                .transition(TransitionSpec.of(mode).toBuilder().idleSeconds(7).maxShare(maxShare).build())
                .slowStartSeconds(slowStartSeconds).build());
    }

    private static ReplicaSpec replica(int number) {
        return ReplicaSpec.of("r" + number, IpAddress.valueOf("10.0.0.1" + number), 80);
    }
}
